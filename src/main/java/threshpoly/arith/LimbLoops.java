package threshpoly.arith;

/**
 * The inner loops of long arithmetic in powers of ten. A loop may run on to the next multiple of
 * {@link #STRIDE} values, so callers keep that many zeros after their data.
 */
interface LimbLoops {
  int STRIDE = 8;

  /** The base of limbs held in words. */
  long WORD_BASE = 1_000_000_000_000_000L;

  /** The base of limbs held in doubles, small enough to be convolved modulo one prime. */
  int DOUBLE_BASE = 100_000;

  /** The number of rows that {@link #combine} takes at once. */
  int ROWS = 4;

  /** a[i] += a[i + 1], upwards from `from`. */
  void addNext(long[] a, int from, int to);

  /** a[i] += 2·a[i + 1] + a[i + 2], which is {@link #addNext} twice. */
  void addNextTwice(long[] a, int from, int to);

  /** a[to + i] += factor·b[from + i]. */
  void addMultiple(long[] a, int to, long[] b, int from, int length, long factor);

  /**
   * Takes a multiple of the base out of each limb, leaving at most 0.50001 of the base, and then
   * adds carries[i] to the limb and puts the multiple in its place.
   *
   * @return whether any multiple is not zero
   */
  boolean carry(long[] limbs, long[] carries, int from, int to);

  /**
   * One round of carries along a number: from limbs of size s to size base/2 + s/base + 1. The limb
   * before the first is read and must be zero.
   */
  void carry(double[] limbs, int from, int length);

  /**
   * A matrix product that is exact while its sums stay below 2⁵³: for r &lt; ROWS and i &lt; width,
   * out[to + r·stride + i] = Σ weights[j·ROWS + r]·basis[j·width + i] over j &lt; terms. The width
   * is a multiple of 2·STRIDE.
   */
  void combine(
      double[] weights, double[] basis, int terms, int width, double[] out, int to, int stride);
}
