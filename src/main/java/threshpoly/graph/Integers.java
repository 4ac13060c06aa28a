package threshpoly.graph;

import java.math.BigInteger;

/** What BigInteger lacks. */
public final class Integers {
  private Integers() {}

  /** Reads an optional sign and digits, by halves: BigInteger's own constructor is quadratic. */
  public static BigInteger parse(String text) {
    if (text.length() <= 2000) {
      return new BigInteger(text);
    }
    int low = text.length() / 2;
    BigInteger upper = parse(text.substring(0, text.length() - low));
    BigInteger lower = parse(text.substring(text.length() - low));
    return upper
        .multiply(BigInteger.TEN.pow(low))
        .add(text.startsWith("-") ? lower.negate() : lower);
  }

  /** log₂|value| within 10⁻⁹, or minus infinity for zero. */
  public static double log2(BigInteger value) {
    int shift = Math.max(0, value.bitLength() - 62);
    return shift + Math.log(Math.abs((double) value.shiftRight(shift).longValue())) / Math.log(2);
  }
}
