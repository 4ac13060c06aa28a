package threshpoly.notation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import threshpoly.graph.BadInputException;

/** A parser gives a value or our own error, and nothing else. */
class FuzzTest {
  private static final List<String> SEEDS =
      List.of(
          "0011",
          "['d', 'i']",
          "0^{3}1^2 0³",
          "[1,2,2,3]",
          "3 2 3 2",
          "GT~~~{",
          ">>sparse6<<:Fa@x^",
          "~??~???",
          ":~~???~~~",
          "1/2 -0.25 3",
          "x^3-3*x-2",
          "1.01E+11");
  private static final String ALPHABET = "0019^{}[](),.'\" \t-+/*xid~?:>eE²\0é\uD83D";

  private static List<Function<String, Object>> parsers() {
    List<Function<String, Object>> parsers = new ArrayList<>();
    for (Notation notation : Notation.values()) {
      parsers.add(notation::parse);
    }
    parsers.add(text -> Numbers.list("weights", text));
    parsers.add(PolynomialText::parse);
    return parsers;
  }

  private static boolean accepts(Function<String, Object> parser, String text) {
    try {
      return parser.apply(text) != null;
    } catch (BadInputException e) {
      assertThat(e.getMessage()).isNotBlank().hasSizeLessThan(600).doesNotContain("\n");
      return false;
    }
  }

  @Test
  @Timeout(120) // against a hang; this is no measure of speed
  void survivesMutatedInputs() {
    for (Function<String, Object> parser : parsers()) {
      Random random = new Random(8);
      int accepted = 0;
      for (int round = 0; round < 6000; round++) {
        StringBuilder text = new StringBuilder(SEEDS.get(random.nextInt(SEEDS.size())));
        for (int edits = random.nextInt(4); edits > 0; edits--) {
          int at = random.nextInt(text.length() + 1);
          String insert = String.valueOf(ALPHABET.charAt(random.nextInt(ALPHABET.length())));
          text.replace(
              at,
              at + random.nextInt(3),
              insert.repeat(random.nextInt(9) == 0 ? 20 : random.nextInt(2)));
        }
        accepted += accepts(parser, text.toString()) ? 1 : 0;
      }
      assertThat(accepted).isBetween(50, 5000);
    }
  }

  @Test
  @Timeout(120)
  void survivesLongInputs() {
    for (Function<String, Object> parser : parsers()) {
      for (String unit : List.of("9", "[", " ", "0^", "~", "1e", "x+")) {
        assertThat(accepts(parser, unit.repeat(300_000) + "\u0001")).isFalse();
      }
    }
  }

  @Property(seed = "9", tries = 200)
  void everyNotationOfARandomGraphGivesItBack(@ForAll @Size(max = 150) List<Boolean> later) {
    String bits = later.stream().map(bit -> bit ? "1" : "0").collect(Collectors.joining());
    String sequence = "0" + bits;
    List<Long> degrees = new ArrayList<>();
    for (int v = 0; v < sequence.length(); v++) {
      long newer = sequence.substring(v + 1).chars().filter(c -> c == '1').count();
      degrees.add(newer + (sequence.charAt(v) == '1' ? v : 0));
    }
    assertThat(Notation.CREATION.parse(sequence)).hasToString(sequence);
    assertThat(Notation.MACAULAY2.parse(bits)).hasToString(sequence);
    assertThat(Notation.FURER.parse(new StringBuilder(bits).reverse().toString()))
        .hasToString(sequence);
    assertThat(Notation.DEGREES.parse(degrees.toString())).hasToString(sequence);
  }
}
