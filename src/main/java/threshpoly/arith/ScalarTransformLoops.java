package threshpoly.arith;

/**
 * The transform's loops one value at a time. Remainders are taken in wrapping word arithmetic
 * rather than by fused multiply-add, which is very slow on processors that lack it.
 */
final class ScalarTransformLoops implements TransformLoops {
  /**
   * a·w modulo p. Three roundings of 2⁻⁵³ on a quotient below 2⁴⁹·s, where s is the product of the
   * operands' sizes, leave a result of size at most 1/2 + 3s/16.
   */
  private static double times(double a, double w, double p, double inverse) {
    long quotient = (long) Math.rint(a * w * inverse);
    return (double) (((long) a) * ((long) w) - quotient * ((long) p));
  }

  /** To size below 1/2. Exact, as the quotient is at most 8 and so its product with p is. */
  private static double reduce(double a, double p, double inverse) {
    return a - Math.rint(a * inverse) * p;
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void forward2(double[] a, int from, int to, int half, double[] twiddles, double p) {
    double inverse = 1 / p;
    for (int block = from; block < to; block += 2 * half) {
      for (int j = 0; j < half; j++) {
        double x = a[block + j];
        double y = a[block + half + j];
        a[block + j] = reduce(x + y, p, inverse);
        a[block + half + j] = times(x - y, twiddles[half + j], p, inverse);
      }
    }
  }

  @Override
  public void forward4(double[] a, int from, int to, int quarter, double[] twiddles, double p) {
    forward2(a, from, to, 2 * quarter, twiddles, p);
    forward2(a, from, to, quarter, twiddles, p);
  }

  @Override
  public void forwardLast(double[] a, int from, int to, double[] twiddles, double p) {
    double inverse = 1 / p;
    for (int i = from; i < to; i += 2) {
      double x = a[i];
      double y = a[i + 1];
      a[i] = reduce(x + y, p, inverse);
      a[i + 1] = reduce(x - y, p, inverse);
    }
  }

  @Override
  public void inverse2(double[] a, int from, int to, int half, double[] twiddles, double p) {
    double inverse = 1 / p;
    for (int block = from; block < to; block += 2 * half) {
      for (int j = 0; j < half; j++) {
        double x = reduce(a[block + j], p, inverse);
        double y = times(a[block + half + j], twiddles[half + j], p, inverse);
        a[block + j] = x + y;
        a[block + half + j] = x - y;
      }
    }
  }

  @Override
  public void inverse4(double[] a, int from, int to, int quarter, double[] twiddles, double p) {
    inverse2(a, from, to, quarter, twiddles, p);
    inverse2(a, from, to, 2 * quarter, twiddles, p);
  }

  @Override
  public void inverseFirst(double[] a, int from, int to, double[] twiddles, double p) {
    forwardLast(a, from, to, twiddles, p);
  }

  @Override
  public void scale(double[] a, int from, int to, int length, double w, double p) {
    double inverse = 1 / p;
    for (int i = 0; i < length; i++) {
      a[to + i] = reduce(times(a[from + i], w, p, inverse), p, inverse);
    }
  }

  @Override
  public void scaleAdd(double[] a, double w, double[] b, double p) {
    double inverse = 1 / p;
    for (int i = 0; i < a.length; i++) {
      a[i] = times(a[i], w, p, inverse) + b[i];
    }
  }

  @Override
  public void multiply(double[] a, int to, int x, double[] b, int y, int length, double p) {
    double inverse = 1 / p;
    for (int i = 0; i < length; i++) {
      a[to + i] = times(a[x + i], b[y + i], p, inverse);
    }
  }

  @Override
  public void multiplyAdd(
      double[] a, int to, int x, int x2, double[] b, int y, int y2, int length, double p) {
    double inverse = 1 / p;
    for (int i = 0; i < length; i++) {
      double sum = times(a[x + i], b[y + i], p, inverse) + times(a[x2 + i], b[y2 + i], p, inverse);
      a[to + i] = reduce(sum, p, inverse);
    }
  }

  @Override
  public void load(long[] source, double[] a, int to) {
    for (int i = 0; i < source.length; i++) {
      a[to + i] = (double) source[i];
    }
  }

  @Override
  public void loadWide(long[] source, double[] a, int to, double p) {
    for (int i = 0; i < source.length; i++) {
      a[to + i] = narrow(source[i], p);
    }
  }

  /** The quotient is below 2¹⁴, so the result has size at most 1/2 + 2⁻³⁷. */
  static double narrow(long word, double p) {
    return (double) (word - (long) Math.rint((double) word / p) * (long) p);
  }

  @Override
  public void store(double[] a, int from, long[] target, int length, double w, double p) {
    double inverse = 1 / p;
    for (int i = 0; i < length; i++) {
      target[i] = word(a[from + i], w, p, inverse);
    }
  }

  @Override
  public void multiplyWords(long[] target, long[] factors, int length, double p) {
    double inverse = 1 / p;
    for (int i = 0; i < length; i++) {
      target[i] = word((double) target[i], (double) factors[i], p, inverse);
    }
  }

  /** a·w in [0, p), for sizes whose product is at most 1. */
  static long word(double a, double w, double p, double inverse) {
    long signed = (long) times(a, w, p, inverse);
    return signed + ((signed >> 63) & (long) p);
  }
}
