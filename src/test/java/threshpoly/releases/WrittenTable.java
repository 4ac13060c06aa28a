package threshpoly.releases;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import threshpoly.testing.Duck;

/** What a scheduler or a reader finds in an output folder. */
final class WrittenTable {
  /** The parts of a manifest whose values differ between runs, or between formats by design. */
  private static final String VARYING = "run|format_version|files|slices|(timings|written_by)\\..*";

  /** The columns that hold a message for people, whose wording may change. */
  private static final Set<String> MESSAGES = Set.of("cause", "reason");

  private WrittenTable() {}

  static void describe(Path table, SparkSession spark, Facts facts) throws IOException {
    if (!Files.exists(table)) {
      facts.put("files", "no folder");
      return;
    }
    describeFiles(table, "", spark, facts);
    if (Files.exists(table.resolve("_rejected"))) {
      describeFiles(table.resolve("_rejected"), "rejected ", spark, facts);
    }
  }

  static void describeManifest(Path table, Facts facts) throws IOException {
    List<String> entries = new ArrayList<>();
    flatten("", new ObjectMapper().readTree(table.resolve("_manifest.json").toFile()), entries);
    facts.putSet("manifest", entries);
  }

  private static void flatten(String key, JsonNode node, List<String> entries) {
    if (key.matches(VARYING)) {
      entries.add(key);
    } else if (node.isObject()) {
      node.properties()
          .forEach(
              each ->
                  flatten(
                      (key.isEmpty() ? "" : key + ".") + each.getKey(), each.getValue(), entries));
    } else {
      entries.add(key + "=" + node.toString().replace("\"", ""));
    }
  }

  /**
   * Readers skip a name that starts with an underscore, so a later build may add such markers. They
   * would take any other file for rows, so the patterns of those names must stay as they are.
   */
  private static void describeFiles(Path table, String prefix, SparkSession spark, Facts facts)
      throws IOException {
    List<String> names;
    try (Stream<Path> all = Files.walk(table)) {
      names =
          all.filter(file -> Files.isRegularFile(file) || file.endsWith("_rejected"))
              .map(file -> table.relativize(file).toString())
              .filter(name -> !name.matches("|(.*/)?\\..*|_.*/.*"))
              .sorted()
              .toList();
    }
    List<String> markers = names.stream().filter(name -> name.matches("(.*/)?_[^/]*")).toList();
    List<String> data = names.stream().filter(name -> !markers.contains(name)).toList();
    facts.putSet(prefix + "markers", markers);
    Set<String> patterns = new TreeSet<>();
    data.forEach(name -> patterns.add(name.replaceFirst("[^/.]*(?=\\.[^/]*$)", "*")));
    facts.put(prefix + "files", String.join(" ", patterns));
    List<Path> files = data.stream().map(table::resolve).toList();
    if (patterns.stream().anyMatch(name -> name.endsWith(".parquet"))) {
      describeParquet(files, table, prefix, facts);
    } else if (patterns.stream().anyMatch(name -> name.endsWith(".orc"))) {
      facts.putTable(prefix, spark.read().orc(table.toString()));
    } else if (!files.isEmpty()) {
      describeText(files, table, prefix, facts);
    }
  }

  private static void describeParquet(List<Path> files, Path table, String prefix, Facts facts) {
    String source =
        files.stream()
            .filter(file -> file.toString().endsWith(".parquet"))
            .map(file -> "'" + file + "'")
            .collect(Collectors.joining(", ", "read_parquet([", "])"));
    List<String> columns =
        Duck.sql("SELECT column_name, column_type FROM (DESCRIBE FROM %s)", source);
    String cells =
        columns.stream()
            .map(column -> column.split("\\|")[0])
            .map(name -> MESSAGES.contains(name) ? name + " IS NOT NULL" : '"' + name + "\"::TEXT")
            .collect(Collectors.joining(", "));
    facts.putTable(
        prefix,
        String.join(", ", columns).replace('|', ' '),
        withoutFolder(Duck.sql("SELECT %s FROM %s", cells, source), table));
  }

  /** Each CSV file starts with the header. Of bad rows, which hold messages, only that is kept. */
  private static void describeText(List<Path> files, Path table, String prefix, Facts facts)
      throws IOException {
    Set<String> headers = new TreeSet<>();
    List<String> rows = new ArrayList<>();
    for (Path file : files) {
      List<String> lines = List.of(Files.readString(file).split("\n"));
      int header = file.toString().endsWith(".csv") ? 1 : 0;
      headers.addAll(lines.subList(0, header));
      rows.addAll(lines.subList(header, lines.size()));
    }
    facts.putTable(
        prefix,
        String.join(" or ", headers),
        table.endsWith("_rejected") ? List.of(rows.size() + " in all") : rows);
  }

  /** The place of a bad row names its input file, which lies beside the table. */
  private static List<String> withoutFolder(List<String> rows, Path table) {
    Path call = table.endsWith("_rejected") ? table.getParent().getParent() : table.getParent();
    return rows.stream().map(row -> row.replace(call + "/", "@")).toList();
  }
}
