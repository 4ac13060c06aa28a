package threshpoly.arith;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * For a range of transform primes with product P, forms Σ y[i]·P/p[i] in base 10⁵: a matrix product
 * for a few primes, and above that the halves' sums times each other's P. Not thread-safe.
 *
 * <p>Every number here has limbs of size at most 10⁵/2 + 2. In that form the limbs above a number's
 * length are zero, since the lower ones could not cancel them.
 */
final class RemainderTree {
  /**
   * The most primes of a matrix product: their sum has 252 limbs, so two such fit a transform of
   * 256·2 points. Its 170 terms are each below 2²⁵·2¹⁶, and their sum below 2⁴⁹.
   */
  static final int LEAF_PRIMES = 85;

  /** Numbers in one call. A leaf's basis is read from the far caches once for all of them. */
  static final int BATCH = 32;

  /** Each number is preceded by zeros, for {@link LimbLoops#carry(double[], int, int)}. */
  static final int MARGIN = 8;

  private static final int BASE = LimbLoops.DOUBLE_BASE;
  private static final double SPLIT = 0x1p25;

  private final Engine engine;
  private final Transform transform;
  private final int from;
  private final int to;
  private final int length;
  private final int width;
  private final @Nullable RemainderTree low;
  private final @Nullable RemainderTree high;

  /** A leaf's P/p[i] and 2²⁵·P/p[i]; or the transforms of the high and low halves' P. */
  private final double[] basis;

  private final double[] product;
  private final double[] sums;
  private final double[] work;

  /** Leaves have at most leafPrimes primes. The bounds hold up to 340. */
  RemainderTree(Engine engine, Transform transform, int from, int to, int leafPrimes) {
    this.engine = engine;
    this.transform = transform;
    this.from = from;
    this.to = to;
    int primes = to - from;
    // A sum is below primes·P, and the top limb of this form holds a little under half the base.
    length = (int) Math.ceil((primes * 49 * Math.log10(2) + Math.log10(2.1 * primes)) / 5);
    width = (length + 15) & -16;
    product = new double[MARGIN + width];
    sums = new double[BATCH * stride() + MARGIN];
    if (primes <= leafPrimes) {
      low = null;
      high = null;
      basis = new double[2 * primes * width];
      work = new double[2 * primes * LimbLoops.ROWS];
      buildLeaf();
    } else {
      int middle = from + leafPrimes * Integer.highestOneBit((primes - 1) / leafPrimes);
      low = new RemainderTree(engine, transform, from, middle, leafPrimes);
      high = new RemainderTree(engine, transform, middle, to, leafPrimes);
      // Three rounds of carries reach three limbs past the convolution.
      int size = Transform.sizeFor(low.length + high.length + 2);
      basis = new double[2 * size];
      work = new double[MARGIN + 2 * size];
      buildBranch(low, high);
    }
  }

  int length() {
    return length;
  }

  /** Number k of a batch starts at k·stride + MARGIN. */
  int stride() {
    return MARGIN + width;
  }

  /** P, after a margin. */
  double[] product() {
    return product;
  }

  private void buildLeaf() {
    long[] limbs = new long[width];
    limbs[0] = 1;
    for (int i = from; i < to; i++) {
      multiply(limbs, TransformPrime.get(i).value());
    }
    balance(limbs, 1, product, MARGIN);
    long[] quotient = new long[width];
    for (int i = from; i < to; i++) {
      divide(limbs, TransformPrime.get(i).value(), quotient);
      balance(quotient, 1, basis, 2 * (i - from) * width);
      balance(quotient, (long) SPLIT, basis, (2 * (i - from) + 1) * width);
    }
  }

  /** In place, on limbs in [0, base). The factor is split so that no product passes 2⁶³. */
  private static void multiply(long[] limbs, long factor) {
    long carry = 0;
    for (int i = 0; i < limbs.length; i++) {
      long limb = limbs[i];
      long lowPart = limb * (factor % BASE) + carry;
      limbs[i] = lowPart % BASE;
      carry = lowPart / BASE + limb * (factor / BASE);
    }
  }

