package threshpoly.arith;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static threshpoly.arith.VectorTransformLoops.DOUBLES;
import static threshpoly.arith.VectorTransformLoops.LANES;
import static threshpoly.arith.VectorTransformLoops.LONGS;
import static threshpoly.arith.VectorTransformLoops.ROUND;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** The limb loops on vectors. Like {@link VectorTransformLoops}, they call no helper methods. */
final class VectorLimbLoops implements LimbLoops {
  /**
   * 2⁸⁰ over the base, below 2³¹. Its product with a limb's upper half, over 2⁴⁸, is the limb over
   * the base within 2³²/10¹⁵ (the lower half) + 2³¹/2⁴⁹ (this constant's rounding) &lt; 0.00001.
   */
  private static final long RECIPROCAL = Math.round(0x1p80 / WORD_BASE);

  @Override
  public void addNext(long[] a, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      LongVector.fromArray(LONGS, a, i).add(LongVector.fromArray(LONGS, a, i + 1)).intoArray(a, i);
    }
  }

  @Override
  public void addNextTwice(long[] a, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      LongVector next = LongVector.fromArray(LONGS, a, i + 1);
      LongVector.fromArray(LONGS, a, i)
          .add(next)
          .add(next.add(LongVector.fromArray(LONGS, a, i + 2)))
          .intoArray(a, i);
    }
  }

  @Override
  public void addMultiple(long[] a, int to, long[] b, int from, int length, long factor) {
    LongVector factors = LongVector.broadcast(LONGS, factor);
    for (int i = 0; i < length; i += LANES) {
      LongVector.fromArray(LONGS, b, from + i)
          .mul(factors)
          .add(LongVector.fromArray(LONGS, a, to + i))
          .intoArray(a, to + i);
    }
  }

  @Override
  public boolean carry(long[] limbs, long[] carries, int from, int to) {
    for (int i = from; i < to; i += LANES) {
      LongVector limb = LongVector.fromArray(LONGS, limbs, i);
      LongVector multiple =
          limb.lanewise(VectorOperators.ASHR, 32)
              .mul(RECIPROCAL)
              .add(1L << 47)
              .lanewise(VectorOperators.ASHR, 48);
      limb.sub(multiple.mul(WORD_BASE))
          .add(LongVector.fromArray(LONGS, carries, i))
          .intoArray(limbs, i);
      multiple.intoArray(carries, i);
    }
    int first = from;
    while (first < to && carries[first] == 0) {
      first++;
    }
    return first < to;
  }

  @Override
  public void carry(double[] limbs, int from, int length) {
    DoubleVector r = broadcast(DOUBLES, ROUND);
    DoubleVector inverse = broadcast(DOUBLES, 1.0 / DOUBLE_BASE);
    DoubleVector minusBase = broadcast(DOUBLES, -DOUBLE_BASE);
    // Downwards, so that each limb is read by its upper neighbour before it changes.
    for (int i = from + ((length - 1) & -LANES); i >= from; i -= LANES) {
      DoubleVector limb = fromArray(DOUBLES, limbs, i);
      DoubleVector carry = fromArray(DOUBLES, limbs, i - 1).fma(inverse, r).sub(r);
      limb.fma(inverse, r).sub(r).fma(minusBase, limb).add(carry).intoArray(limbs, i);
    }
  }

  @Override
  public void combine(
      double[] weights, double[] basis, int terms, int width, double[] out, int to, int stride) {
    for (int i = 0; i < width; i += 2 * LANES) {
      DoubleVector low0 = broadcast(DOUBLES, 0);
      DoubleVector low1 = low0;
      DoubleVector low2 = low0;
      DoubleVector low3 = low0;
      DoubleVector high0 = low0;
      DoubleVector high1 = low0;
      DoubleVector high2 = low0;
      DoubleVector high3 = low0;
      for (int j = 0; j < terms; j++) {
        DoubleVector low = fromArray(DOUBLES, basis, j * width + i);
        DoubleVector high = fromArray(DOUBLES, basis, j * width + i + LANES);
        DoubleVector weight = broadcast(DOUBLES, weights[j * ROWS]);
        low0 = low.fma(weight, low0);
        high0 = high.fma(weight, high0);
        weight = broadcast(DOUBLES, weights[j * ROWS + 1]);
        low1 = low.fma(weight, low1);
        high1 = high.fma(weight, high1);
        weight = broadcast(DOUBLES, weights[j * ROWS + 2]);
        low2 = low.fma(weight, low2);
        high2 = high.fma(weight, high2);
        weight = broadcast(DOUBLES, weights[j * ROWS + 3]);
        low3 = low.fma(weight, low3);
        high3 = high.fma(weight, high3);
      }
      low0.intoArray(out, to + i);
      high0.intoArray(out, to + i + LANES);
      low1.intoArray(out, to + stride + i);
      high1.intoArray(out, to + stride + i + LANES);
      low2.intoArray(out, to + 2 * stride + i);
      high2.intoArray(out, to + 2 * stride + i + LANES);
      low3.intoArray(out, to + 3 * stride + i);
      high3.intoArray(out, to + 3 * stride + i + LANES);
    }
  }
}
