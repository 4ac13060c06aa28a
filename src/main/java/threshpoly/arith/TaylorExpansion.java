package threshpoly.arith;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Expansion in O(n log n) where the factorials are invertible. With y = x + 1/2, u is y² - 1/4, so
 * two Taylor shifts do it, and a shift is one convolution:
 *
 * <pre>k!·[x^k] f(x + c) = Σ j!·f[j] · c^(j-k)/(j-k)!</pre>
 */
final class TaylorExpansion implements Expansion {
  private final PolynomialRing ring;
  private final Modulus modulus;
  private final long half;
  private final long[] factorials;
  private final long[] inverseFactorials;

  private TaylorExpansion(PolynomialRing ring, long[] factorials, long lastInverse) {
    this.ring = ring;
    this.modulus = ring.modulus();
    this.half = (modulus.value() + 1) / 2;
    this.factorials = factorials;
    long[] descending = new long[factorials.length];
    Arrays.setAll(descending, i -> factorials.length - i);
    descending[0] = lastInverse;
    inverseFactorials = reversed(runningProducts(ring, descending), descending.length);
  }

  /** Null if the modulus has a factor among the numbers whose factorials are needed. */
  static @Nullable TaylorExpansion of(PolynomialRing ring, int length, int power) {
    int last = Math.max(2 * length, power);
    if (ring.modulus().value() <= last) {
      return null;
    }
    long[] factorials = new long[last + 1];
    Arrays.setAll(factorials, i -> Math.max(1, i));
    long inverse = ring.modulus().inverse(runningProducts(ring, factorials)[last]);
    return inverse == 0 ? null : new TaylorExpansion(ring, factorials, inverse);
  }

  @Override
  public long[] expand(long[] a, long[] b, int power) {
    long[][] inSquare = shift(modulus.subtract(0, modulus.multiply(half, half)), a, b);
    long[] inY = new long[2 * a.length];
    for (int j = 0; j < a.length; j++) {
      long odd = inSquare[1][j]; // x·b = (y - 1/2)·b
      inY[2 * j] = modulus.subtract(inSquare[0][j], (odd >> 1) + (-(odd & 1) & half));
      inY[2 * j + 1] = odd;
    }
    long[] inX = shift(half, inY)[0];
    return power == 0 ? inX : ring.multiply(inX, binomials(power));
  }

  private long[][] shift(long by, long[]... polynomials) {
    int length = polynomials[0].length;
    long[][] weighted = new long[polynomials.length][];
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] = polynomials[i].clone();
      ring.scale(weighted[i], factorials);
    }
    long[] exponential = powers(by, length);
    ring.scale(exponential, inverseFactorials);
    PolynomialMatrix kernel = new PolynomialMatrix(1, reversed(exponential, length));
    long[][] shifted = ring.multiply(new PolynomialMatrix(1, weighted), kernel).entries();
    for (int i = 0; i < shifted.length; i++) {
      shifted[i] = Arrays.copyOfRange(shifted[i], length - 1, 2 * length - 1);
      ring.scale(shifted[i], inverseFactorials);
    }
    return shifted;
  }

  private long[] binomials(int power) {
    long[] binomials = new long[power + 1];
    Arrays.fill(binomials, factorials[power]);
    ring.scale(binomials, inverseFactorials);
    ring.scale(binomials, reversed(inverseFactorials, power + 1));
    return binomials;
  }

  private long[] powers(long base, int length) {
    long[] powers = new long[length];
    powers[0] = 1;
    long step = base;
    for (int known = 1; known < length; known *= 2) {
      long[] next = new long[Math.min(known, length - known)];
      Arrays.fill(next, step);
      ring.scale(next, powers);
      System.arraycopy(next, 0, powers, known, next.length);
      step = modulus.multiply(step, step);
    }
    return powers;
  }

  /**
   * Replaces each value by the product of all up to it. A plain loop would wait for each product in
   * turn; this one runs on the products of neighbours, so that most of the work is on vectors.
   */
  private static long[] runningProducts(PolynomialRing ring, long[] values) {
    int pairs = values.length / 2;
    if (pairs == 0) {
      return values;
    }
    long[] odd = new long[pairs];
    long[] even = new long[values.length - pairs];
    Arrays.setAll(odd, i -> values[2 * i + 1]);
    Arrays.setAll(even, i -> values[2 * i]);
    ring.scale(odd, even);
    runningProducts(ring, odd);
    long[] laterEven = Arrays.copyOfRange(even, 1, even.length);
    ring.scale(laterEven, odd);
    for (int i = 0; i < pairs; i++) {
      values[2 * i + 1] = odd[i];
    }
    for (int i = 0; i < laterEven.length; i++) {
      values[2 * i + 2] = laterEven[i];
    }
    return values;
  }

  private static long[] reversed(long[] values, int length) {
    long[] reversed = new long[length];
    for (int i = 0; i < length; i++) {
      reversed[i] = values[length - 1 - i];
    }
    return reversed;
  }
}
