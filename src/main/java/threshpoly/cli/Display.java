package threshpoly.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.Modulus;
import threshpoly.graph.BadInputException;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.Vertices;
import threshpoly.kernel.Chain;
import threshpoly.kernel.ExactPlan;
import threshpoly.kernel.Kernel;
import threshpoly.notation.PolynomialText;
import threshpoly.spark.Units;

/** What {@code show} prints for one matrix. */
final class Display {
  /** No one reads more on a screen, and it is all held in memory twice. */
  private static final double MAX_BYTES = 50e6;

  private Display() {}

  static List<String> lines(ThresholdMatrix matrix, MatrixKind kind, @Nullable Long modulus) {
    Kernel.requireDegree(matrix.order());
    Chain chain = Chain.of(matrix);
    double bytes = modulus == null ? new ExactPlan(chain).textBytes() : 30.0 * matrix.order();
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
            graph == null ? "" : ", " + kind,
            modulus == null ? "" : ", modulo " + modulus));
    if (Vertices.of(matrix).adjacencyOf() != null && graph != null) {
      lines.add("  factored  " + factored(new Runs(graph), modulus));
    }
    lines.add("  expanded  " + text(chain, modulus));
    return lines;
  }

  private static String factored(Runs runs, @Nullable Long modulus) {
    return Stream.of(
            PolynomialText.power("x", runs.multiplicityOfZero()),
            PolynomialText.power("(x + 1)", runs.multiplicityOfMinusOne()),
            runs.pairs() == 0 ? "" : "(" + text(Chain.nontrivialFactor(runs), modulus) + ")")
        .filter(factor -> !factor.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private static String text(Chain chain, @Nullable Long modulus) {
    Kernel kernel = new Kernel(Engine.best());
    return PolynomialText.format(
        modulus == null
            ? List.of(kernel.exact(chain))
            : Arrays.stream(kernel.modular(chain, new Modulus(modulus)))
                .mapToObj(Long::toString)
                .toList());
  }
}
