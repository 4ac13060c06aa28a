package threshpoly.kernel;

import java.math.BigInteger;
import threshpoly.arith.Modulus;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Integers;

/** Divides integer results by the powers of the denominator that the weights were scaled by. */
public final class Fractions {
  private Fractions() {}

  /** numerator/base^exponent in lowest terms. */
  public static String divide(String numerator, BigInteger base, int exponent) {
    if (base.equals(BigInteger.ONE) || exponent == 0 || numerator.equals("0")) {
      return numerator;
    }
    BigInteger value = Integers.parse(numerator);
    // A gcd of two long numbers is slow, and the common part is usually short. It is complete once
    // a higher power of the base adds nothing to it.
    BigInteger common = BigInteger.ONE;
    for (long power = 1; power < 2L * exponent; power *= 2) {
      BigInteger next = value.gcd(base.pow((int) Math.min(power, exponent)));
      if (next.equals(common)) {
        break;
      }
      common = next;
    }
    BigInteger denominator = base.pow(exponent).divide(common);
    String top = common.equals(BigInteger.ONE) ? numerator : value.divide(common).toString();
    return denominator.equals(BigInteger.ONE) ? top : top + "/" + denominator;
  }

  /** Divides residues[i] by base^(exponent - i). */
  public static void divide(long[] residues, BigInteger base, int exponent, Modulus modulus) {
    if (base.equals(BigInteger.ONE)) {
      return;
    }
    long factor = modulus.power(inverse(base, modulus), exponent);
    long step = modulus.reduce(base);
    for (int i = 0; i < residues.length; i++) {
      residues[i] = modulus.multiply(residues[i], factor);
      factor = modulus.multiply(factor, step);
    }
  }

  /**
   * The inverse of a denominator.
   *
   * @throws BadInputException if it has none
   */
  public static long inverse(BigInteger denominator, Modulus modulus) {
    long inverse = modulus.inverse(modulus.reduce(denominator));
    if (inverse == 0) {
      throw new BadInputException(
          "a denominator shares a factor with the modulus, so the fraction has no residue");
    }
    return inverse;
  }
}
