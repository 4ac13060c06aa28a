package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import threshpoly.testing.Outcome;
import threshpoly.testing.Resources;
import threshpoly.testing.SparkTest;

/** What a release wrote opens in every later one. */
class FormatVersionTest extends SparkTest {
  @BeforeEach
  void copyTheStoredFiles() throws IOException {
    FileUtils.copyDirectory(Resources.path("format-1").toFile(), dir.toFile());
  }

  @Test
  void verifiesTablesOfVersion1() {
    for (String table : new String[] {"graphs", "terms"}) {
      Outcome outcome =
          Outcome.of("verify", "--table", dir.resolve(table), "--input", dir.resolve("input.csv"));
      assertThat(outcome.succeeded().out()).startsWith("OK: 2 graphs");
    }
  }

  @Test
  void resumesAStateOfVersion1() {
    Outcome outcome = Outcome.of("enumerate", "--max-n", 5, "--output", out(), "--resume");
    assertThat(outcome.succeeded().err()).contains("Resuming at n = 3");
    assertThat(Outcome.of("verify", "--table", out()).succeeded().out())
        .startsWith("OK: 31 graphs");
  }

  @Test
  void refusesALaterVersion() throws IOException {
    Path manifest = dir.resolve("graphs/_manifest.json");
    Files.writeString(
        manifest,
        Files.readString(manifest).replace("\"format_version\" : 1", "\"format_version\" : 2"));
    Outcome.of("verify", "--table", manifest.getParent()).failed(1, "newer threshpoly");
  }
}
