package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Branches;
import threshpoly.graph.BadInputException;
import threshpoly.graph.ChainGraph;
import threshpoly.graph.Cotree;
import threshpoly.graph.MatrixChoice;
import threshpoly.graph.Member;
import threshpoly.graph.Runs;
import threshpoly.graph.TreeMatrix;

/**
 * The cells of a {@link TreeMatrix}, as factors. {@link HeavyPaths} lays a cotree out in them, and
 * a threshold graph is the case of a single path.
 *
 * <p>A chain graph is one path too. A run of 0s is a cell of weight 0. A run of k 1s is a
 * <i>pendant</i> cell, which adds no port: its factor is [[e, -kw²], [0, e]].
 */
final class TreeCells extends CellList implements Quotient, Branches {
  private final TreeMatrix matrix;
  private final KnownRoots known = new KnownRoots();

  /** The coefficient of x in e; null if all are 1. */
  private final int @Nullable [] slopes;

  private final boolean chain;
  private int first;

  /**
   * The degree of all the factors before each. Branches are counted again in their paths, so this
   * may wrap around, but its differences within a path are right.
   */
  private final int[] degrees;

  /** The first of the factors that have a factor's weight, and stand in a row with it. */
  private final int[] groups;

  private boolean branched;

  TreeCells(TreeMatrix matrix) {
    this(matrix, HeavyPaths.of(matrix));
  }

  private TreeCells(TreeMatrix matrix, @Nullable HeavyPaths paths) {
    super(paths == null ? matrix.graph().runs() : paths.factors());
    this.matrix = matrix;
    chain = paths == null;
    slopes = matrix.choice().isNormalized() ? new int[sizes.length] : null;
    degrees = new int[sizes.length + 1];
    groups = new int[sizes.length];
    if (paths != null) {
      first = paths.layOut(this);
    } else {
      ((ChainGraph) matrix.graph()).pairs(this::addPair);
    }
  }

  private void addPair(int zeros, int zeroDegree, int ones, int oneDegree) {
    addRun(zeros, zeroDegree, 0);
    if (ones > 0) {
      addRun(ones, oneDegree, matrix.choice().weight(true));
    }
  }

  private void addRun(int length, int degree, int weight) {
    MatrixChoice choice = matrix.choice();
    addCell(choice.diagonal(degree), choice.slope(degree), length, weight);
    known.add(choice.diagonal(degree), choice.slope(degree), length - 1);
  }

  void addCell(long own, int slope, int size, int weight) {
    if (slopes != null) {
      slopes[count] = slope;
    }
    addFactor(own, weight, size, 1);
  }

  /** A branch has its range in the place of an own eigenvalue. */
  void addBranch(int from, int to, int weight) {
    branched = true;
    addFactor((long) from << Integer.SIZE | to, weight, -1, degree(from, to));
  }

  private void addFactor(long own, int weight, int size, int degree) {
    degrees[count + 1] = degrees[count] + degree;
    groups[count] = count > 0 && weights[count - 1] == weight ? groups[count - 1] : count;
    add(own, weight, size);
  }

  @Override
  public boolean words(int factor, long[] out) {
    super.words(factor, out);
    out[1] = slope(factor);
    out[7] = out[1];
    if (isPendant(factor)) {
      out[0] = -owns[factor];
      out[4] = 0;
      out[6] = out[0];
    }
    return sizes[factor] * (double) weights[factor] * weights[factor] < 0x1p61;
  }

  /** Only the upper right entry can outgrow a word. */
  @Override
  public BigInteger[] integers(int factor) {
    BigInteger[] entries = super.integers(factor);
    entries[2] =
        BigInteger.valueOf(weights[factor]).pow(2).multiply(BigInteger.valueOf(-sizes[factor]));
    return entries;
  }

  @Override
  public boolean areSmall(int from, int to) {
    return !chain && !branched && slopes == null && super.areSmall(from, to);
  }

  boolean hasSlopes() {
    return slopes != null;
  }

  /** At least log₂ of the leading coefficient of a range's product. */
  double slopeBits(int from, int to) {
    double bits = 0;
    for (int i = from; slopes != null && i < to; i++) {
      bits +=
          sizes[i] < 0
              ? slopeBits(branchFrom(i), branchTo(i))
              : Math.log(slopes[i]) / Math.log(2) + 1e-6;
    }
    return bits;
  }

  @Override
  QuotientCells cells() {
    return this;
  }

  @Override
  public @Nullable Branches branches() {
    return branched ? this : null;
  }

  @Override
  public int first() {
    return first;
  }

  @Override
  public int degree() {
    return degree(first, count);
  }

  @Override
  public int degree(int from, int to) {
    return degrees[to] - degrees[from];
  }

  @Override
  public int branchFrom(int factor) {
    return sizes[factor] < 0 ? (int) (owns[factor] >> Integer.SIZE) : -1;
  }

  @Override
  public int branchTo(int factor) {
    return (int) owns[factor];
  }

  @Override
  public boolean isLift(int from, int to) {
    return !chain && groups[to - 1] <= from;
  }

  @Override
  public int liftWeight(int factor) {
    return weights[factor];
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public double weight(int cell) {
    return weights[cell];
  }

  /** With a weight of 0, no port is joined to anything, and so the 1s may as well be ports. */
  @Override
  public boolean isPendant(int cell) {
    return chain && weights[cell] != 0;
  }

  @Override
  public int order() {
    return matrix.order();
  }

  @Override
  public int denominator() {
    return matrix.choice().denominator();
  }

  @Override
  public Member graph() {
    return matrix.graph();
  }

  @Override
  public MatrixChoice choice() {
    return matrix.choice();
  }

  @Override
  public Chain chain() {
    return VertexChain.ofQuotient(this);
  }

  @Override
  public int vertices(int cell) {
    return sizes[cell];
  }

  @Override
  public long ownNumerator(int cell) {
    return owns[cell];
  }

  @Override
  public int slope(int cell) {
    return slopes == null ? 1 : slopes[cell];
  }

  @Override
  public KnownRoots known() {
    return known;
  }

  @Override
  public void require(int limit, String work) {
    if (matrix.graph() instanceof Cotree && degree() > limit) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s is limited to %,d classes of twins, and the graph has %,d",
              work,
              limit,
              degree()));
    }
    Runs.require(degree(), limit, work);
  }
}
