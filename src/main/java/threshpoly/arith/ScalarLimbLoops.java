package threshpoly.arith;

/** The limb loops one value at a time. */
final class ScalarLimbLoops implements LimbLoops {
  @Override
  public void addNext(long[] a, int from, int to) {
    for (int i = from; i < to; i++) {
      a[i] += a[i + 1];
    }
  }

  @Override
  public void addNextTwice(long[] a, int from, int to) {
    for (int i = from; i < to; i++) {
      a[i] += 2 * a[i + 1] + a[i + 2];
    }
  }

  @Override
  public void addMultiple(long[] a, int to, long[] b, int from, int length, long factor) {
    for (int i = 0; i < length; i++) {
      a[to + i] += factor * b[from + i];
    }
  }

  @Override
  public boolean carry(long[] limbs, long[] carries, int from, int to) {
    long any = 0;
    for (int i = from; i < to; i++) {
      long multiple = Math.floorDiv(limbs[i] + WORD_BASE / 2, WORD_BASE);
      limbs[i] += carries[i] - multiple * WORD_BASE;
      carries[i] = multiple;
      any |= multiple;
    }
    return any != 0;
  }

  @Override
  public void carry(double[] limbs, int from, int length) {
    double carry = 0;
    for (int i = from; i < from + length; i++) {
      double multiple = Math.rint(limbs[i] * (1.0 / DOUBLE_BASE));
      limbs[i] = limbs[i] - multiple * DOUBLE_BASE + carry;
      carry = multiple;
    }
  }

  @Override
  public void combine(
      double[] weights, double[] basis, int terms, int width, double[] out, int to, int stride) {
    for (int i = 0; i < width; i++) {
      double sum0 = 0;
      double sum1 = 0;
      double sum2 = 0;
      double sum3 = 0;
      for (int j = 0; j < terms; j++) {
        double limb = basis[j * width + i];
        sum0 += weights[j * ROWS] * limb;
        sum1 += weights[j * ROWS + 1] * limb;
        sum2 += weights[j * ROWS + 2] * limb;
        sum3 += weights[j * ROWS + 3] * limb;
      }
      out[to + i] = sum0;
      out[to + stride + i] = sum1;
      out[to + 2 * stride + i] = sum2;
      out[to + 3 * stride + i] = sum3;
    }
  }
}
