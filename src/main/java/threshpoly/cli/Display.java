package threshpoly.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Family;
import threshpoly.graph.Matrix;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Member;
import threshpoly.kernel.Chain;
import threshpoly.kernel.ExactPlan;
import threshpoly.kernel.Spectrum;
import threshpoly.notation.PolynomialText;
import threshpoly.spark.column.Calculator;
import threshpoly.spark.column.ExtraColumn;
import threshpoly.spark.column.Graph;
import threshpoly.spark.runtime.Units;
import threshpoly.spark.settings.Settings;

/** What {@code show} prints for one matrix. */
final class Display {
  /** No one reads more on a screen, and it is all held in memory twice. */
  private static final double MAX_BYTES = 50e6;

  private Display() {}

  static List<String> lines(Matrix matrix, Settings settings) {
    long modulus = settings.modulus;
    Chain exact = modulus == 0 ? Chain.of(matrix) : null;
    double bytes = exact != null ? new ExactPlan(exact).textBytes() : 30.0 * matrix.order();
    if (bytes > MAX_BYTES) {
      throw new BadInputException(
          "the polynomial takes up to " + Units.bytes(bytes) + "; use compute --layout terms");
    }
    Member graph = Matrix.graphOf(matrix);
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            "%s (n = %d%s%s)",
            graph == null ? "weighted" : graph,
            matrix.order(),
            graph == null
                ? ""
                : (settings.family == Family.THRESHOLD ? ", " : ", " + settings.family + ", ")
                    + settings.matrix,
            modulus == 0 ? "" : ", modulo " + modulus));
    Graph columns = new Graph(matrix, Calculator.asText(modulus));
    // The roots are counted in quadratic time, but for a threshold graph.
    if (graph != null
        && settings.matrix.is(MatrixKind.ADJACENCY)
        && (columns.isAdjacency() || matrix.order() <= Spectrum.MAX_RUNS)) {
      lines.add("  factored  " + factored(columns));
    }
    lines.add("  expanded  " + text(columns.coefficients()));
    return lines;
  }

  private static String factored(Graph graph) {
    String rest = text(ExtraColumn.FACTOR.of(graph));
    return Stream.of(
            power("x", ExtraColumn.MULTIPLICITY_0.of(graph)),
            power("(x + 1)", ExtraColumn.MULTIPLICITY_MINUS_1.of(graph)),
            rest.equals("1") ? "" : "(" + rest + ")")
        .filter(factor -> !factor.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private static String power(String base, @Nullable Object exponent) {
    return PolynomialText.power(base, (Integer) Objects.requireNonNull(exponent));
  }

  private static String text(@Nullable Object cells) {
    return PolynomialText.format(
        Stream.of((Object[]) Objects.requireNonNull(cells)).map(Object::toString).toList());
  }
}
