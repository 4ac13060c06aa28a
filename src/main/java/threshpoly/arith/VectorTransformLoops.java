package threshpoly.arith;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;

/**
 * The transform's loops on vectors of four or eight doubles. Comments give the size of a value in
 * units of p, as in {@link TransformLoops}.
 *
 * <p>Two idioms recur, with q = -1/p and r = ROUND. They are written out each time because C2 stops
 * inlining helper methods in loops this large, and then boxes every vector, 10 times slower.
 *
 * <p><b>Reduction:</b> {@code x.fma(q, r).sub(r).fma(p, x)} takes size 8 to 1/2 + 2⁻⁵⁰, which for
 * an integer and an odd p is below 1/2.
 *
 * <p><b>Product:</b> with {@code h = x.mul(w)}, the reduction of h plus {@code x.fma(w, h.neg())}
 * is x·w modulo p, exactly, when the product s of the operands' sizes is at most 4. Then |xw/p| ≤
 * 4p &lt; 2⁵¹, so ROUND rounds it. Both h and q carry a relative error of 2⁻⁵³, so the quotient is
 * within 1/2 + sp·2⁻⁵² &lt; 1/2 + s/8 of xw/p, and that is the size of the result. Both terms are
 * integers below 2⁵³, so the fused operations that form them do not round.
 */
final class VectorTransformLoops implements TransformLoops {
  static final VectorSpecies<Double> DOUBLES =
      DoubleVector.SPECIES_PREFERRED.length() > 8
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  static final VectorSpecies<Long> LONGS = DOUBLES.withLanes(long.class);
  static final int LANES = DOUBLES.length();

  /**
   * Adding this to |x| &lt; 2⁵¹ rounds x to an integer, and leaves that in the low bits. It also
   * converts between words and doubles, for which Java 17 has no fast vector cast.
   */
  static final double ROUND = 0x1.8p52;

  private static final long ROUND_BITS = Double.doubleToRawLongBits(ROUND);

  private static final VectorShuffle<Double> SWAP_1 = swap(1);
  private static final VectorShuffle<Double> SWAP_2 = swap(2);
  private static final VectorShuffle<Double> SWAP_4 = swap(4);
  private static final VectorMask<Double> HAS_1 = VectorMask.fromLong(DOUBLES, 0b10101010);
  private static final VectorMask<Double> HAS_2 = VectorMask.fromLong(DOUBLES, 0b11001100);
  private static final VectorMask<Double> HAS_4 = VectorMask.fromLong(DOUBLES, 0b11110000);
  private static final VectorShuffle<Double> TWIDDLES_2 =
      VectorShuffle.fromOp(DOUBLES, lane -> (2 + lane % 2) % LANES);
  private static final VectorShuffle<Double> TWIDDLES_4 =
      VectorShuffle.fromOp(DOUBLES, lane -> (4 + lane % 4) % LANES);

  private final ScalarTransformLoops scalar = new ScalarTransformLoops();

