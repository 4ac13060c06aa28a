package threshpoly.kernel;

import java.util.Arrays;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Rational;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.Vertices;

/** Decides exactly whether all of a graph's adjacency eigenvalues are integers. */
public final class Integrality {
  /** Far above the error of a computed eigenvalue, which is about 10⁻¹⁵·n. */
  private static final double NEAR = 1e-3;

  private Integrality() {}

  public static boolean isIntegral(ThresholdGraph graph) {
    Runs runs = new Runs(graph);
    if (!hasRoomForRoots(runs)) {
      return false;
    }
    ThresholdMatrix matrix = MatrixKind.ADJACENCY.of(graph);
    double[] roots = new Spectrum(Vertices.of(matrix)).quotientEigenvalues();
    if (Arrays.stream(roots).anyMatch(root -> Math.abs(root - Math.rint(root)) > NEAR)) {
      return false;
    }
    // The doubles only propose. The nontrivial roots are simple, and each is confirmed exactly.
    return Arrays.stream(roots)
            .mapToLong(Math::round)
            .distinct()
            .filter(x -> x != 0 && x != -1 && Values.at(matrix, Rational.of(x)).equals("0"))
            .count()
        == runs.nontrivial();
  }

  /**
   * The sizes of the nontrivial roots multiply to Πkm. Were they integers, the h positive ones
   * would be at least 1, 2, 3…, and the negative ones at least 2, 3, 4…. Few graphs pass this.
   */
  private static boolean hasRoomForRoots(Runs runs) {
    int negative = runs.nontrivial() - runs.pairs();
    double ratio = 1;
    long exponent = 0;
    for (int i = 0; i < runs.pairs(); i++) {
      ratio *= (double) runs.isolated(i) * runs.dominating(i);
      ratio /= (i + 1.0) * (i < negative ? i + 2 : 1);
      int scale = Math.getExponent(ratio);
      if (Math.abs(scale) > 500) {
        exponent += scale;
        ratio = Math.scalb(ratio, -scale);
      }
    }
    return exponent + Math.getExponent(ratio) >= -1;
  }
}
