package threshpoly.kernel;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import threshpoly.arith.Modulus;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Integers;
import threshpoly.graph.Matrix;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.TreeMatrix;
import threshpoly.graph.Vertices;

/**
 * What turns a chain's integers into the true coefficients: that of x^k is divided by base^(degree
 * - k), and by the scales of the vertices that have divisors of their own.
 */
public final class Denominators implements Serializable {
  private static final long serialVersionUID = 1;
  static final Denominators NONE = new Denominators(BigInteger.ONE, 0, new BigInteger[0]);

  final BigInteger base;
  final int degree;
  final BigInteger[] scales;
  private final double baseBits;
  private final double scaleBits;

  private Denominators(BigInteger base, int degree, BigInteger[] scales) {
    this.base = base;
    this.degree = degree;
    this.scales = scales;
    baseBits = Integers.log2(base);
    scaleBits = Arrays.stream(scales).mapToDouble(Integers::log2).sum();
  }

  public static Denominators of(Vertices vertices) {
    BigInteger base = vertices.denominator();
    int[] own = vertices.withDivisors();
    return base.equals(BigInteger.ONE) && own.length == 0
        ? NONE
        : new Denominators(
            base,
            vertices.order(),
            Arrays.stream(own).mapToObj(vertices::scale).toArray(BigInteger[]::new));
  }

  /** A normalized Laplacian's scales are the degrees. */
  public static Denominators of(Matrix matrix) {
    if (!(matrix instanceof TreeMatrix tree)) {
      return of(Vertices.of((ThresholdMatrix) matrix));
    }
    int base = tree.choice().denominator();
    int[] degrees = tree.choice().isNormalized() ? tree.graph().degrees() : new int[0];
    return base == 1 && degrees.length == 0
        ? NONE
        : new Denominators(
            BigInteger.valueOf(base),
            tree.order(),
            Arrays.stream(degrees)
                .filter(degree -> degree > 1)
                .mapToObj(BigInteger::valueOf)
                .toArray(BigInteger[]::new));
  }

  /** Those of the polynomial over a monic factor of this degree. */
  Denominators without(int roots) {
    return areOne() ? this : new Denominators(base, degree - roots, scales);
  }

  /** With the denominator of a point as well, for the value there as the coefficient of x⁰. */
  Denominators at(BigInteger denominator, int order) {
    return denominator.equals(BigInteger.ONE)
        ? this
        : new Denominators(base.multiply(denominator), order, scales);
  }

  public boolean areOne() {
    return base.equals(BigInteger.ONE) && scales.length == 0;
  }

  /** The bits that the scales add to every coefficient. */
  double scaleBits() {
    return scaleBits;
  }

  double bits(int power) {
    return scaleBits + baseBits * (degree - power);
  }

  /** For exact coefficients. */
  public Fractions fractions() {
    return new Fractions(this);
  }

  /** Divides the residues of consecutive coefficients. */
  public void divide(long[] residues, int firstPower, Modulus modulus) {
    if (areOne()) {
      return;
    }
    long factor = inverse(firstPower, modulus);
    long step = modulus.reduce(base);
    for (int i = 0; i < residues.length; i++) {
      residues[i] = modulus.multiply(residues[i], factor);
      factor = modulus.multiply(factor, step);
    }
  }

  /**
   * The inverse of one coefficient's denominator.
   *
   * @throws BadInputException if the base or a scale has none
   */
  public long inverse(int power, Modulus modulus) {
    long product = 1;
    for (BigInteger scale : scales) {
      product = modulus.multiply(product, modulus.reduce(scale));
    }
    return modulus.multiply(
        residue(BigInteger.ONE, BigInteger.valueOf(product), modulus),
        modulus.power(residue(BigInteger.ONE, base, modulus), degree - power));
  }

  /**
   * A fraction's residue.
   *
   * @throws BadInputException if it has none
   */
  public static long residue(BigInteger numerator, BigInteger denominator, Modulus modulus) {
    if (denominator.equals(BigInteger.ONE)) {
      return modulus.reduce(numerator);
    }
    long inverse = modulus.inverse(modulus.reduce(denominator));
    if (inverse == 0) {
      throw new BadInputException(
          "a denominator shares a factor with the modulus, so the fraction has no residue");
    }
    return modulus.multiply(modulus.reduce(numerator), inverse);
  }
}
