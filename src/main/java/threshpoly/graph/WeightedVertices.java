package threshpoly.graph;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;

/** The vertices of a matrix given by its weights. */
final class WeightedVertices implements Vertices {
  private static final long serialVersionUID = 1;

  /** Every weight is scaled by the common denominator; this keeps them to 256 MB together. */
  private static final long MAX_SCALING_BITS = 1L << 30;

  private final BigInteger denominator;
  private final BigInteger[] diagonal;
  private final BigInteger[] weights;

  WeightedVertices(List<Rational> diagonal, List<Rational> offDiagonal) {
    if (diagonal.isEmpty()) {
      throw new BadInputException("the diagonal is empty");
    }
    if (offDiagonal.size() != diagonal.size() - 1) {
      throw new BadInputException(
          String.format(
              "the diagonal has %d values, so the off-diagonal needs %d, but it has %d",
              diagonal.size(), diagonal.size() - 1, offDiagonal.size()));
    }
    denominator = commonDenominator(commonDenominator(BigInteger.ONE, diagonal), offDiagonal);
    this.diagonal = oldestFirst(diagonal, denominator, diagonal.size());
    this.weights = oldestFirst(offDiagonal, denominator, diagonal.size());
  }

  static BigInteger commonDenominator(BigInteger start, List<Rational> values) {
    BigInteger common = start;
    for (Rational value : values) {
      if (!value.denominator().equals(BigInteger.ONE)) {
        common = common.multiply(value.denominator().divide(common.gcd(value.denominator())));
        if ((long) common.bitLength() * values.size() > MAX_SCALING_BITS) {
          throw new BadInputException(
              "the fractions' common denominator has over "
                  + common.bitLength()
                  + " bits: too many");
        }
      }
    }
    return common;
  }

  /** The values times their common denominator, last first, after zeros up to the length. */
  static BigInteger[] oldestFirst(List<Rational> values, BigInteger common, int length) {
    BigInteger[] scaled = new BigInteger[length];
    Arrays.fill(scaled, BigInteger.ZERO);
    int at = length;
    for (Rational value : values) {
      scaled[--at] = value.numerator().multiply(common.divide(value.denominator()));
    }
    return scaled;
  }

  @Override
  public int order() {
    return diagonal.length;
  }

  @Override
  public BigInteger diagonal(int vertex) {
    return diagonal[vertex];
  }

  @Override
  public BigInteger weight(int vertex) {
    return weights[vertex];
  }

  @Override
  public BigInteger denominator() {
    return denominator;
  }
}
