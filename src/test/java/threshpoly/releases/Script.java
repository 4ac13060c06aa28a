package threshpoly.releases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import threshpoly.testing.Duck;
import threshpoly.testing.Outcome;

/** Runs the steps of one call that is not Java, in a folder of its own. */
final class Script {
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");
  private static final Pattern OPTION = Pattern.compile("(?m)(?<=^ {1,8}|-h, )--[a-z-]++");

  private final Path folder;
  private final SparkSession spark;
  private final Facts facts = new Facts();
  private final StringBuilder printed = new StringBuilder();

  Script(Path folder, SparkSession spark) {
    this.folder = folder;
    this.spark = spark;
  }

  Facts run(Call call) throws IOException {
    FileUtils.copyDirectory(Call.FOLDER.resolve("inputs").toFile(), folder.toFile());
    InputStream original = System.in;
    try {
      for (String step : call.text().split(" && ")) {
        if (!facts.values.containsKey(Facts.FAILS)) {
          run(step.replace("@", folder + "/"));
        }
      }
    } finally {
      System.setIn(original);
    }
    if (!facts.values.containsKey(Facts.FAILS) && !call.text().startsWith("sql ")) {
      facts.put("prints", printed.toString().replace(folder + "/", "@"));
    }
    if (call.text().contains("@out")) {
      WrittenTable.describe(folder.resolve("out"), spark, facts);
    }
    return facts;
  }

  private void run(String step) throws IOException {
    String rest = step.substring(step.indexOf(' ') + 1);
    List<String> words = WORD.matcher(step).results().map(Script::word).toList();
    switch (words.get(0)) {
      case "write" -> write(words.get(1), words.get(2), words.size() > 3 ? words.get(3) : "UTF-8");
      case "delete" -> delete(Path.of(words.get(1)));
      case "stdin" -> System.setIn(new ByteArrayInputStream(words.get(1).getBytes(UTF_8)));
      case "duckdb" -> Duck.sql(rest);
      case "manifest" -> WrittenTable.describeManifest(Path.of(words.get(1)), facts);
      case "sql" -> sql(rest);
      default -> command(words);
    }
  }

  private static String word(MatchResult word) {
    return word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3)
        .replace("\\t", "\t")
        .replace("\\r", "\r")
        .replace("\\n", "\n");
  }

  private static void write(String name, String text, String encoding) throws IOException {
    Path file = Path.of(name);
    Files.createDirectories(file.getParent());
    try (OutputStream plain = Files.newOutputStream(file);
        OutputStream out = name.endsWith(".gz") ? new GZIPOutputStream(plain) : plain) {
      out.write(text.getBytes(encoding));
    }
  }

  private static void delete(Path glob) throws IOException {
    try (DirectoryStream<Path> files =
        Files.newDirectoryStream(glob.getParent(), glob.getFileName().toString())) {
      for (Path file : files) {
        Files.delete(file);
      }
    }
  }

  private void sql(String statement) {
    try {
      Dataset<Row> answer = spark.sql(statement);
      if (statement.startsWith("SELECT")) {
        facts.putTable("answer ", answer);
      }
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      facts.put(Facts.FAILS, "an exception");
    }
  }

  private void command(List<String> words) {
    Outcome outcome = Outcome.of(words.toArray());
    if (outcome.status() != 0) {
      facts.put(Facts.FAILS, "exit status " + outcome.status());
    } else if (words.contains("--help")) {
      facts.putSet(
          "options", OPTION.matcher(outcome.out()).results().map(MatchResult::group).toList());
    } else if (words.contains("--version")) {
      // Each release has a number of its own, and a remark may follow it.
      printed.append(outcome.out().replaceFirst("(?s)\\d+\\.\\d+\\.\\d+\\s.*", "NUMBER"));
    } else if (words.contains("completion")) {
      printed.append(outcome.out().lines().findFirst().orElse(""));
    } else {
      printed.append(outcome.out());
    }
  }
}
