package threshpoly.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import threshpoly.testing.Outcome;

/** What the command line does before, or without, Spark. */
class MainTest {
  @Test
  void showsPolynomials() {
    assertThat(Outcome.of("show", "iidd", "000").succeeded().out().lines())
        .containsExactly(
            "0011 (n = 4, adjacency)",
            "  factored  x (x + 1) (x^2 - x - 4)",
            "  expanded  x^4 - 5x^2 - 4x",
            "000 (n = 3, adjacency)",
            "  factored  x^3",
            "  expanded  x^3");
    assertThat(Outcome.of("show", "--matrix", "laplacian", "--notation", "furer", "11").out())
        .contains("x^3 - 6x^2 + 9x");
    assertThat(Outcome.of("show", "--modulus", 5, "011").out())
        .contains("modulo 5", "x^3 + 2x + 3");
    assertThat(Outcome.of("show", "--notation", "weighted", "1/2 0; 3").out())
        .contains("x^2 - (1/2)x - 9");
    Outcome.of("show", "0^2 2").failed(1, "'0^2 2': position 5");
    Outcome.of("show", "1^100000").failed(1, "--layout terms");
  }

  @Test
  void identifiesOnePolynomial() {
    assertThat(Outcome.of("identify", "--polynomial", "x^3-3x-2").succeeded().out().lines())
        .containsExactly("011");
    Outcome.of("identify", "--polynomial", "x^4-3x^2+1").failed(1, "no threshold graph");
  }

  @Test
  void theVersionIsThatOfTheLibraryPageAndNamesTheCommit() throws IOException {
    String[] words = Outcome.of("--version").succeeded().out().strip().split(" ", 3);
    assertThat(words[0]).isEqualTo("threshpoly");
    assertThat(Files.readString(Path.of("docs/library.md")))
        .contains("<version>" + words[1] + "</version>");
    assertThat(words[2]).matches("\\(commit ([0-9a-f]{12}(-modified)?|unknown)\\)");
  }

  @Test
  void noArgumentsPrintTheOverview() {
    assertThat(Outcome.of().succeeded().out())
        .isEqualTo(Outcome.of("--help").out())
        .contains("A threshold graph is", "  enumerate ");
  }

  @ParameterizedTest
  @CsvSource({
    "comptue, compute",
    "--verbose, Missing required subcommand",
    "compute --output o, --input",
    "compute --input i, --output",
    "compute --input i --output o --layout rows, 'not one of [graphs, terms]'",
    "compute --input i --output o --modulus 1, at least 2",
    "compute --input i --output o --modulus 4611686018427387904, below 2^62",
    "evaluate --input i --output o --at 1e9, not an integer",
    "show --notation binary 01, weighted",
    "show --log-file no/such/folder.log 01, its folder does not exist"
  })
  void aWrongCallExitsWith2(String line, String message) {
    Outcome.of((Object[]) line.split(" ")).failed(2, message);
  }

  @Test
  void onlyVerboseShowsAStackTrace() {
    assertThat(Outcome.of("show", "--verbose", "2").err()).contains("\tat threshpoly.");
  }
}
