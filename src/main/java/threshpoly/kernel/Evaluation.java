package threshpoly.kernel;

import threshpoly.arith.Modulus;
import threshpoly.graph.Matrix;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.TreeMatrix;

/** As {@link Values}, for any matrix. */
public final class Evaluation {
  private static final Rational ZERO = Rational.of(0);

  private Evaluation() {}

  public static String determinant(Matrix matrix) {
    String value = at(matrix, ZERO);
    if (matrix.order() % 2 == 0 || value.equals("0")) {
      return value;
    }
    return value.startsWith("-") ? value.substring(1) : "-" + value;
  }

  public static long determinant(Matrix matrix, long modulus) {
    long value = at(matrix, ZERO, modulus);
    return matrix.order() % 2 == 0 || value == 0 ? value : modulus - value;
  }

  public static String at(Matrix matrix, Rational x) {
    if (!(matrix instanceof TreeMatrix tree)) {
      return Values.at((ThresholdMatrix) matrix, x);
    }
    if (tree.order() > Values.LEAF_VERTICES) {
      ValueSize.digits(tree, x);
    }
    return new TreeValues(tree, x).exact(Values.LEAF_VERTICES);
  }

  public static long at(Matrix matrix, Rational x, long modulus) {
    return matrix instanceof TreeMatrix tree
        ? new TreeValues(tree, x).modulo(new Modulus(modulus))
        : Values.at((ThresholdMatrix) matrix, x, modulus);
  }
}
