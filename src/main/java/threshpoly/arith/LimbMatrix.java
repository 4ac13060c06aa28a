package threshpoly.arith;

import java.util.Arrays;

/**
 * A two-column matrix of integer polynomials, laid out to be reduced modulo many transform primes:
 * one product modulo p for each limb, in place of a tree's lowest levels.
 */
public final class LimbMatrix {
  private final TransformLoops loops;
  private final int entries;
  private final int length;

  /** The same limb of every coefficient of every entry, lowest limb first. */
  private final double[][] planes;

  /** The entries go by rows, and have at most `length` coefficients. */
  public LimbMatrix(Engine engine, int length, LimbPolynomial... polynomials) {
    loops = engine.transform();
    entries = polynomials.length;
    this.length = length;
    int depth = Arrays.stream(polynomials).mapToInt(LimbPolynomial::carriedPlanes).max().orElse(1);
    planes = new double[depth][(entries * length + LimbLoops.STRIDE - 1) & -LimbLoops.STRIDE];
    for (int e = 0; e < entries; e++) {
      polynomials[e].copyInto(planes, e * length);
    }
  }

  /**
   * By Horner's rule. A carried limb is below 0.96 of every prime of {@link TransformPrime#get}.
   */
  public PolynomialMatrix reduce(Modulus prime) {
    double p = (double) prime.value();
    double base = (double) prime.centered(prime.reduce(LimbLoops.WORD_BASE));
    double[] sums = planes[planes.length - 1].clone();
    for (int i = planes.length - 2; i >= 0; i--) {
      loops.scaleAdd(sums, base, planes[i], p);
    }
    long[][] residues = new long[entries][length];
    for (int e = 0; e < entries; e++) {
      loops.store(sums, e * length, residues[e], length, 1, p);
    }
    return new PolynomialMatrix(2, residues);
  }
}
