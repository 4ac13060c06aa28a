package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Arrays;
import threshpoly.graph.Integers;

/**
 * A proven upper bound on each coefficient of a chain's core.
 *
 * <p>Replace every coefficient in the chain by its size, and let F be the resulting polynomial.
 * Then |c[k]| ≤ F(ρ)/ρ^k for every radius ρ &gt; 0. F is evaluated in logarithms, with every
 * operation rounded up, and the best of a few radii is taken.
 */
final class SizeBound {
  private static final double[] LOG_RADII = {
    0, -4, -2.5, -1.5, -1, -0.5, 0.5, 1, 1.5, 2, 3, 4, 5, 6, 7, 8, 10, 13, 17, 22
  };

  /** Up to this many coefficients one radius is used: finding the best costs more than it saves. */
  private static final int ONE_RADIUS_UP_TO = 256;

  /** Added at each step. Logarithms stay below 2³⁰, where a rounding is at most 2⁻²³. */
  private static final double SLACK = 1e-6;

  private static final int STEPS_PER_BIT = 128;

  /** log₂(1 + 2^-d) at the start of each step of d, and so an upper bound within the step. */
  private static final double[] LOG_SUMS = new double[20 * STEPS_PER_BIT];

  static {
    Arrays.setAll(LOG_SUMS, i -> log2(1 + Math.pow(2, -i / (double) STEPS_PER_BIT)) + SLACK);
  }

  private final double[] logValues;

  SizeBound(Chain chain) {
    int radii = chain.coreLength() <= ONE_RADIUS_UP_TO ? 1 : LOG_RADII.length;
    double[] t = new double[radii];
    Arrays.setAll(t, r -> log2(chain.variableAt(Math.pow(2, LOG_RADII[r]))));
    double[] a = new double[radii];
    double[] b = new double[radii];
    Arrays.fill(b, Double.NEGATIVE_INFINITY);
    long[] words = new long[8];
    double[] f = new double[8];
    for (int i = chain.size() - 1; i >= 0; i--) {
      logEntries(chain, i, words, f);
      for (int r = 0; r < radii; r++) {
        double next = sum(a[r] + sum(f[0], f[1] + t[r]), b[r] + sum(f[4], f[5] + t[r]));
        b[r] = sum(a[r] + sum(f[2], f[3] + t[r]), b[r] + sum(f[6], f[7] + t[r]));
        a[r] = next;
      }
    }
    logValues = new double[radii];
    for (int r = 0; r < radii; r++) {
      double radius = Math.pow(2, LOG_RADII[r]);
      logValues[r] =
          sum(a[r], b[r] + log2(chain.columnAt(radius))) + chain.ones() * log2(1 + radius) + SLACK;
    }
  }

  private static void logEntries(Chain chain, int factor, long[] words, double[] logs) {
    if (chain.words(factor, words)) {
      Arrays.setAll(logs, e -> log2((double) Math.abs(words[e])));
    } else {
      BigInteger[] integers = chain.integers(factor);
      Arrays.setAll(logs, e -> Integers.log2(integers[e]));
    }
  }

  private static double log2(double x) {
    return x == 0 ? Double.NEGATIVE_INFINITY : x == 1 ? 0 : Math.log(x) / Math.log(2);
  }

  /** An upper bound on log₂(2^x + 2^y). */
  private static double sum(double x, double y) {
    // If both are minus infinity, the gap is NaN, which converts to 0.
    int step = (int) (Math.abs(x - y) * STEPS_PER_BIT);
    return (x > y ? x : y) + LOG_SUMS[Math.min(step, LOG_SUMS.length - 1)];
  }

  /** The bits that hold the size of every coefficient in [from, to). */
  double bits(int from, int to) {
    double best = Double.POSITIVE_INFINITY;
    for (int r = 0; r < logValues.length; r++) {
      best = Math.min(best, logValues[r] - LOG_RADII[r] * (LOG_RADII[r] < 0 ? to - 1 : from));
    }
    return Math.max(1, best);
  }
}
