package threshpoly;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Which build this is.
 *
 * @param commit the first digits of its hash, followed by {@code -modified} if the checkout had
 *     changes; null if the source was neither a git checkout nor an archive that git made
 */
public record Version(String number, @Nullable String commit) {
  public static final Version CURRENT = read();

  private static final int DIGITS = 12;

  private static Version read() {
    Properties written = new Properties();
    try (InputStream in = Version.class.getResourceAsStream("version.properties")) {
      if (in != null) {
        written.load(in);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return of(written);
  }

  /** A value that neither Maven nor git has filled in is still a placeholder, and no hash. */
  static Version of(Properties written) {
    String checkout = written.getProperty("checkout", "");
    String hash = isHash(checkout) ? checkout : written.getProperty("archive", "");
    String mark = Boolean.parseBoolean(written.getProperty("modified")) ? "-modified" : "";
    return new Version(
        written.getProperty("number", "dev"),
        isHash(hash) ? hash.substring(0, DIGITS) + mark : null);
  }

  private static boolean isHash(String text) {
    return text.matches("[0-9a-f]{40,}");
  }

  /** What {@code --version} prints after the program's name. */
  @Override
  public String toString() {
    return number + " (commit " + (commit == null ? "unknown" : commit) + ")";
  }
}
