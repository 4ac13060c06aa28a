package threshpoly.kernel;

import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.LimbPolynomial;
import threshpoly.graph.Vertices;

/**
 * One factor for each run of equal vertices. A vertex of diagonal d and weight w has the factor [[x
 * - d, -w²], [1, x - d + 2w]]. That is eI + N with e = x - d + w and N² = 0, so k copies of it give
 * eI + kN and k - 1 known factors e.
 *
 * <p>A vertex with huge entries or with divisors of its own is a run by itself, and its factor is
 * multiplied by its {@link Vertices#scale}.
 */
final class CellFactors implements Factors {
  /** Keeps k·w² below 2⁶² for any k, since the degree of a polynomial is below 2²⁸. */
  private static final int MERGED_WEIGHT_BITS = 16;

  private final Vertices vertices;
  private int count;
  private long[] owns = new long[16];
  private long[] weights = new long[16];

  /** A run's length; or, for a vertex that words do not hold, -1 - its number. */
  private int[] sizes = new int[16];

  /** The runs of the vertices in [from, to). Passes on each known root. */
  CellFactors(Vertices vertices, int from, int to, LongConsumer known) {
    this.vertices = vertices;
    for (int v = from; v < to; v++) {
      BigInteger diagonal = vertices.diagonal(v);
      // The oldest vertex has no weight of its own, and so can share that of the next one.
      int weighted = v == 0 && to > 1 && !vertices.hasDivisors(1) ? 1 : v;
      BigInteger weight = vertices.weight(weighted);
      long w = weight.longValue();
      long own = diagonal.longValue() - w;
      if (diagonal.bitLength() > 59 || weight.bitLength() > 30 || vertices.hasDivisors(v)) {
        add(0, 0, -1 - v);
      } else if (weight.bitLength() <= MERGED_WEIGHT_BITS && isLast(own, w)) {
        sizes[count - 1]++;
        known.accept(own);
      } else {
        add(own, w, 1);
      }
    }
  }

  private boolean isLast(long own, long weight) {
    return count > 0
        && sizes[count - 1] > 0
        && owns[count - 1] == own
        && weights[count - 1] == weight;
  }

  private void add(long own, long weight, int size) {
    if (count == sizes.length) {
      owns = Arrays.copyOf(owns, 2 * count);
      weights = Arrays.copyOf(weights, 2 * count);
      sizes = Arrays.copyOf(sizes, 2 * count);
    }
    owns[count] = own;
    weights[count] = weight;
    sizes[count++] = size;
  }

  @Override
  public int size() {
    return count;
  }

  @Override
  public boolean words(int factor, long[] out) {
    long k = sizes[factor];
    long w = weights[factor];
    out[0] = -owns[factor] - k * w;
    out[1] = 1;
    out[2] = -k * w * w;
    out[3] = 0;
    out[4] = k;
    out[5] = 0;
    out[6] = -owns[factor] + k * w;
    out[7] = 1;
    return k > 0;
  }

  @Override
  public BigInteger[] integers(int factor) {
    return sizes[factor] > 0
        ? Factors.super.integers(factor)
        : ofVertex(vertices, -1 - sizes[factor]);
  }

  /** One vertex's factor, times its scale. */
  static BigInteger[] ofVertex(Vertices vertices, int v) {
    BigInteger scale = vertices.scale(v);
    BigInteger d = vertices.diagonal(v).multiply(scale.divide(vertices.diagonalDivisor(v)));
    BigInteger w = vertices.weight(v).multiply(scale.divide(vertices.weightDivisor(v)));
    BigInteger square = w.divide(vertices.weightDivisor(v)).multiply(vertices.weight(v));
    return new BigInteger[] {
      d.negate(), scale, square.negate(), ZERO, scale, ZERO, w.shiftLeft(1).subtract(d), scale
    };
  }

  @Override
  public boolean areSmall(int from, int to) {
    for (int i = from; i < to; i++) {
      long largest = Math.max(sizes[i], Math.max(Math.abs(owns[i]), 2 * Math.abs(weights[i])));
      if (sizes[i] < 0 || largest > LimbPolynomial.MAX_FACTOR) {
        return false;
      }
    }
    return true;
  }

  @Override
  public LimbPolynomial[] rowInLimbs(Engine engine, int from, int to, int row, int room) {
    LimbPolynomial a = new LimbPolynomial(engine, 1 - row, to - from + 1 + room);
    LimbPolynomial c = new LimbPolynomial(engine, row, to - from + 1 + room);
    // With C = B - wA, a factor takes the row (A, B) to A' = eA + kC and C' = eC.
    long before = 0;
    for (int i = to - 1; i >= from; i--) {
      c.addMultiple(a, (int) (before - weights[i]));
      a.multiplyByLinear((int) owns[i]);
      a.addMultiple(c, sizes[i]);
      c.multiplyByLinear((int) owns[i]);
      before = weights[i];
    }
    c.addMultiple(a, (int) before);
    return new LimbPolynomial[] {a, c};
  }

  /** Null if a double might not hold an entry. */
  @Nullable QuotientCells cells() {
    for (int i = 0; i < count; i++) {
      if (sizes[i] < 0 || Math.abs(owns[i]) > 1L << 52) {
        return null;
      }
    }
    return new QuotientCells() {
      @Override
      public int count() {
        return count;
      }

      @Override
      public double size(int cell) {
        return sizes[cell];
      }

      @Override
      public double weight(int cell) {
        return (double) weights[cell];
      }

      @Override
      public double own(int cell) {
        return (double) owns[cell];
      }
    };
  }
}
