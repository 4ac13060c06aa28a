package threshpoly.kernel;

import java.util.Arrays;

/** Eigenvalues that need no arithmetic, each a fraction with a multiplicity. Some may be equal. */
final class KnownRoots {
  private int count;
  private long[] numerators = new long[4];
  private int[] slopes = new int[4];
  private int[] multiplicities = new int[4];

  void add(long numerator, int slope, int multiplicity) {
    if (multiplicity == 0) {
      return;
    }
    // A matrix without degrees has just two values, over and over.
    for (int i = Math.max(0, count - 2); i < count; i++) {
      if (numerators[i] == numerator && slopes[i] == slope) {
        multiplicities[i] += multiplicity;
        return;
      }
    }
    if (count == slopes.length) {
      numerators = Arrays.copyOf(numerators, 2 * count);
      slopes = Arrays.copyOf(slopes, 2 * count);
      multiplicities = Arrays.copyOf(multiplicities, 2 * count);
    }
    numerators[count] = numerator;
    slopes[count] = slope;
    multiplicities[count++] = multiplicity;
  }

  int count() {
    return count;
  }

  long numerator(int index) {
    return numerators[index];
  }

  int slope(int index) {
    return slopes[index];
  }

  double value(int index) {
    return slopes[index] == 1
        ? (double) numerators[index]
        : (double) numerators[index] / slopes[index];
  }

  int multiplicity(int index) {
    return multiplicities[index];
  }

  /** A factor for each, as often as it stands, but for the factors x if those are not wanted. */
  Roots factors(boolean withZeros) {
    int total = 0;
    boolean monic = true;
    for (int i = 0; i < count; i++) {
      total += withZeros || !isZero(i) ? multiplicities[i] : 0;
      monic &= slopes[i] == 1;
    }
    long[] roots = new long[total];
    int[] leads = monic ? null : new int[total];
    for (int i = 0, at = 0; i < count; i++) {
      int end = at + (withZeros || !isZero(i) ? multiplicities[i] : 0);
      Arrays.fill(roots, at, end, numerators[i]);
      if (leads != null) {
        Arrays.fill(leads, at, end, slopes[i]);
      }
      at = end;
    }
    return Roots.of(roots, leads);
  }

  private boolean isZero(int index) {
    return numerators[index] == 0 && slopes[index] == 1;
  }
}
