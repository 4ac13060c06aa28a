package threshpoly.notation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdGraph;
import threshpoly.testing.Resources;
import threshpoly.testing.Sequences;

class NotationTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "00011",
        "10011",
        " 0 0 0 1 1 ",
        "[0,0,0,1,1]",
        "(0, 0, 0, 1, 1)",
        "{0,0,0,1,1}",
        "iiidd",
        "DIIDD",
        "['d', 'i', 'i', 'd', 'd']",
        "[\"d\",\"i\",\"i\",\"d\",\"d\"]",
        "0^3 1^2",
        "0^{3}1^{2}",
        "0³1²",
        "i^3d^2",
        "0 0^2 1^0 11",
        "000\u00A011"
      })
  void readsEverySpellingOfACreationSequence(String text) {
    assertThat(Notation.CREATION.parse(text)).hasToString("00011");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "FURER; 110; 0011",
        "FURER; 1^2 0^2; 00011",
        "FURER; ''; 0",
        "MACAULAY2; {0,1,1}; 0011",
        "COMPACT; [1,2,2,3]; 00011000",
        "DEGREES; 3 2 3 2; 0011",
        "DEGREES; 0; 0",
        "GRAPH6; DF{; 00011",
        "GRAPH6; >>graph6<<GT~~~{; 01101111",
        "GRAPH6; @; 0"
      })
  void readsTheOtherNotations(Notation notation, String text, String sequence) {
    assertThat(notation.parse(text)).hasToString(sequence);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "CREATION! 0021! position 3: expected 0, 1, i or d, found '2'",
        "CREATION! ''! empty",
        "CREATION! 0,,1! position 3",
        "CREATION! [10, 11]! position 3: expected a comma",
        "CREATION! [0,1! position 1: this bracket is not closed",
        "CREATION! 0^21^3! unclear where the count ends",
        "CREATION! 0^! expected a count",
        "CREATION! 1.01E+11! spreadsheet",
        "CREATION! 1,01E+11! spreadsheet",
        "CREATION! 11.0! spreadsheet",
        "CREATION! 1^999999999999! limit on n",
        "CREATION! 1^200000001! limit on n",
        "COMPACT! 0011! starts with 0",
        "DEGREES! 1 2 2 1! not a threshold graph",
        "DEGREES! 5 1! not a threshold graph",
        "DEGREES! 1 -1! position 3",
        "GRAPH6! Ch! not a threshold graph",
        "GRAPH6! DF! do not fit graph6 for 5 vertices",
        "GRAPH6! 0011! position 1",
        "GRAPH6! :~~~~~~~~! more than",
        "GRAPH6! :A`! loop or a repeated edge",
        "GRAPH6! &DI?AO?! digraph6"
      })
  void namesThePlaceAndTheCause(Notation notation, String text, String message) {
    assertThatThrownBy(() -> notation.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void agreesWithNetworkX() {
    List<CSVRecord> rows = Resources.csv("networkx.csv");
    assertThat(rows).hasSize(16);
    for (CSVRecord row : rows) {
      ThresholdGraph graph = Notation.CREATION.parse(row.get("list"));
      assertThat(graph)
          .hasToString(row.get("canonical"))
          .isEqualTo(Notation.COMPACT.parse(row.get("compact")))
          .isEqualTo(Notation.DEGREES.parse(row.get("degrees")))
          .isEqualTo(Notation.GRAPH6.parse(row.get("graph6")))
          .isEqualTo(Notation.GRAPH6.parse(row.get("sparse6")));
      assertThat(graph.edges() + " " + graph.triangles())
          .isEqualTo(row.get("edges") + " " + row.get("triangles"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"geng-7.g6", "geng-7.s6"})
  void findsThe64ThresholdGraphsAmongNautys1044(String file) throws IOException {
    List<String> found = new ArrayList<>();
    List<String> lines = Files.readAllLines(Resources.path(file));
    for (String line : lines) {
      try {
        found.add(Notation.GRAPH6.parse(line).toString());
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("not a threshold graph: among");
      }
    }
    assertThat(lines).hasSize(1044);
    assertThat(found).containsExactlyInAnyOrderElementsOf(Sequences.all(7));
  }

  @Test
  void readsNumbersExactly() {
    assertThat(Numbers.list("d", "[-0.50, +3, 6/4, .1, 2.]").stream().map(Rational::toString))
        .containsExactly("-1/2", "3", "3/2", "1/10", "2");
    String longNumber = "-" + "1234567890".repeat(700);
    assertThat(Rational.parse(longNumber)).hasToString(longNumber);
    for (String bad : List.of("1 1/0", "1 1.01E+11", "1 /2", "1 -", "1,,2")) {
      assertThatThrownBy(() -> Numbers.list("d", bad)).hasMessageStartingWith("d, value 2: ");
    }
    assertThatThrownBy(() -> Numbers.list("d", "1,5 2,5"))
        .hasMessageContaining("decimals with a point");
  }

  @Test
  void readsAndWritesPolynomials() {
    assertThat(PolynomialText.parse("x**3 - 3*x − 2").toString()).isEqualTo("[-2, -3, 0, 1]");
    assertThat(PolynomialText.format(List.of("1", "-1", "0", "3/2", "1")))
        .isEqualTo("x^4 + (3/2)x^3 - x + 1");
    for (String bad : List.of("", "x^", "x y", "2 3", "x^1234567", "x+")) {
      assertThatThrownBy(() -> PolynomialText.parse(bad)).hasMessageStartingWith("position ");
    }
  }
}
