package threshpoly.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The files under src/test/resources. */
public final class Resources {
  private Resources() {}

  public static Path path(String name) {
    return Path.of("src/test/resources", name).toAbsolutePath();
  }

  public static List<CSVRecord> csv(String name) {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().build();
    try (CSVParser parser = CSVParser.parse(path(name), StandardCharsets.UTF_8, format)) {
      return parser.getRecords();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
