package threshpoly.arith;

/**
 * The inner loops of the number-theoretic transform, on integers held in doubles.
 *
 * <p>Below, sizes are in units of the modulus p &lt; 2⁴⁹. Every loop takes values of size at most 2
 * and leaves values of size at most 2; twiddles and scale factors have size at most 1/2. Unless a
 * method says otherwise, its length is a multiple of {@link #lanes}.
 *
 * <p>A twiddle table holds ω^j at index m + j, for j &lt; m and ω of order 2m.
 */
interface TransformLoops {
  /** The number of values that a loop handles at once. */
  int lanes();

  /** One level of decimation in frequency, on each block of 2·half values in [from, to). */
  void forward2(double[] a, int from, int to, int half, double[] twiddles, double p);

  /** Two such levels, on each block of 4·quarter values. */
  void forward4(double[] a, int from, int to, int quarter, double[] twiddles, double p);

  /**
   * All the levels of each block of 2·lanes values, leaving them in an order of the loop's choice.
   * The table's first 2·lanes entries must be there.
   */
  void forwardLast(double[] a, int from, int to, double[] twiddles, double p);

  /** Undoes {@link #forward2} but for a factor of 2, given the inverse twiddles. */
  void inverse2(double[] a, int from, int to, int half, double[] twiddles, double p);

  /** Undoes {@link #forward4} but for a factor of 4. */
  void inverse4(double[] a, int from, int to, int quarter, double[] twiddles, double p);

  /** Undoes {@link #forwardLast} but for a factor of 2·lanes. */
  void inverseFirst(double[] a, int from, int to, double[] twiddles, double p);

  /** a[to + i] = a[from + i]·w, of size below 1/2. Any length. */
  void scale(double[] a, int from, int to, int length, double w, double p);

  /** a[i] = a[i]·w + b[i] over the whole of a, for b of size at most 1. */
  void scaleAdd(double[] a, double w, double[] b, double p);

  /** a[to + i] = a[x + i]·b[y + i]. */
  void multiply(double[] a, int to, int x, double[] b, int y, int length, double p);

  /** a[to + i] = a[x + i]·b[y + i] + a[x2 + i]·b[y2 + i]. */
  void multiplyAdd(
      double[] a, int to, int x, int x2, double[] b, int y, int y2, int length, double p);

  /** Copies words in [0, 2p] to a[to…]. Any length. */
  void load(long[] source, double[] a, int to);

  /** Reduces words in [0, 2⁶²) to a[to…], for p &gt; 2⁴⁸. Any length. */
  void loadWide(long[] source, double[] a, int to, double p);

  /** target[i] = a[from + i]·w, in [0, p). Any length. */
  void store(double[] a, int from, long[] target, int length, double w, double p);

  /** target[i] = target[i]·factors[i], for words in [0, p). Any length. */
  void multiplyWords(long[] target, long[] factors, int length, double p);
}
