package threshpoly.arith;

import java.util.Arrays;
import java.util.List;

/**
 * A matrix of integer polynomials, laid out to be reduced modulo many transform primes: one product
 * modulo p for each limb, in place of a tree's lowest levels.
 */
public final class LimbMatrix {
  private final ResidueLoops loops;

  /** By entry, the planes of {@link LimbPolynomial#toDoubles}. */
  private final double[][][] entries;

  /** The entries go by rows. */
  public LimbMatrix(Engine engine, List<LimbPolynomial> entries) {
    loops = engine.residues();
    this.entries = entries.stream().map(LimbPolynomial::toDoubles).toArray(double[][][]::new);
  }

  /**
   * Writes entry e to out[at + e·size…] by Horner's rule, with zeros after it. A carried limb is
   * below 0.96 of every prime of {@link TransformPrime#get}, so the results have size at most 2.
   */
  void reduce(Modulus prime, double[] out, int at, int size) {
    double p = (double) prime.value();
    double base = (double) prime.centered(prime.reduce(LimbLoops.WORD_BASE));
    Arrays.fill(out, at, at + entries.length * size, 0);
    for (int e = 0; e < entries.length; e++) {
      for (int i = entries[e].length - 1; i >= 0; i--) {
        loops.scaleAdd(out, at + e * size, base, entries[e][i], 0, entries[e][i].length, p);
      }
    }
  }
}
