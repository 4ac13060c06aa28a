package threshpoly.kernel;

import java.math.BigInteger;
import threshpoly.PublicApi;
import threshpoly.arith.DecimalIntegers;
import threshpoly.arith.Engine;
import threshpoly.arith.Modulus;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.Vertices;

/**
 * Determinants and values of χ(x) = det(xI - M), in O(n) operations and without the polynomial.
 * Exact results are decimal text, {@code p} or a reduced {@code p/q}.
 */
@PublicApi
public final class Values {
  /** The most vertices multiplied in BigInteger before the tree takes over. */
  static final int LEAF_VERTICES = 64;

  private Values() {}

  public static String determinant(ThresholdMatrix matrix) {
    return Evaluation.determinant(matrix);
  }

  /** The determinant in [0, modulus), for 2 ≤ modulus &lt; 2⁶². */
  public static long determinant(ThresholdMatrix matrix, long modulus) {
    return Evaluation.determinant(matrix, modulus);
  }

  /** χ(x) in [0, modulus), for 2 ≤ modulus &lt; 2⁶². */
  public static long at(ThresholdMatrix matrix, Rational x, long modulus) {
    Modulus m = new Modulus(modulus);
    long residue = Denominators.residue(x.numerator(), x.denominator(), m);
    return Recurrence.valueAt(Vertices.of(matrix), residue, m);
  }

  /** χ(x), by a balanced product of the transfer matrices. */
  public static String at(ThresholdMatrix matrix, Rational x) {
    Vertices vertices = Vertices.of(matrix);
    return Denominators.of(vertices)
        .at(x.denominator(), matrix.order())
        .fractions()
        .divide(scaledValue(vertices, x, LEAF_VERTICES), 0);
  }

  /** χ(x) times its {@link Denominators}. */
  static String scaledValue(Vertices vertices, Rational x, int leaf) {
    if (vertices.order() <= leaf) {
      return product(vertices, x, 0, vertices.order(), 1)[0].toString();
    }
    ValueSize.digits(vertices, x);
    ProductTree.Leaves<PolynomialMatrix> leaves =
        (from, to, rows, columns) ->
            to - from > leaf
                ? null
                : DecimalIntegers.of(2, product(vertices, x, from, to, rows)).firstColumns(columns);
    DecimalIntegers integers = new DecimalIntegers(Engine.best());
    return DecimalIntegers.print(
        ProductTree.product(0, vertices.order(), 1, 1, 2, 1, leaves, integers::multiply)
            .entry(0, 0));
  }

  /** The first rows of the product of [[x - d, -w²], [1, x - d + 2w]], scaled to integers. */
  private static BigInteger[] product(Vertices vertices, Rational x, int from, int to, int rows) {
    BigInteger point = x.numerator().multiply(vertices.denominator());
    BigInteger[] entries = new BigInteger[2 * rows];
    for (int e = 0; e < entries.length; e++) {
      entries[e] = e % 3 == 0 ? BigInteger.ONE : BigInteger.ZERO;
    }
    for (int v = to - 1; v >= from; v--) {
      if (vertices.hasDivisors(v)) {
        multiply(entries, CellFactors.ofVertex(vertices, v), point, x.denominator());
        continue;
      }
      BigInteger w = vertices.weight(v).multiply(x.denominator());
      BigInteger e = point.subtract(vertices.diagonal(v).multiply(x.denominator())).add(w);
      for (int i = 0; i < entries.length; i += 2) {
        // The factor is eI + N, and (a, b)·N = (c, wc) with c = b - wa.
        BigInteger c = entries[i + 1].subtract(w.multiply(entries[i]));
        entries[i] = e.multiply(entries[i]).add(c);
        entries[i + 1] = e.multiply(entries[i + 1]).add(w.multiply(c));
      }
    }
    return entries;
  }

  /** The same step for a factor with a scale, at the point p/q. */
  private static void multiply(BigInteger[] rows, BigInteger[] factor, BigInteger p, BigInteger q) {
    BigInteger slope = factor[1].multiply(p);
    BigInteger upper = factor[0].multiply(q).add(slope);
    BigInteger right = factor[2].multiply(q.pow(2));
    BigInteger lower = factor[6].multiply(q).add(slope);
    for (int i = 0; i < rows.length; i += 2) {
      BigInteger a = rows[i];
      rows[i] = a.multiply(upper).add(rows[i + 1].multiply(factor[4]));
      rows[i + 1] = a.multiply(right).add(rows[i + 1].multiply(lower));
    }
  }
}
