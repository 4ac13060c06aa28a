package threshpoly.releases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What one release did for each call. In its file, a call's facts are indented below it. */
record Recording(String release, Map<Call, Facts> facts) {
  private static final Path FOLDER = Call.FOLDER.resolve("recorded");
  private static final String EXTENSION = ".txt";
  private static final String INDENT = "  ";

  static List<Recording> all() throws IOException {
    List<Recording> all = new ArrayList<>();
    try (Stream<Path> files = Files.list(FOLDER)) {
      for (Path file : files.sorted().toList()) {
        all.add(read(file));
      }
    }
    return all;
  }

  private static Recording read(Path file) throws IOException {
    Map<Call, Facts> all = new LinkedHashMap<>();
    Facts facts = new Facts();
    for (String line : Files.readAllLines(file)) {
      if (line.startsWith(INDENT)) {
        String[] parts = line.substring(INDENT.length()).split(": ", 2);
        facts.values.put(parts[0], parts[1]);
      } else {
        facts = new Facts();
        all.put(Call.parse(line), facts);
      }
    }
    return new Recording(file.getFileName().toString().replace(EXTENSION, ""), all);
  }

  void write() throws IOException {
    List<String> lines = new ArrayList<>();
    facts.forEach(
        (call, seen) -> {
          lines.add(call.toString());
          seen.values.forEach((key, value) -> lines.add(INDENT + key + ": " + value));
        });
    Files.write(Files.createDirectories(FOLDER).resolve(release + EXTENSION), lines);
  }

  /** What a later build does otherwise, as lines for differences.txt. */
  List<String> differences(Map<Call, Facts> later) {
    List<String> lines = new ArrayList<>();
    facts.forEach(
        (call, seen) ->
            seen.brokenBy(later.get(call), call.mustFail())
                .forEach(broken -> lines.add(release + " " + call.name() + " " + broken)));
    return lines;
  }
}
