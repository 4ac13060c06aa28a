package threshpoly.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.Vertices;
import threshpoly.kernel.Chain;
import threshpoly.kernel.ExactPlan;
import threshpoly.notation.PolynomialText;
import threshpoly.spark.column.Calculator;
import threshpoly.spark.runtime.Units;
import threshpoly.spark.settings.Settings;

/** What {@code show} prints for one matrix. */
final class Display {
  /** No one reads more on a screen, and it is all held in memory twice. */
  private static final double MAX_BYTES = 50e6;

  private Display() {}

  static List<String> lines(ThresholdMatrix matrix, Settings settings) {
    long modulus = settings.modulus;
    Chain exact = modulus == 0 ? Chain.of(matrix) : null;
    double bytes = exact != null ? new ExactPlan(exact).textBytes() : 30.0 * matrix.order();
    if (bytes > MAX_BYTES) {
      throw new BadInputException(
          "the polynomial takes up to " + Units.bytes(bytes) + "; use compute --layout terms");
    }
    ThresholdGraph graph = Vertices.of(matrix).graph();
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            "%s (n = %d%s%s)",
            graph == null ? "weighted" : graph,
            matrix.order(),
            graph == null ? "" : ", " + settings.matrix,
            modulus == 0 ? "" : ", modulo " + modulus));
    if (Vertices.of(matrix).adjacencyOf() != null && graph != null) {
      lines.add("  factored  " + factored(new Runs(graph), modulus));
    }
    lines.add("  expanded  " + text(exact != null ? exact : Chain.modular(matrix), modulus));
    return lines;
  }

  private static String factored(Runs runs, long modulus) {
    return Stream.of(
            PolynomialText.power("x", runs.multiplicityOfZero()),
            PolynomialText.power("(x + 1)", runs.multiplicityOfMinusOne()),
            runs.pairs() == 0 ? "" : "(" + text(Chain.nontrivialFactor(runs), modulus) + ")")
        .filter(factor -> !factor.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private static String text(Chain chain, long modulus) {
    Object[] cells = (Object[]) Calculator.asText(modulus).coefficients(chain);
    return PolynomialText.format(Stream.of(cells).map(Object::toString).toList());
  }
}
