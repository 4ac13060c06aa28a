package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Arrays;
import threshpoly.arith.Modulus;
import threshpoly.graph.Integers;
import threshpoly.graph.Vertices;

/**
 * Takes the roots 0 and -1 out of the polynomial of any of a graph's matrices. Most are cells' own
 * eigenvalues, which the chain never multiplies in. The few that the quotient has are divided out.
 */
public final class TrivialRoots {
  /** Its polynomial is the one to give to {@link #divide}. */
  public final Chain chain;

  /** How often the chain's polynomial still has the roots 0 and -1. */
  private final int[] left;

  /** Takes the multiplicities of the two roots. */
  public TrivialRoots(Vertices vertices, int zeros, int minusOnes) {
    VertexChain whole = VertexChain.whole(vertices);
    chain = whole.withoutTrivialRoots();
    left =
        new int[] {zeros - whole.shift(), minusOnes - whole.roots().size() + chain.roots().size()};
  }

  public String[] divide(String[] coefficients) {
    String[] rest = Arrays.copyOfRange(coefficients, left[0], coefficients.length - left[1]);
    BigInteger[] before = new BigInteger[left[1]];
    Arrays.fill(before, BigInteger.ZERO);
    for (int k = 0; left[1] > 0 && k < rest.length; k++) {
      BigInteger value = Integers.parse(rest[k]);
      for (int i = 0; i < before.length; i++) {
        value = value.subtract(before[i]);
        before[i] = value;
      }
      rest[k] = value.toString();
    }
    return rest;
  }

  public long[] divide(long[] residues, Modulus modulus) {
    long[] rest = Arrays.copyOfRange(residues, left[0], residues.length - left[1]);
    for (int i = 0; i < left[1]; i++) {
      for (int k = 1; k < rest.length; k++) {
        rest[k] = modulus.subtract(rest[k], rest[k - 1]);
      }
    }
    return rest;
  }
}
