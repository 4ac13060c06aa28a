package threshpoly.kernel;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.PolynomialMatrix;

/**
 * Products of factors in wrapping word arithmetic, which is exact whenever the result fits. The
 * same product of the entries' sizes, in doubles, shows that it does.
 */
final class WordProduct {
  /** Below 2⁶² by far more than the few roundings of 2⁻⁵³ that each factor adds to a bound. */
  private static final double FITS = 0x1.fp61;

  /** A longer product overflows unless nearly all its factors are trivial. */
  private static final int MAX_FACTORS = 128;

  private WordProduct() {}

  /** The first rows of a product of factors, or null if a coefficient might reach 2⁶². */
  static @Nullable PolynomialMatrix of(Chain chain, int from, int to, int rows) {
    long[] factor = new long[8];
    for (int row = 0; row < rows; row++) {
      if (!(bound(chain, from, to, row, 1, 1, factor) < FITS)) {
        return null;
      }
    }
    return multiply(chain, from, to, rows, factor);
  }

  /** All the polynomial's coefficients, or null if one might reach 2⁶². */
  static long @Nullable [] polynomial(Chain chain) {
    long[] factor = new long[8];
    double bound = bound(chain, 0, chain.size(), 0, chain.variableAt(1), chain.columnAt(1), factor);
    if (chain.ones() > 62 || !(bound * (double) (1L << chain.ones()) < FITS)) {
      return null;
    }
    long[] core = chain.coreInWords(multiply(chain, 0, chain.size(), 1, factor));
    long[] coefficients = new long[chain.degree() + 1];
    System.arraycopy(core, 0, coefficients, chain.shift(), chain.coreLength());
    return coefficients;
  }

  /** The sum of the sizes of a row's coefficients, with weight t^k, against the column (1, y). */
  private static double bound(
      Chain chain, int from, int to, int row, double t, double y, long[] f) {
    if (to - from > MAX_FACTORS) {
      return Double.POSITIVE_INFINITY;
    }
    double a = 1.0 - row;
    double b = row;
    for (int i = to - 1; i >= from; i--) {
      if (!chain.words(i, f)) {
        return Double.POSITIVE_INFINITY;
      }
      double next = a * size(f, 0, t) + b * size(f, 4, t);
      b = a * size(f, 2, t) + b * size(f, 6, t);
      a = next;
    }
    return a + b * y;
  }

  private static double size(long[] factor, int entry, double t) {
    return (double) Math.abs(factor[entry]) + t * (double) Math.abs(factor[entry + 1]);
  }

  private static PolynomialMatrix multiply(Chain chain, int from, int to, int rows, long[] f) {
    long[][] entries = new long[2 * rows][];
    Arrays.setAll(entries, i -> new long[to - from + 1]);
    for (int row = 0; row < rows; row++) {
      entries[3 * row][0] = 1;
    }
    for (int i = to - 1; i >= from; i--) {
      chain.words(i, f);
      for (int row = 0; row < rows; row++) {
        multiplyRow(entries[2 * row], entries[2 * row + 1], to - i, f);
      }
    }
    return new PolynomialMatrix(2, entries);
  }

  /** The coefficients of t form a lower triangular matrix in every chain, so f[3] is zero. */
  private static void multiplyRow(long[] a, long[] b, int degree, long[] f) {
    long a0 = f[0];
    long a1 = f[1];
    long b0 = f[2];
    long c0 = f[4];
    long c1 = f[5];
    long d0 = f[6];
    long d1 = f[7];
    long lowerA = 0;
    long lowerB = 0;
    for (int k = 0; k <= degree; k++) {
      long x = a[k];
      long y = b[k];
      a[k] = x * a0 + y * c0 + lowerA * a1 + lowerB * c1;
      b[k] = x * b0 + y * d0 + lowerB * d1;
      lowerA = x;
      lowerB = y;
    }
  }
}