  private static VectorShuffle<Double> swap(int bit) {
    return VectorShuffle.fromOp(DOUBLES, lane -> (lane ^ bit) % LANES);
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void forward2(double[] a, int from, int to, int half, double[] twiddles, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    for (int k = 0; k < (to - from) >> 1; k += LANES) {
      int j = k & (half - 1);
      int i = from + 2 * k - j;
      DoubleVector x = fromArray(DOUBLES, a, i);
      DoubleVector y = fromArray(DOUBLES, a, i + half);
      DoubleVector w = fromArray(DOUBLES, twiddles, half + j);
      DoubleVector sum = x.add(y);
      DoubleVector difference = x.sub(y);
      DoubleVector h = difference.mul(w);
      sum.fma(q, r).sub(r).fma(p, sum).intoArray(a, i);
      h.fma(q, r).sub(r).fma(p, h).add(difference.fma(w, h.neg())).intoArray(a, i + half); // 3/4
    }
  }

  @Override
  public void forward4(double[] a, int from, int to, int m, double[] twiddles, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    for (int k = 0; k < (to - from) >> 2; k += LANES) {
      int j = k & (m - 1);
      int i = from + 4 * k - 3 * j;
      DoubleVector x = fromArray(DOUBLES, a, i);
      DoubleVector y = fromArray(DOUBLES, a, i + 2 * m);
      DoubleVector y0 = x.add(y); // 4
      DoubleVector w = fromArray(DOUBLES, twiddles, 2 * m + j);
      x = x.sub(y);
      DoubleVector h = x.mul(w);
      DoubleVector y2 = h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg())); // 3/4
      x = fromArray(DOUBLES, a, i + m);
      y = fromArray(DOUBLES, a, i + 3 * m);
      DoubleVector y1 = x.add(y);
      w = fromArray(DOUBLES, twiddles, 3 * m + j);
      x = x.sub(y);
      h = x.mul(w);
      DoubleVector y3 = h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg()));
      w = fromArray(DOUBLES, twiddles, m + j);
      x = y0.add(y1); // 8
      x.fma(q, r).sub(r).fma(p, x).intoArray(a, i);
      x = y0.sub(y1);
      h = x.mul(w);
      h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg())).intoArray(a, i + m); // 1
      y2.add(y3).intoArray(a, i + 2 * m); // 3/2
      x = y2.sub(y3);
      h = x.mul(w);
      h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg())).intoArray(a, i + 3 * m);
    }
  }

  /** Between levels, the two vectors trade the lanes that put partners in the same lane. */
  @Override
  public void forwardLast(double[] a, int from, int to, double[] twiddles, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    DoubleVector w = fromArray(DOUBLES, twiddles, LANES);
    DoubleVector w4 = fromArray(DOUBLES, twiddles, 0).rearrange(TWIDDLES_4);
    DoubleVector w2 = fromArray(DOUBLES, twiddles, 0).rearrange(TWIDDLES_2);
    for (int i = from; i < to; i += 2 * LANES) {
      DoubleVector x = fromArray(DOUBLES, a, i);
      DoubleVector y = fromArray(DOUBLES, a, i + LANES);
      DoubleVector s = x.add(y);
      DoubleVector d = x.sub(y);
      DoubleVector h = d.mul(w);
      s = s.fma(q, r).sub(r).fma(p, s);
      d = h.fma(q, r).sub(r).fma(p, h).add(d.fma(w, h.neg())); // 3/4
      if (LANES == 8) {
        x = s.blend(d.rearrange(SWAP_4), HAS_4);
        y = s.rearrange(SWAP_4).blend(d, HAS_4);
        s = x.add(y); // 3/2
        d = x.sub(y);
        h = d.mul(w4);
        d = h.fma(q, r).sub(r).fma(p, h).add(d.fma(w4, h.neg()));
      }
      x = s.blend(d.rearrange(SWAP_2), HAS_2);
      y = s.rearrange(SWAP_2).blend(d, HAS_2);
      s = x.add(y);
      d = x.sub(y);
      h = d.mul(w2);
      s = s.fma(q, r).sub(r).fma(p, s);
      d = h.fma(q, r).sub(r).fma(p, h).add(d.fma(w2, h.neg())); // 11/16
      x = s.blend(d.rearrange(SWAP_1), HAS_1);
      y = s.rearrange(SWAP_1).blend(d, HAS_1);
      x.add(y).intoArray(a, i); // 11/8
      x.sub(y).intoArray(a, i + LANES);
    }
  }

  @Override
  public void inverse2(double[] a, int from, int to, int half, double[] twiddles, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    for (int k = 0; k < (to - from) >> 1; k += LANES) {
      int j = k & (half - 1);
      int i = from + 2 * k - j;
      DoubleVector x = fromArray(DOUBLES, a, i);
      DoubleVector y = fromArray(DOUBLES, a, i + half);
      DoubleVector w = fromArray(DOUBLES, twiddles, half + j);
      DoubleVector h = y.mul(w);
      x = x.fma(q, r).sub(r).fma(p, x);
      y = h.fma(q, r).sub(r).fma(p, h).add(y.fma(w, h.neg())); // 5/8
      x.add(y).intoArray(a, i);
      x.sub(y).intoArray(a, i + half);
    }
  }

  @Override
  public void inverse4(double[] a, int from, int to, int m, double[] twiddles, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    for (int k = 0; k < (to - from) >> 2; k += LANES) {
      int j = k & (m - 1);
      int i = from + 4 * k - 3 * j;
      DoubleVector w = fromArray(DOUBLES, twiddles, m + j);
      DoubleVector x = fromArray(DOUBLES, a, i);
      DoubleVector y = fromArray(DOUBLES, a, i + m);
      DoubleVector h = y.mul(w);
      x = x.fma(q, r).sub(r).fma(p, x);
      y = h.fma(q, r).sub(r).fma(p, h).add(y.fma(w, h.neg())); // 5/8
      DoubleVector y0 = x.add(y); // 9/8
      DoubleVector y1 = x.sub(y);
      x = fromArray(DOUBLES, a, i + 2 * m);
      y = fromArray(DOUBLES, a, i + 3 * m);
      h = y.mul(w);
      y = h.fma(q, r).sub(r).fma(p, h).add(y.fma(w, h.neg()));
      DoubleVector y2 = x.add(y); // 21/8
      DoubleVector y3 = x.sub(y);
      w = fromArray(DOUBLES, twiddles, 2 * m + j);
      h = y2.mul(w);
      y2 = h.fma(q, r).sub(r).fma(p, h).add(y2.fma(w, h.neg())); // 2/3
      w = fromArray(DOUBLES, twiddles, 3 * m + j);
      h = y3.mul(w);
      y3 = h.fma(q, r).sub(r).fma(p, h).add(y3.fma(w, h.neg()));
      y0.add(y2).intoArray(a, i); // 43/24
      y1.add(y3).intoArray(a, i + m);
      y0.sub(y2).intoArray(a, i + 2 * m);
      y1.sub(y3).intoArray(a, i + 3 * m);
    }
  }

  @Override
  public void inverseFirst(double[] a, int from, int to, double[] twiddles, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    DoubleVector w = fromArray(DOUBLES, twiddles, LANES);
    DoubleVector w4 = fromArray(DOUBLES, twiddles, 0).rearrange(TWIDDLES_4);
    DoubleVector w2 = fromArray(DOUBLES, twiddles, 0).rearrange(TWIDDLES_2);
    for (int i = from; i < to; i += 2 * LANES) {
      DoubleVector x = fromArray(DOUBLES, a, i);
      DoubleVector y = fromArray(DOUBLES, a, i + LANES);
      DoubleVector s = x.add(y); // 4
      DoubleVector d = x.sub(y);
      x = s.blend(d.rearrange(SWAP_1), HAS_1);
      y = s.rearrange(SWAP_1).blend(d, HAS_1);
      DoubleVector h = y.mul(w2);
      x = x.fma(q, r).sub(r).fma(p, x);
      y = h.fma(q, r).sub(r).fma(p, h).add(y.fma(w2, h.neg()));
      s = x.add(y); // 5/4
      d = x.sub(y);
      x = s.blend(d.rearrange(SWAP_2), HAS_2);
      y = s.rearrange(SWAP_2).blend(d, HAS_2);
      if (LANES == 8) {
        h = y.mul(w4);
        y = h.fma(q, r).sub(r).fma(p, h).add(y.fma(w4, h.neg()));
        s = x.add(y); // 2
        d = x.sub(y);
        x = s.blend(d.rearrange(SWAP_4), HAS_4);
        y = s.rearrange(SWAP_4).blend(d, HAS_4);
      }
      h = y.mul(w);
      x = x.fma(q, r).sub(r).fma(p, x);
      y = h.fma(q, r).sub(r).fma(p, h).add(y.fma(w, h.neg()));
      x.add(y).intoArray(a, i); // 9/8
      x.sub(y).intoArray(a, i + LANES);
    }
  }

  @Override
  public void scale(double[] a, int from, int to, int length, double factor, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    DoubleVector w = broadcast(DOUBLES, factor);
    int whole = length & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector x = fromArray(DOUBLES, a, from + i);
      DoubleVector h = x.mul(w);
      x = h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg()));
      x.fma(q, r).sub(r).fma(p, x).intoArray(a, to + i);
    }
    scalar.scale(a, from + whole, to + whole, length - whole, factor, modulus);
  }

  @Override
  public void scaleAdd(double[] a, double factor, double[] b, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    DoubleVector w = broadcast(DOUBLES, factor);
    for (int i = 0; i < a.length; i += LANES) {
      DoubleVector x = fromArray(DOUBLES, a, i);
      DoubleVector h = x.mul(w);
      x = h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg())); // 5/8
      x.add(fromArray(DOUBLES, b, i)).intoArray(a, i);
    }
  }

  @Override
  public void multiply(double[] a, int to, int at, double[] b, int by, int length, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector x = fromArray(DOUBLES, a, at + i);
      DoubleVector w = fromArray(DOUBLES, b, by + i);
      DoubleVector h = x.mul(w);
      h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg())).intoArray(a, to + i); // 1
    }
  }

  @Override
  public void multiplyAdd(
      double[] a,
      int to,
      int at,
      int at2,
      double[] b,
      int by,
      int by2,
      int length,
      double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector x = fromArray(DOUBLES, a, at + i);
      DoubleVector w = fromArray(DOUBLES, b, by + i);
      DoubleVector h = x.mul(w);
      DoubleVector first = h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg())); // 1
      x = fromArray(DOUBLES, a, at2 + i);
      w = fromArray(DOUBLES, b, by2 + i);
      h = x.mul(w);
      h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg())).add(first).intoArray(a, to + i);
    }
  }

  @Override
  public void load(long[] source, double[] a, int to) {
    int whole = source.length & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      LongVector word = LongVector.fromArray(LONGS, source, i);
      word.add(ROUND_BITS).reinterpretAsDoubles().sub(ROUND).intoArray(a, to + i);
    }
    for (int i = whole; i < source.length; i++) {
      a[to + i] = (double) source[i];
    }
  }

  @Override
  public void loadWide(long[] source, double[] a, int to, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    int whole = source.length & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      LongVector word = LongVector.fromArray(LONGS, source, i);
      DoubleVector low = word.and(0xFFFFFFFFL).add(ROUND_BITS).reinterpretAsDoubles().sub(r);
      // The upper 30 bits make an exact double, whose quotient by p is below 2¹⁴.
      word = word.lanewise(VectorOperators.LSHR, 32);
      DoubleVector high = word.add(ROUND_BITS).reinterpretAsDoubles().sub(r).mul(0x1p32);
      high.fma(q, r).sub(r).fma(p, high).add(low).intoArray(a, to + i);
    }
    for (int i = whole; i < source.length; i++) {
      a[to + i] = ScalarTransformLoops.narrow(source[i], modulus);
    }
  }

  @Override
  public void store(
      double[] a, int from, long[] target, int length, double factor, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    DoubleVector w = broadcast(DOUBLES, factor);
    int whole = length & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector x = fromArray(DOUBLES, a, from + i);
      DoubleVector h = x.mul(w);
      x = h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg())); // 5/8
      x.blend(x.add(p), x.lt(0)).add(r).reinterpretAsLongs().sub(ROUND_BITS).intoArray(target, i);
    }
    for (int i = whole; i < length; i++) {
      target[i] = ScalarTransformLoops.word(a[from + i], factor, modulus, 1 / modulus);
    }
  }

  @Override
  public void multiplyWords(long[] target, long[] factors, int length, double modulus) {
    DoubleVector p = broadcast(DOUBLES, modulus);
    DoubleVector q = broadcast(DOUBLES, -1 / modulus);
    DoubleVector r = broadcast(DOUBLES, ROUND);
    int whole = length & -LANES;
    for (int i = 0; i < whole; i += LANES) {
      DoubleVector x =
          LongVector.fromArray(LONGS, target, i).add(ROUND_BITS).reinterpretAsDoubles().sub(r);
      DoubleVector w =
          LongVector.fromArray(LONGS, factors, i).add(ROUND_BITS).reinterpretAsDoubles().sub(r);
      DoubleVector h = x.mul(w);
      x = h.fma(q, r).sub(r).fma(p, h).add(x.fma(w, h.neg())); // 5/8
      x.blend(x.add(p), x.lt(0)).add(r).reinterpretAsLongs().sub(ROUND_BITS).intoArray(target, i);
    }
    for (int i = whole; i < length; i++) {
      target[i] =
          ScalarTransformLoops.word((double) target[i], (double) factors[i], modulus, 1 / modulus);
    }
  }
}
