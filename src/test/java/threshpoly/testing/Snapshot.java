package threshpoly.testing;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** All that a folder holds, to show that a command changed none of it. */
public final class Snapshot {
  private Snapshot() {}

  /** Returns each file's bytes, each link's target and each subfolder, by its name. */
  public static Map<String, String> of(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.toList()) {
        String content =
            Files.isSymbolicLink(path)
                ? "a link to " + Files.readSymbolicLink(path)
                : Files.isDirectory(path)
                    ? "a folder"
                    : Files.readString(path, StandardCharsets.ISO_8859_1);
        contents.put(folder.relativize(path).toString(), content);
      }
    }
    return contents;
  }
}
