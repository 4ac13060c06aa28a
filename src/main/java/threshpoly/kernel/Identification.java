package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import threshpoly.PublicApi;
import threshpoly.arith.Modulus;
import threshpoly.graph.BadInputException;
import threshpoly.graph.GraphBuilder;
import threshpoly.graph.Integers;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.ThresholdGraph;

/**
 * From an adjacency polynomial back to its graph. No two threshold graphs share one.
 *
 * <p>The runs are peeled off modulo a prime, in O(n²) word operations. That loses nothing: a run is
 * shorter than the prime, and every divisor is, up to sign, a product of run lengths. The answer is
 * then confirmed by computing its polynomial exactly.
 */
@PublicApi
public final class Identification {
  private static final Modulus PRIME = new Modulus((1L << 61) - 1);

  private Identification() {}

  /**
   * The threshold graph with these coefficients, lowest power first.
   *
   * @throws BadInputException with the reason, if there is none
   */
  public static ThresholdGraph identify(List<BigInteger> coefficients) {
    int order = coefficients.size() - 1;
    if (order < 1 || !coefficients.get(order).equals(BigInteger.ONE)) {
      throw new BadInputException("the polynomial is not monic of degree 1 or more");
    }
    if (coefficients.get(order - 1).signum() != 0) {
      throw new BadInputException(
          "the second-highest coefficient is not 0, as it is for every adjacency matrix");
    }
    long[] rest =
        coefficients.stream().dropWhile(c -> c.signum() == 0).mapToLong(PRIME::reduce).toArray();
    // This also keeps a short text such as x^999999 - 1 from asking for hours of work.
    for (int k = order + 1 - rest.length; k < order; k++) {
      if (coefficients.get(k).signum() == 0 && coefficients.get(k + 1).signum() == 0) {
        throw new BadInputException(
            "two coefficients in a row are 0, at x^" + k + ", so not all the roots are real");
      }
    }
    // The power of x + 1 to strip is the one that leaves an even degree.
    long[] even = rest;
    while (rest.length > 1) {
      long[] divided = rest.clone();
      divideByXPlusOne(divided, 0);
      if (divided[0] != 0) {
        break;
      }
      rest = Arrays.copyOfRange(divided, 1, divided.length);
      even = rest.length % 2 == 1 ? rest : even;
    }
    ThresholdGraph graph = peel(even, order);
    CharacteristicPolynomial.exact(
        MatrixKind.ADJACENCY.of(graph),
        (coefficient, power) -> {
          if (!Integers.parse(coefficient).equals(coefficients.get(power))) {
            throw new BadInputException(
                "the only threshold graph that could have this polynomial differs at x^" + power);
          }
        });
    return graph;
  }

  /** Leaves the remainder at `from`, and the quotient above it. */
  private static void divideByXPlusOne(long[] polynomial, int from) {
    for (int i = polynomial.length - 2; i >= from; i--) {
      polynomial[i] = PRIME.subtract(polynomial[i], polynomial[i + 1]);
    }
  }

  private static ThresholdGraph peel(long[] core, int order) {
    int pairs = core.length / 2;
    // Division by u = x(x + 1), again and again, leaves A and B of A(u) + xB(u) interleaved.
    long[] ab = Arrays.copyOf(core, 2 * pairs + 2);
    for (int j = 0; j < pairs; j++) {
      divideByXPlusOne(ab, 2 * j + 1);
    }
    GraphBuilder builder = new GraphBuilder();
    for (int at = 0; at < 2 * pairs; at += 2) {
      long k = PRIME.multiply(ab[at], PRIME.inverse(ab[at + 1]));
      addRun(builder, 0, k, order);
      for (int i = at; i < ab.length; i += 2) {
        ab[i] = PRIME.subtract(ab[i], PRIME.multiply(k, ab[i + 1])); // A' = (A - kB)/u
      }
      long m = PRIME.multiply(PRIME.subtract(0, ab[at + 1]), PRIME.inverse(ab[at + 2]));
      addRun(builder, 1, m, order);
      for (int i = at + 1; i + 1 < ab.length; i += 2) {
        ab[i] = PRIME.add(ab[i], PRIME.multiply(m, ab[i + 1])); // B' = (B + mA')/u
      }
    }
    builder.add(0, (long) order - builder.order());
    return builder.build();
  }

  private static void addRun(GraphBuilder builder, int symbol, long length, int order) {
    if (length < 1 || length > order - builder.order()) {
      throw new BadInputException(
          String.format(
              "no threshold graph has this polynomial: after %d vertices, the next run's length"
                  + " is not a whole number from 1 to %d",
              builder.order(), order - builder.order()));
    }
    builder.add(symbol, length);
  }
}
