package threshpoly.kernel;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;

import java.math.BigInteger;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.graph.Vertices;

/**
 * Any threshold matrix's polynomial, with one factor [[x - d, -w²], [1, x - d + 2w]] for each
 * vertex of diagonal d and weight w. The fixed column is (1, 0).
 */
final class VertexChain extends Chain {
  private final Vertices vertices;

  VertexChain(Vertices vertices) {
    this.vertices = vertices;
  }

  @Override
  public int size() {
    return vertices.order();
  }

  @Override
  public int degree() {
    return vertices.order();
  }

  @Override
  public BigInteger denominator() {
    return vertices.denominator();
  }

  @Override
  boolean words(int factor, long[] out) {
    BigInteger diagonal = vertices.diagonal(factor);
    BigInteger weight = vertices.weight(factor);
    if (diagonal.bitLength() > 60 || weight.bitLength() > 30) {
      return false;
    }
    long d = diagonal.longValue();
    long w = weight.longValue();
    out[0] = -d;
    out[1] = 1;
    out[2] = -w * w;
    out[3] = 0;
    out[4] = 1;
    out[5] = 0;
    out[6] = 2 * w - d;
    out[7] = 1;
    return true;
  }

  @Override
  BigInteger[] integers(int factor) {
    BigInteger d = vertices.diagonal(factor);
    BigInteger w = vertices.weight(factor);
    return new BigInteger[] {
      d.negate(), ONE, w.multiply(w).negate(), ZERO, ONE, ZERO, w.shiftLeft(1).subtract(d), ONE
    };
  }

  @Override
  double variableAt(double radius) {
    return radius;
  }

  @Override
  double columnAt(double radius) {
    return 0;
  }

  @Override
  int lengthInX(int factors, int ones) {
    return factors + 1;
  }

  @Override
  PolynomialMatrix inX(PolynomialRing ring, PolynomialMatrix product, int ones, boolean oldest) {
    if (!oldest) {
      return product;
    }
    return product.rows() == 1
        ? new PolynomialMatrix(1, product.entry(0, 0))
        : new PolynomialMatrix(1, product.entry(0, 0), product.entry(1, 0));
  }

  @Override
  long[] coreInWords(PolynomialMatrix row) {
    return row.entry(0, 0);
  }
}