  /** Long division. The estimate of a digit is off by at most one, and wrapping does the rest. */
  private static void divide(long[] limbs, long divisor, long[] quotient) {
    double scale = (double) BASE / (double) divisor;
    long remainder = 0;
    for (int i = limbs.length - 1; i >= 0; i--) {
      quotient[i] = (long) ((double) remainder * scale);
      remainder = remainder * BASE + limbs[i] - quotient[i] * divisor;
    }
    // The remainder is a multiple of the divisor, of size at most twice that.
    quotient[0] += remainder / divisor;
  }

  private static void balance(long[] limbs, long factor, double[] target, int at) {
    long carry = 0;
    for (int i = 0; i < limbs.length; i++) {
      long limb = limbs[i] * factor + carry;
      carry = Math.floorDiv(limb + BASE / 2, BASE);
      target[at + i] = (double) (limb - carry * BASE);
    }
  }

  private void buildBranch(RemainderTree lowHalf, RemainderTree highHalf) {
    int size = basis.length / 2;
    double p = (double) TransformPrime.get(0).value();
    System.arraycopy(highHalf.product, MARGIN, basis, 0, highHalf.length);
    System.arraycopy(lowHalf.product, MARGIN, basis, size, lowHalf.length);
    transform.forward(basis, 0, 2 * size, size);
    System.arraycopy(basis, size, work, MARGIN, size);
    engine.transform().scale(basis, 0, 0, 2 * size, transform.normaliser(size), p);
    engine.transform().multiply(work, MARGIN, MARGIN, basis, 0, size, p);
    finish(product, MARGIN);
  }

  /**
   * The sums for a batch, in an array that the next call overwrites.
   *
   * @param weights y[i] of number k at [i][k], of size at most p/2
   */
  double[] sum(double[][] weights, int count) {
    if (low == null || high == null) {
      sumLeaf(weights, count);
      return sums;
    }
    double[] lowSums = low.sum(weights, count);
    double[] highSums = high.sum(weights, count);
    int size = basis.length / 2;
    double p = (double) TransformPrime.get(0).value();
    for (int k = 0; k < count; k++) {
      System.arraycopy(lowSums, k * low.stride() + MARGIN, work, MARGIN, low.length);
      Arrays.fill(work, MARGIN + low.length, MARGIN + size, 0);
      System.arraycopy(highSums, k * high.stride() + MARGIN, work, MARGIN + size, high.length);
      Arrays.fill(work, MARGIN + size + high.length, work.length, 0);
      transform.forward(work, MARGIN, work.length, size);
      engine.transform().multiplyAdd(work, MARGIN, MARGIN, MARGIN + size, basis, 0, size, size, p);
      finish(sums, k * stride() + MARGIN);
    }
    return sums;
  }

  /** From a transformed product in `work` to limbs. {@link Reconstruction} bounds the product. */
  private void finish(double[] target, int at) {
    int size = basis.length / 2;
    int used = Math.min(size, width + LimbLoops.STRIDE);
    transform.inverse(work, MARGIN, MARGIN + size, size);
    engine.transform().scale(work, MARGIN, MARGIN, used, 1, (double) TransformPrime.get(0).value());
    carry(work, MARGIN, used);
    System.arraycopy(work, MARGIN, target, at, length);
  }

  private void sumLeaf(double[][] weights, int count) {
    int rows = LimbLoops.ROWS;
    for (int first = 0; first < count; first += rows) {
      for (int i = from; i < to; i++) {
        for (int r = 0; r < rows; r++) {
          double weight = weights[i][first + r];
          double upper = Math.rint(weight * (1 / SPLIT));
          work[2 * (i - from) * rows + r] = weight - upper * SPLIT;
          work[(2 * (i - from) + 1) * rows + r] = upper;
        }
      }
      engine
          .limbs()
          .combine(work, basis, 2 * (to - from), width, sums, first * stride() + MARGIN, stride());
    }
    for (int k = 0; k < count; k++) {
      carry(sums, k * stride() + MARGIN, width);
    }
  }

  /** From limbs below 2⁴⁹ through 6·10⁹ and 1.1·10⁵ to base/2 + 2. */
  void carry(double[] limbs, int at, int count) {
    for (int round = 0; round < 3; round++) {
      engine.limbs().carry(limbs, at, count);
    }
  }
}
