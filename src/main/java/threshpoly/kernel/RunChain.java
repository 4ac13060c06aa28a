package threshpoly.kernel;

import threshpoly.arith.Engine;
import threshpoly.arith.Expansion;
import threshpoly.arith.LimbPolynomial;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.graph.RunCounts;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;

/** An adjacency polynomial, with {@link RunFactors}. Its known roots are all -1. */
final class RunChain extends Chain {
  private final Runs runs;
  private final RunFactors inU;
  private final RunFactors inZ;
  private final int shift;
  private final int ones;

  private RunChain(Runs runs, boolean oldest, int shift, int ones) {
    this.runs = runs;
    this.shift = shift;
    this.ones = ones;
    inU = new RunFactors(runs, oldest, false);
    inZ = new RunFactors(runs, oldest, true);
  }

  static RunChain whole(Runs runs) {
    return new RunChain(runs, true, runs.multiplicityOfZero(), runs.multiplicityOfMinusOne());
  }

  /** With only so many of the roots 0 and -1. */
  static RunChain withRoots(Runs runs, int zeros, int ones) {
    return new RunChain(runs, true, zeros, ones);
  }

  /** A segment's share of a graph's pairs and of its roots -1, for {@link #product} alone. */
  static RunChain part(ThresholdGraph graph, RunCounts all, Segment segment) {
    int from = segment.from(all.pairs());
    Runs runs = Runs.part(graph, from, segment.to(all.pairs()));
    return new RunChain(runs, from == 0, 0, segment.share(all.multiplicityOfMinusOne()));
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
  public Denominators denominators() {
    return Denominators.NONE;
  }

  @Override
  Factors factors() {
    return inU;
  }

  @Override
  Roots roots() {
    return new Roots(ones, i -> -1);
  }

  @Override
  QuotientCells cells() {
    // An oldest run of one vertex belongs to the clique after it.
    int merged = 2 * runs.pairs() - runs.nontrivial();
    return new QuotientCells() {
      @Override
      public int count() {
        return runs.nontrivial();
      }

      @Override
      public double size(int cell) {
        int run = cell + merged;
        return run % 2 == 0
            ? runs.isolated(run / 2)
            : runs.dominating(run / 2) + (cell == 0 ? merged : 0);
      }

      @Override
      public double weight(int cell) {
        return (cell + merged) % 2;
      }

      @Override
      public double own(int cell) {
        return -weight(cell);
      }
    };
  }

  @Override
  boolean isInU() {
    return true;
  }

  /** The first rows of the product of the factors alone, in z. */
  PolynomialMatrix productInZ(PolynomialRing ring, int rows) {
    return ModularProduct.once(this).product(inZ, ring, rows, 2);
  }

  @Override
  PolynomialMatrix product(ModularProduct trees, PolynomialRing ring, int rows, int columns) {
    int length = runs.pairs() + 1;
    Expansion expansion = Expansion.of(ring, length, ones);
    PolynomialMatrix product = trees.product(expansion.takesZ() ? inZ : inU, ring, rows, 2);
    long[][] entries = new long[rows * columns][];
    for (int i = 0; i < entries.length; i++) {
      entries[i] =
          columns == 1
              ? expansion.expand(product.entry(i, 0), product.entry(i, 1), ones)
              : expansion.expand(product.entries()[i], new long[length], ones);
    }
    return new PolynomialMatrix(columns, entries);
  }

  @Override
  long[] inWords(PolynomialMatrix row) {
    long[] inX = new long[2 * row.length()];
    // Horner's rule in place: what lies above a pair is already multiplied by x².
    for (int j = runs.pairs(); j >= 0; j--) {
      inX[2 * j] = row.entry(0, 0)[j];
      inX[2 * j + 1] = row.entry(0, 1)[j];
      for (int i = 2 * j + 1; i + 1 < inX.length; i++) {
        inX[i] += inX[i + 1];
      }
    }
    return inX;
  }

  @Override
  boolean suitsAdditions() {
    return runs.order() <= Kernel.ADDITIONS_UP_TO;
  }

  @Override
  LimbPolynomial coreByAdditions(Engine engine) {
    LimbPolynomial[] row = inU.rowInLimbs(engine, 0, runs.pairs(), 0, 0);
    return LimbPolynomial.expand(row[0], row[1], ones);
  }
}
