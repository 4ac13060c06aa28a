package threshpoly.kernel;

import java.util.function.LongConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.LimbPolynomial;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.graph.ChainGraph;
import threshpoly.graph.Matrix;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.TreeMatrix;
import threshpoly.graph.Vertices;

/** Any matrix's polynomial, with a factor for each of its cells. */
final class VertexChain extends Chain {
  /** The degree up to which additions beat the tree; `benchmark.sh cutoffs` times both. */
  static final int ADDITIONS_UP_TO = 400;

  private final CellList factors;
  private final Roots roots;
  private final int shift;
  private final Denominators denominators;

  /** For a chain graph's adjacency matrix: half as many factors in x², with the same product. */
  final @Nullable Factors inSquares;

  private VertexChain(
      CellList factors,
      Roots roots,
      int shift,
      Denominators denominators,
      @Nullable Factors inSquares) {
    this.factors = factors;
    this.roots = roots;
    this.shift = shift;
    this.denominators = denominators;
    this.inSquares = inSquares;
  }

  static VertexChain whole(Matrix matrix) {
    return matrix instanceof TreeMatrix tree
        ? ofTree(tree)
        : whole(Vertices.of((ThresholdMatrix) matrix));
  }

  private static VertexChain ofTree(TreeMatrix matrix) {
    TreeCells cells = new TreeCells(matrix);
    Roots roots = cells.known().factors(false);
    Factors inSquares =
        matrix.graph() instanceof ChainGraph chain && matrix.choice().is(MatrixKind.ADJACENCY)
            ? new RunFactors(new Runs(chain.symbols()), false, false)
            : null;
    return new VertexChain(
        cells,
        roots,
        matrix.order() - cells.degree() - roots.size(),
        Denominators.of(matrix),
        inSquares);
  }

  static VertexChain whole(Vertices vertices) {
    LongStream.Builder known = LongStream.builder();
    CellFactors factors =
        factors(
            vertices,
            0,
            vertices.order(),
            root -> {
              if (root != 0) {
                known.add(root);
              }
            });
    long[] roots = known.build().toArray();
    return new VertexChain(
        factors,
        Roots.of(roots, null),
        vertices.order() - factors.size() - roots.length,
        Denominators.of(vertices),
        null);
  }

  /** A segment's share of the vertices, with its roots 0, for {@link #product} alone. */
  static VertexChain part(Vertices vertices, Segment segment) {
    LongStream.Builder known = LongStream.builder();
    int order = vertices.order();
    CellFactors factors = factors(vertices, segment.from(order), segment.to(order), known);
    return new VertexChain(
        factors, Roots.of(known.build().toArray(), null), 0, Denominators.NONE, null);
  }

  /** 1 if a matrix's roots are all known, so that its chain is of single polynomials; or else 2. */
  static int dimension(Vertices vertices) {
    return vertices.kind() == MatrixKind.LAPLACIAN ? 1 : 2;
  }

  private static CellFactors factors(Vertices vertices, int from, int to, LongConsumer known) {
    boolean laplacian = dimension(vertices) == 1;
    // The Laplacian's roots are 0, and d - w for each vertex but the oldest (Merris).
    for (int v = from; laplacian && v < to; v++) {
      known.accept(v == 0 ? 0 : vertices.diagonal(v).longValue() - vertices.weight(v).longValue());
    }
    return new CellFactors(vertices, from, laplacian ? from : to, known);
  }

  /** The chain's integers, without the known roots that stand for 0 and -1. */
  VertexChain withoutTrivialRoots() {
    return new VertexChain(
        factors, roots.without(-denominators.base.longValue()), 0, Denominators.NONE, inSquares);
  }

  /** The integers of the quotient matrix's polynomial. */
  static VertexChain ofQuotient(CellList cells) {
    return new VertexChain(cells, Roots.of(new long[0], null), 0, Denominators.NONE, null);
  }

  @Override
  public int degree() {
    return shift + roots.size() + factors.degree();
  }

  @Override
  public int shift() {
    return shift;
  }

  @Override
  public Denominators denominators() {
    return denominators;
  }

  /** Where there are {@link #cells}, only slopes make it more than 1. */
  @Override
  double leadingBits() {
    double bits = factors instanceof TreeCells tree ? tree.slopeBits(tree.first(), tree.size()) : 0;
    for (int i = 0; !roots.areMonic() && i < roots.size(); i++) {
      bits += Math.log(roots.slope(i)) / Math.log(2) + 1e-6;
    }
    return bits;
  }

  @Override
  CellList factors() {
    return factors;
  }

  @Override
  Roots roots() {
    return roots;
  }

  @Override
  @Nullable QuotientCells cells() {
    return factors.cells();
  }

  @Override
  boolean isInU() {
    return false;
  }

  @Override
  PolynomialMatrix product(ModularProduct trees, PolynomialRing ring, int rows, int columns) {
    if (inSquares != null) {
      return new PolynomialMatrix(
          1, fromSquares(trees.product(inSquares, ring, 1, 1).entry(0, 0), 0));
    }
    if (factors.size() == 0 && rows * columns == 1) {
      return trees.product(roots, ring, 1, 1);
    }
    PolynomialMatrix product = trees.product(factors, ring, rows, columns);
    if (roots.size() == 0) {
      return product;
    }
    PolynomialMatrix column = new PolynomialMatrix(1, product.entries());
    return new PolynomialMatrix(
        columns, ring.multiply(column, trees.product(roots, ring, 1, 1)).entries());
  }

  /**
   * From coefficients in x², from some power of that on, to those in x. Isolated vertices are a
   * last cell, whose factor x makes the degree odd.
   */
  long[] fromSquares(long[] coefficients, int first) {
    long[] inX = new long[Math.min(2 * coefficients.length, coreLength() - 2 * first)];
    for (int k = 0; k < coefficients.length; k++) {
      inX[2 * k + factors.size() % 2] = coefficients[k];
    }
    return inX;
  }

  @Override
  long[] inWords(PolynomialMatrix row) {
    return row.entry(0, 0);
  }

  @Override
  boolean suitsAdditions() {
    return degree() - shift <= ADDITIONS_UP_TO
        && factors.areSmall(0, factors.size())
        && roots.areSmall(0, roots.size());
  }

  @Override
  LimbPolynomial coreByAdditions(Engine engine) {
    return roots.times(
        factors.rowInLimbs(engine, 0, factors.size(), 0, roots.size())[0], 0, roots.size());
  }
}
