package threshpoly.kernel;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import threshpoly.arith.Engine;
import threshpoly.arith.LimbPolynomial;

/** The known roots of a polynomial, as factors x - root. Each has size below 2⁶¹. */
final class Roots implements Factors {
  private final IntToLongFunction roots;
  private final int size;

  Roots(int size, IntToLongFunction roots) {
    this.size = size;
    this.roots = roots;
  }

  static Roots of(long[] roots) {
    return new Roots(roots.length, i -> roots[i]);
  }

  long get(int index) {
    return roots.applyAsLong(index);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public boolean words(int factor, long[] out) {
    Arrays.fill(out, 0);
    out[0] = -get(factor);
    out[1] = 1;
    return true;
  }

  @Override
  public boolean areSmall(int from, int to) {
    return IntStream.range(from, to).allMatch(i -> Math.abs(get(i)) <= LimbPolynomial.MAX_FACTOR);
  }

  @Override
  public LimbPolynomial[] rowInLimbs(Engine engine, int from, int to, int row, int room) {
    return new LimbPolynomial[] {
      times(new LimbPolynomial(engine, 1, to - from + 1 + room), from, to)
    };
  }

  /** Multiplies a polynomial by a range of small factors, in place. */
  LimbPolynomial times(LimbPolynomial polynomial, int from, int to) {
    for (int i = from; i < to; i++) {
      polynomial.multiplyByLinear((int) get(i));
    }
    return polynomial;
  }
}
