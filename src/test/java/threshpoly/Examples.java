package threshpoly;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The fenced code blocks of a page. */
final class Examples {
  private static final Pattern BLOCK =
      Pattern.compile(
          "^```(\\S.*?)\\n(.*?)^```\\n(?:\\n```text\\n(.*?)^```\\n)?",
          Pattern.DOTALL | Pattern.MULTILINE);

  /** A block, and the text block right after it, if there is one. */
  record Block(String language, String code, String output) {}

  private Examples() {}

  static List<Block> blocks(String page) throws IOException {
    return BLOCK
        .matcher(Files.readString(Path.of(page)))
        .results()
        .map(
            found ->
                new Block(
                    found.group(1),
                    found.group(2),
                    found.group(3) == null ? "" : found.group(3).strip()))
        .toList();
  }

  static List<Block> blocks(String page, String language) throws IOException {
    return blocks(page).stream().filter(block -> block.language().equals(language)).toList();
  }
}
