package threshpoly.arith;

import java.util.Arrays;

/** Cyclic products of polynomial matrices modulo a transform prime. Not thread-safe. */
final class Convolver {
  /**
   * Skipping six doubles after an array's 16-byte header puts a large array's vectors on cache
   * lines, since collectors start such arrays on a page.
   */
  private static final int ALIGN = 6;

  private final TransformLoops loops;
  private final Transform[] transforms = new Transform[Garner.MAX_PRIMES];
  private double[] work = new double[0];

  Convolver(TransformLoops loops) {
    this.loops = loops;
    Arrays.setAll(transforms, i -> new Transform(loops, TransformPrime.get(i)));
  }

  /**
   * The first `length` coefficients of each entry of left·right modulo x^size - 1 and the prime.
   * Each operand is transformed once, so a 2×2 product takes 8 forward and 4 inverse transforms.
   *
   * @param slot which set of twiddle tables to use; a slot is fastest when its prime stays the same
   * @param wide whether a coefficient may exceed twice the prime
   */
  long[][] convolve(
      PolynomialMatrix left,
      PolynomialMatrix right,
      int size,
      int length,
      TransformPrime prime,
      int slot,
      boolean wide) {
    Transform transform = transforms[slot];
    transform.use(prime);
    double p = (double) prime.value();
    int rightAt = ALIGN + left.entries().length * size;
    int productAt = rightAt + right.entries().length * size;
    long[][] product = new long[left.rows() * right.columns()][];
    int end = productAt + product.length * size;
    if (work.length < end) {
      work = new double[end];
    }
    load(left, ALIGN, size, p, wide);
    load(right, rightAt, size, p, wide);
    transform.forward(work, ALIGN, productAt, size);
    for (int i = 0; i < product.length; i++) {
      int to = productAt + i * size;
      int x = ALIGN + i / right.columns() * left.columns() * size;
      int y = rightAt + i % right.columns() * size;
      if (left.columns() == 1) {
        loops.multiply(work, to, x, work, y, size, p);
      } else {
        loops.multiplyAdd(work, to, x, x + size, work, y, y + right.columns() * size, size, p);
      }
    }
    transform.inverse(work, productAt, end, size);
    for (int i = 0; i < product.length; i++) {
      product[i] = new long[length];
      int count = Math.min(length, size);
      loops.store(work, productAt + i * size, product[i], count, transform.normaliser(size), p);
    }
    return product;
  }

  private void load(PolynomialMatrix matrix, int from, int size, double p, boolean wide) {
    int at = from;
    for (long[] entry : matrix.entries()) {
      if (wide) {
        loops.loadWide(entry, work, at, p);
      } else {
        loops.load(entry, work, at);
      }
      Arrays.fill(work, at + entry.length, at + size, 0);
      at += size;
    }
  }
}
