package threshpoly.testing;

import java.math.BigInteger;
import java.util.Random;

/** Schoolbook fractions on BigInteger, as an oracle for the exact numbers of SQL. */
public record Fraction(BigInteger above, BigInteger below) implements Comparable<Fraction> {
  public Fraction {
    BigInteger common = above.gcd(below).multiply(BigInteger.valueOf(below.signum()));
    above = above.divide(common);
    below = below.divide(common);
  }

  public static Fraction of(long integer) {
    return of(Long.toString(integer));
  }

  public static Fraction of(String text) {
    String[] parts = (text + "/1").split("/");
    return new Fraction(new BigInteger(parts[0]), new BigInteger(parts[1]));
  }

  /** Its length is near one at which a type ends, or at which a key changes its form. */
  public static Fraction random(Random random, boolean whole) {
    return new Fraction(
        integer(random).multiply(BigInteger.valueOf(random.nextBoolean() ? 1 : -1)),
        whole ? BigInteger.ONE : integer(random).add(BigInteger.ONE));
  }

  private static BigInteger integer(Random random) {
    int[] bits = {0, 2, 4, 8, 31, 53, 60, 63, 83, 126, 140, 840, 2030};
    return new BigInteger(bits[random.nextInt(bits.length)] + random.nextInt(5), random);
  }

  public Fraction plus(Fraction other) {
    return new Fraction(
        above.multiply(other.below).add(other.above.multiply(below)), below.multiply(other.below));
  }

  public Fraction minus(Fraction other) {
    return plus(other.times(of(-1)));
  }

  public Fraction times(Fraction other) {
    return new Fraction(above.multiply(other.above), below.multiply(other.below));
  }

  public Fraction over(Fraction other) {
    return times(new Fraction(other.below, other.above));
  }

  public Fraction truncated() {
    return new Fraction(above.divide(below), BigInteger.ONE);
  }

  public Fraction floor() {
    return new Fraction(above.subtract(above.mod(below)), below);
  }

  public int sign() {
    return above.signum();
  }

  @Override
  public int compareTo(Fraction other) {
    return minus(other).sign();
  }

  @Override
  public String toString() {
    return above + (below.equals(BigInteger.ONE) ? "" : "/" + below);
  }
}
