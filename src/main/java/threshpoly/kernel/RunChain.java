package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.Expansion;
import threshpoly.arith.LimbMatrix;
import threshpoly.arith.LimbPolynomial;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.graph.Runs;

/**
 * An adjacency polynomial with one factor [[u - km, -m], [ku, u]] for each pair of runs 0^k 1^m, in
 * u = x(x + 1). The fixed column is (1, x).
 *
 * <p>If the oldest pair has k = 1, its factor times that column is (x + 1)·(x - m, u). The chain
 * then uses [[-m, 1], [u, 0]] instead and counts one more x + 1, so the product never holds a
 * trivial root.
 */
final class RunChain extends Chain {
  private final Runs runs;
  private final int shift;
  private final int ones;

  private RunChain(Runs runs, int shift, int ones) {
    this.runs = runs;
    this.shift = shift;
    this.ones = ones;
  }

  static RunChain whole(Runs runs) {
    return new RunChain(runs, runs.multiplicityOfZero(), runs.multiplicityOfMinusOne());
  }

  static RunChain withoutTrivialRoots(Runs runs) {
    return new RunChain(runs, 0, 0);
  }

  @Override
  public int size() {
    return runs.pairs();
  }

  @Override
  public int degree() {
    return runs.nontrivial() + shift + ones;
  }

  @Override
  public int shift() {
    return shift;
  }

  @Override
  int ones() {
    return ones;
  }

  int order() {
    return runs.order();
  }

  private boolean isReduced(int factor) {
    return factor == 0 && runs.isolated(0) == 1;
  }

  @Override
  boolean words(int factor, long[] out) {
    long k = runs.isolated(factor);
    long m = runs.dominating(factor);
    boolean reduced = isReduced(factor);
    out[0] = -k * m;
    out[1] = reduced ? 0 : 1;
    out[2] = reduced ? 1 : -m;
    out[3] = 0;
    out[4] = 0;
    out[5] = k;
    out[6] = 0;
    out[7] = out[1];
    return true;
  }

  @Override
  BigInteger[] integers(int factor) {
    long[] words = new long[8];
    words(factor, words);
    return Arrays.stream(words).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
  }

  @Override
  double variableAt(double radius) {
    return radius * (radius + 1);
  }

  @Override
  double columnAt(double radius) {
    return radius;
  }

  @Override
  int lengthInX(int factors, int power) {
    return 2 * (factors + 1) + power;
  }

  @Override
  PolynomialMatrix inX(PolynomialRing ring, PolynomialMatrix product, int power, boolean oldest) {
    Expansion expansion = Expansion.of(ring, product.length(), power);
    long[][] entries = new long[product.rows() * (oldest ? 1 : 2)][];
    for (int i = 0; i < entries.length; i++) {
      entries[i] =
          oldest
              ? expansion.expand(product.entry(i, 0), product.entry(i, 1), power)
              : expansion.expand(product.entries()[i], new long[product.length()], power);
    }
    return new PolynomialMatrix(oldest ? 1 : 2, entries);
  }

  @Override
  long[] coreInWords(PolynomialMatrix row) {
    long[] core = new long[lengthInX(size(), ones)];
    // Horner's rule in place: what lies above a pair is already multiplied by x².
    for (int j = size(); j >= 0; j--) {
      core[ones + 2 * j] = row.entry(0, 0)[j];
      core[ones + 2 * j + 1] = row.entry(0, 1)[j];
      addNext(core, ones + 2 * j + 1);
    }
    for (int from = ones - 1; from >= 0; from--) {
      addNext(core, from);
    }
    return core;
  }

  private static void addNext(long[] a, int from) {
    for (int i = from; i + 1 < a.length; i++) {
      a[i] += a[i + 1];
    }
  }

  /** The core by additions and small multiples alone: cubic, but the fastest for middling n. */
  LimbPolynomial coreByAdditions(Engine engine) {
    LimbPolynomial[] row = rowByAdditions(engine, 0, size(), 0);
    return LimbPolynomial.expand(row[0], row[1], ones);
  }

  @Override
  @Nullable LimbMatrix productInLimbs(Engine engine, int from, int to, int rows) {
    for (int i = from; i < to; i++) {
      if (Math.max(runs.isolated(i), runs.dominating(i)) > LimbPolynomial.MAX_FACTOR) {
        return null;
      }
    }
    LimbPolynomial[] entries = new LimbPolynomial[2 * rows];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(rowByAdditions(engine, from, to, row), 0, entries, 2 * row, 2);
    }
    return new LimbMatrix(engine, to - from + 1, entries);
  }

  private LimbPolynomial[] rowByAdditions(Engine engine, int from, int to, int row) {
    LimbPolynomial a = new LimbPolynomial(engine, 1 - row, to - from + 1);
    LimbPolynomial b = new LimbPolynomial(engine, row, to - from + 1);
    for (int i = to - 1; i >= from; i--) {
      // (A, B) times a factor is (uA + kB', B') with B' = uB - mA; times the reduced one, (B', A).
      b.multiplyByX();
      b.addMultiple(a, -runs.dominating(i));
      if (isReduced(i)) {
        return new LimbPolynomial[] {b, a};
      }
      a.multiplyByX();
      a.addMultiple(b, runs.isolated(i));
    }
    return new LimbPolynomial[] {a, b};
  }
}
