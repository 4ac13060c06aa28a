package threshpoly.spark.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.StreamCapabilities;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.column.CellType;
import threshpoly.spark.column.ColumnNames;
import threshpoly.spark.settings.Request;
import threshpoly.spark.settings.Settings;

/** The JSON that describes a finished table, or how far an unfinished one has come. */
public final class Manifest {
  public static final String NAME = "_manifest.json";
  public static final int FORMAT_VERSION = 2;

  private static final String FORMAT = "threshpoly";
  private static final String FILES = "files";
  private static final String EXACT_COLUMNS = "exact_columns";
  private static final ObjectMapper JSON = new ObjectMapper();

  final ObjectNode root;

  Manifest(ObjectNode root) {
    this.root = root;
  }

  public static Manifest of(Settings.Command command) {
    ObjectNode root = JSON.createObjectNode();
    root.put("format", FORMAT)
        .put("format_version", FORMAT_VERSION)
        .put("command", command.toString());
    return new Manifest(root.put("run", UUID.randomUUID().toString()));
  }

  /** Tells one table from another. */
  private String run() {
    return root.path("run").asText();
  }

  public boolean isOfSameRun(@Nullable Manifest other) {
    return other != null && other.run().equals(run());
  }

  public int version() {
    return root.path("format_version").asInt();
  }

  public Settings.Command command() {
    return Settings.Command.named(root.path("command").asText());
  }

  public boolean isEnumeration() {
    return command() == Settings.Command.ENUMERATE;
  }

  public Request request() {
    return Request.recorded(root.path("options"));
  }

  /** The highest order of an enumeration. */
  public int maxOrder() {
    return root.path("options").path("max_n").asInt();
  }

  public Settings settings() {
    return new Settings(command(), request());
  }

  public @Nullable Counts counts() {
    return root.has("counts") ? Counts.of(root.get("counts")) : null;
  }

  /** Each column's type, in Spark's JSON. */
  public void putColumns(StructType schema) throws IOException {
    for (StructField field : schema.fields()) {
      section("columns").set(field.name(), JSON.readTree(field.dataType().json()));
    }
  }

  /** Null in format 1. */
  public @Nullable StructType columns() {
    JsonNode json = root.path("columns");
    StructType schema = new StructType();
    for (String name : (Iterable<String>) json::fieldNames) {
      schema = schema.add(name, DataType.fromJson(json.get(name).toString()));
    }
    return json.isMissingNode() ? null : schema;
  }

  /** Records the columns of text that hold exact numbers, where their names do not tell that. */
  public void putExactColumns(List<String> names) {
    names.forEach(name -> list(EXACT_COLUMNS).add(name));
  }

  /** Returns the columns that hold numbers, whatever type they have when they are read back. */
  public Map<String, CellType> numberColumns() {
    Map<String, CellType> numbers = new HashMap<>();
    // The types are read as text, since this Spark may not know all that another one wrote.
    JsonNode columns = root.path("columns");
    for (String name : (Iterable<String>) columns::fieldNames) {
      String type = columns.get(name).asText();
      if (type.matches("byte|short|integer|long|decimal.*|float|double")) {
        numbers.put(
            ColumnNames.key(name),
            type.matches("float|double") ? CellType.DOUBLE : CellType.NUMBER);
      }
    }
    root.path(EXACT_COLUMNS)
        .forEach(name -> numbers.put(ColumnNames.key(name.asText()), CellType.NUMBER));
    return numbers;
  }

  public String outputFormat() {
    return root.path("options").path("output_format").asText();
  }

  /** A section such as "options" or "counts", made if it is missing. Changes to it are kept. */
  public ObjectNode section(String name) {
    return root.get(name) instanceof ObjectNode section ? section : root.putObject(name);
  }

  /** The same for a section that is a list. */
  public ArrayNode list(String name) {
    return root.get(name) instanceof ArrayNode list ? list : root.putArray(name);
  }

  public void remove(String section) {
    root.remove(section);
  }

  /** False for format 1, and for a table whose own log is its list. */
  boolean listsFiles() {
    return root.has(FILES);
  }

  public List<StoredFile> files() throws IOException {
    List<StoredFile> files = new ArrayList<>();
    for (JsonNode file : root.path(FILES)) {
      String name = file.path("name").asText();
      // An overwrite deletes what is listed, so a name must not lead out of the folder.
      if (List.of(name.split("/", -1)).stream().anyMatch(part -> part.matches("\\.{0,2}"))) {
        throw new IOException("a manifest lists '" + name + "', which is not in its folder");
      }
      files.add(
          new StoredFile(
              name,
              file.path("bytes").asLong(),
              file.path("rows").asLong(StoredFile.UNCOUNTED),
              file.path("staged").textValue()));
    }
    return files;
  }

  public void putFiles(List<StoredFile> files) {
    root.remove(FILES);
    ArrayNode list = list(FILES);
    for (StoredFile file : files) {
      ObjectNode json = list.addObject().put("name", file.name()).put("bytes", file.bytes());
      if (file.rows() != StoredFile.UNCOUNTED) {
        json.put("rows", file.rows());
      }
      if (file.staged() != null) {
        json.put("staged", file.staged());
      }
    }
  }

  /** This manifest as it stands in the folder once its files have arrived. */
  Manifest published() throws IOException {
    Manifest copy = new Manifest(root.deepCopy());
    copy.putFiles(files().stream().map(StoredFile::published).toList());
    if (outputFormat().equals("delta")) {
      copy.remove(FILES); // OPTIMIZE and VACUUM change them, and not the table
    }
    return copy;
  }

  /** The manifest in a file, or null if the file is missing, cut off or another program's. */
  public static @Nullable Manifest read(FileSystem fs, Path file) throws IOException {
    try (InputStream in = fs.open(file)) {
      return parse(in.readAllBytes(), Folders.display(file));
    } catch (FileNotFoundException e) {
      // The local file system says the same of a file that we may not read.
      if (fs.exists(file)) {
        throw e;
      }
      return null;
    }
  }

  private static @Nullable Manifest parse(byte[] bytes, String place) throws IOException {
    JsonNode root;
    try {
      root = JSON.readTree(bytes);
    } catch (JsonProcessingException e) {
      return null;
    }
    if (!root.path("format").asText().equals(FORMAT)) {
      return null;
    }
    Manifest manifest = new Manifest((ObjectNode) root);
    if (manifest.version() > FORMAT_VERSION) {
      throw new IOException(place + " was written by a newer threshpoly; upgrade to read it");
    }
    return manifest;
  }

  /** For a table's properties. Spark hides a property whose text has a word such as "url". */
  public String encode() throws IOException {
    return HexFormat.of().formatHex(JSON.writeValueAsBytes(root));
  }

  public static @Nullable Manifest decode(String hex, String place) throws IOException {
    return parse(HexFormat.of().parseHex(hex), place);
  }

  /** Writes a file. If this stops half way, the file reads as no manifest. */
  void write(FileSystem fs, Path file) throws IOException {
    try (FSDataOutputStream out = fs.create(file, true)) {
      out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(root));
      out.write('\n');
      if (out.hasCapability(StreamCapabilities.HSYNC)) {
        out.hsync();
      }
    }
  }
}
