package threshpoly.kernel;

import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.LimbMatrix;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.Vertices;

/**
 * A characteristic polynomial as a product of 2×2 integer matrices of degree one in some variable
 * t. Factor 0 is the oldest and stands rightmost. The polynomial is x^shift times the "core", which
 * is (x + 1)^ones times the product's first row times a fixed column.
 */
public abstract sealed class Chain permits RunChain, VertexChain {
  public static Chain of(ThresholdMatrix matrix) {
    Vertices vertices = Vertices.of(matrix);
    ThresholdGraph graph = vertices.adjacencyOf();
    return graph == null ? new VertexChain(vertices) : RunChain.whole(new Runs(graph));
  }

  /** The adjacency polynomial without its factors x and x + 1. */
  public static Chain nontrivialFactor(Runs runs) {
    return RunChain.withoutTrivialRoots(runs);
  }

  /** The number of factors. */
  public abstract int size();

  /** The degree of the whole polynomial. */
  public abstract int degree();

  public int shift() {
    return 0;
  }

  int ones() {
    return 0;
  }

  /** The number of coefficients of the core. */
  public final int coreLength() {
    return degree() - shift() + 1;
  }

  /** The chain's coefficient of x^k is denominator^(degree - k) times the true one. */
  public BigInteger denominator() {
    return BigInteger.ONE;
  }

  /**
   * Writes a factor's entries by rows, each as its constant and then its coefficient of t.
   *
   * @return false if they may not all be below 2⁶², and so were not written
   */
  abstract boolean words(int factor, long[] out);

  /** The same eight numbers, whatever their size. */
  abstract BigInteger[] integers(int factor);

  /** The first rows of a product of factors, if small multiples alone can form it. */
  @Nullable LimbMatrix productInLimbs(Engine engine, int from, int to, int rows) {
    return null;
  }

  /** The sum of the sizes of t's coefficients as a polynomial in x, where |x| is the radius. */
  abstract double variableAt(double radius);

  /** The same for the second entry of the fixed column. The first is 1. */
  abstract double columnAt(double radius);

  /** The length of the entries that {@link #inX} returns for a product of this many factors. */
  abstract int lengthInX(int factors, int ones);

  /**
   * A product of factors as polynomials in x, times (x + 1)^ones.
   *
   * @param oldest whether to multiply by the fixed column too
   */
  abstract PolynomialMatrix inX(
      PolynomialRing ring, PolynomialMatrix product, int ones, boolean oldest);

  /** The same for the first row of the whole product, in wrapping arithmetic. */
  abstract long[] coreInWords(PolynomialMatrix row);
}
