package threshpoly.spark.settings;

import threshpoly.graph.Family;
import threshpoly.graph.MatrixChoice;
import threshpoly.graph.MatrixKind;
import threshpoly.kernel.PrefixRecurrence;
import threshpoly.kernel.SharedParts;
import threshpoly.spark.CoefficientType;

/**
 * The narrowest types that hold the exact numbers of all graphs up to an order. Below 44, a known
 * threshold graph overflows one order past each of its limits. Any that did so earlier would stop
 * the job with a message.
 */
final class Widths {
  private Widths() {}

  static CoefficientType ofCoefficients(Family family, MatrixChoice matrix, int order) {
    MatrixKind kind = matrix.kind();
    if (kind == null) {
      return CoefficientType.STRING; // they are fractions
    }
    int all = PrefixRecurrence.MAX_ORDER;
    // Any graph's coefficients add up to at most (1 + E/n)^n in size, where E is the energy.
    // E is at most n(1 + √n)/2 for adjacency, n√(n - 1) for Seidel, and for distances
    // 3n + n√(n - 1)/2.
    boolean any = family == Family.COGRAPH;
    return switch (kind) {
      // A chain graph's add up to at most a Fibonacci number.
      case ADJACENCY ->
          any ? narrowest(order, SharedParts.MAX_ORDER, 53) : narrowest(order, all, all);
      // An edge only raises these two's eigenvalues, so the clique has the largest coefficients.
      case LAPLACIAN -> narrowest(order, 16, 27);
      case SIGNLESS_LAPLACIAN -> narrowest(order, 16, 26);
      // A local search finds the star the worst here, and for Seidel nothing above 2⁶⁰ at n = 44.
      case DISTANCE -> any ? narrowest(order, 23, 43) : narrowest(order, 39, all);
      case SEIDEL -> any ? narrowest(order, 24, 43) : narrowest(order, all, all);
    };
  }

  /** The given type, or a wider one that holds the n^(n-2) spanning trees of a clique. */
  static CoefficientType ofSpanningTrees(CoefficientType least, int order) {
    CoefficientType needed = narrowest(order, 17, 28);
    return least == CoefficientType.STRING || needed == CoefficientType.LONG ? least : needed;
  }

  private static CoefficientType narrowest(int order, int longUpTo, int decimalUpTo) {
    if (order <= longUpTo) {
      return CoefficientType.LONG;
    }
    return order <= decimalUpTo ? CoefficientType.DECIMAL : CoefficientType.STRING;
  }
}
