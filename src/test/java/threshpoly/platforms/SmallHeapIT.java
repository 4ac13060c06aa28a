package threshpoly.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import threshpoly.testing.Duck;
import threshpoly.testing.Outcome;
import threshpoly.testing.Shell;

/** Work that is too large for 512 MB is refused with its cause, and never runs out of memory. */
class SmallHeapIT {
  @TempDir Path dir;

  private Outcome run(Object input, String command) throws Exception {
    return Shell.run(
        dir,
        Shell.SUBMIT,
        "--master",
        "local[2]",
        "--driver-memory",
        "512m",
        List.of(command.split(" ")),
        "--input",
        input,
        "--output",
        "out");
  }

  @ParameterizedTest
  @CsvSource({
    "0^15999999 1, compute --with eigenvalues, one row holds",
    "1^1000000, evaluate --at 0.123456789, a task has",
    "(01)^9000000, compute --without-coefficients --with spectral_radius, a task has"
  })
  void aShortTextMayStandForTooMuch(String sequence, String command, String cause)
      throws Exception {
    Outcome outcome = run(Files.writeString(dir.resolve("in.txt"), sequence), command);
    assertThat(outcome.failed(1, "in.txt, line 1", cause, "--driver-memory").err())
        .doesNotContain("Plan:");
  }

  @Test
  void aRowMayBeTooLongToRead() throws Exception {
    String sequence = "01".repeat(60_000_000);
    run(
            Files.writeString(dir.resolve("in.csv"), "id,sequence\na," + sequence),
            "determinant --modulus 7")
        .failed(1, "in.csv, line 2", "--driver-memory");
    Duck.sql(
        "COPY (SELECT list(repeat('9', 3000)) AS coefficients FROM range(20000)) TO '%s'"
            + " (DICTIONARY_SIZE_LIMIT 0)",
        dir.resolve("in.parquet"));
    run("in.parquet", "identify").failed(1, "in.parquet has a row of 60 MB", "--driver-memory");
  }
}
