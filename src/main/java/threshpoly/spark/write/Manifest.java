package threshpoly.spark.write;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** The JSON that describes a finished table, or how far an unfinished one has come. */
public final class Manifest {
  public static final String NAME = "_manifest.json";
  static final int FORMAT_VERSION = 1;

  private static final String FORMAT = "threshpoly";
  private static final ObjectMapper JSON = new ObjectMapper();

  private final ObjectNode root;

  private Manifest(ObjectNode root) {
    this.root = root;
  }

  public static Manifest of(String command) {
    ObjectNode root = JSON.createObjectNode();
    root.put("format", FORMAT).put("format_version", FORMAT_VERSION).put("command", command);
    return new Manifest(root).renew();
  }

  /** Gives this manifest an identity of its own. */
  public Manifest renew() {
    root.put("run", UUID.randomUUID().toString());
    return this;
  }

  public String run() {
    return root.path("run").asText();
  }

  public String command() {
    return root.path("command").asText();
  }

  /** A section such as "options" or "counts", made if it is missing. Changes to it are kept. */
  public ObjectNode section(String name) {
    return root.get(name) instanceof ObjectNode section ? section : root.putObject(name);
  }

  public void remove(String section) {
    root.remove(section);
  }

  /** The manifest in a file, or null if the file is missing or is not one. */
  public static @Nullable Manifest read(FileSystem fs, Path file) throws IOException {
    if (!fs.exists(file)) {
      return null;
    }
    JsonNode root;
    try (InputStream in = fs.open(file)) {
      root = JSON.readTree(in);
    } catch (JsonProcessingException e) {
      return null;
    }
    if (!root.path("format").asText().equals(FORMAT)) {
      return null;
    }
    if (root.path("format_version").asInt() > FORMAT_VERSION) {
      throw new IOException(file + " was written by a newer threshpoly; upgrade to read it");
    }
    return new Manifest((ObjectNode) root);
  }

  /** Writes a new file, which appears whole or not at all. */
  public void write(FileSystem fs, Path file) throws IOException {
    Path partial = new Path(file.getParent(), "_partial.json");
    try (OutputStream out = fs.create(partial, true)) {
      out.write(JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(root));
      out.write('\n');
    }
    Folders.move(fs, partial, file);
  }
}
