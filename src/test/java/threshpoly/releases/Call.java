package threshpoly.releases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import threshpoly.testing.Resources;

/**
 * One line of calls.txt, whose head describes the forms of a call.
 *
 * @param name ends with an exclamation mark if the call must go on failing
 */
record Call(String name, String text) {
  static final Path FOLDER = Resources.path("releases");

  private static final String JAVA = "java ";

  static List<Call> listed() throws IOException {
    return Files.readAllLines(FOLDER.resolve("calls.txt")).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(Call::parse)
        .toList();
  }

  static Call parse(String line) {
    String[] parts = line.split(": ", 2);
    return new Call(parts[0], parts[1]);
  }

  boolean mustFail() {
    return name.endsWith("!");
  }

  boolean isJava() {
    return text.startsWith(JAVA);
  }

  /** The statements of a method that gives a Java call's result. */
  String body() {
    String code = text.substring(JAVA.length());
    return code.startsWith("{") ? code : "{ return " + code + "; }";
  }

  @Override
  public String toString() {
    return name + ": " + text;
  }
}
