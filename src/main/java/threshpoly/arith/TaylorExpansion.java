package threshpoly.arith;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Expansion in O(n log n) where the factorials are invertible. With s = 2x + 1, z is s², so a
 * Taylor shift by 1 leads to x. That is half of a convolution:
 *
 * <pre>k!·[t^k] f(t + 1) = Σ j!·f[j] / (j - k)!</pre>
 */
final class TaylorExpansion implements Expansion {
  private final PolynomialRing ring;
  private final Modulus modulus;
  private final long[] factorials;
  private final long[] inverses;

  /** The inverse factorials, last first. */
  private final long[] reversed;

  private TaylorExpansion(PolynomialRing ring, long[] factorials, long[] inverses) {
    this.ring = ring;
    this.modulus = ring.modulus();
    this.factorials = factorials;
    this.inverses = inverses;
    reversed = new long[inverses.length];
    for (int i = 0; i < reversed.length; i++) {
      reversed[i] = inverses[reversed.length - 1 - i];
    }
  }

  /** Null if the modulus has a factor among the numbers whose factorials are needed. */
  static @Nullable TaylorExpansion of(PolynomialRing ring, int length, int power) {
    Modulus modulus = ring.modulus();
    // An even modulus fails on 2!.
    int last = Math.max(2, Math.max(2 * length - 1, power));
    if (modulus.value() <= last) {
      return null;
    }
    // A plain loop would wait for each product in turn. With window[j] = (j + 1)⋯(j + span), span
    // of them are under way at once, upwards for the factorials and downwards for their inverses.
    int span = 4 * ResidueLoops.STRIDE;
    long[] window = new long[last + 1];
    for (int j = 0; j < last; j++) {
      window[j] = j + 1L;
    }
    for (int known = 1; known < Math.min(span, last); known *= 2) {
      ring.scale(window, 0, window, known, last - known);
    }
    long[] factorials = new long[last + 1];
    factorials[0] = 1;
    int rest = Math.max(0, last + 1 - span);
    for (int j = 1; j <= last - rest; j++) {
      factorials[j] = modulus.multiply(factorials[j - 1], j);
    }
    System.arraycopy(window, 0, factorials, last + 1 - rest, rest);
    ring.scale(factorials, span, factorials, 0, rest);
    window[last] = modulus.inverse(factorials[last]);
    for (int j = last; j > rest; j--) {
      window[j - 1] = modulus.multiply(window[j], j);
    }
    for (int end = rest; end > 0; end -= span) {
      int start = Math.max(0, end - span);
      ring.scale(window, start, window, start + span, end - start);
    }
    return window[last] == 0 ? null : new TaylorExpansion(ring, factorials, window);
  }

  @Override
  public boolean takesZ() {
    return true;
  }

  @Override
  public long[] expand(long[] a, long[] b, int power) {
    int length = 2 * a.length;
    long[] inS = new long[length];
    for (int j = 0; j < a.length; j++) { // 2·(a + x·b) = 2a - b + s·b
      inS[2 * j] = modulus.subtract(modulus.add(a[j], a[j]), b[j]);
      inS[2 * j + 1] = b[j];
    }
    ring.scale(inS, factorials);
    long[] kernel =
        length == reversed.length
            ? reversed
            : Arrays.copyOfRange(reversed, reversed.length - length, reversed.length);
    long[] inX =
        ring.multiply(
                new PolynomialMatrix(1, inS),
                new PolynomialMatrix(1, kernel),
                length - 1,
                2 * length - 1)
            .entry(0, 0);
    ring.scale(inX, inverses);
    // The shift gave powers of 2x, and the operands came with 2^(length - 1) too much.
    ring.scale(inX, powersOfTwo(modulus.power((modulus.value() + 1) / 2, length - 1L), inS));
    return power == 0 ? inX : ring.multiply(inX, binomials(power));
  }

  private long[] binomials(int power) {
    long[] binomials = new long[power + 1];
    Arrays.fill(binomials, factorials[power]);
    ring.scale(binomials, inverses);
    ring.scale(binomials, 0, reversed, reversed.length - binomials.length, binomials.length);
    return binomials;
  }

  /** Fills the array, from the first value on. */
  private long[] powersOfTwo(long first, long[] powers) {
    int length = powers.length;
    powers[0] = first;
    long step = 2;
    for (int known = 1; known < length; known *= 2) {
      int count = Math.min(known, length - known);
      Arrays.fill(powers, known, known + count, step);
      ring.scale(powers, known, powers, 0, count);
      step = modulus.multiply(step, step);
    }
    return powers;
  }
}
