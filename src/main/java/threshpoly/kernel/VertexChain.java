package threshpoly.kernel;

import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.LimbPolynomial;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Vertices;

/** Any threshold matrix's polynomial, with {@link CellFactors}. */
final class VertexChain extends Chain {
  /** The degree up to which additions beat the tree; `benchmark.sh cutoffs` times both. */
  static final int ADDITIONS_UP_TO = 400;

  private final CellFactors factors;
  private final Roots roots;
  private final int shift;
  private final Denominators denominators;

  private VertexChain(CellFactors factors, long[] roots, int shift, Denominators denominators) {
    this.factors = factors;
    this.roots = Roots.of(roots);
    this.shift = shift;
    this.denominators = denominators;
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
        roots,
        vertices.order() - factors.size() - roots.length,
        Denominators.of(vertices));
  }

  /** A segment's share of the vertices, with its roots 0, for {@link #product} alone. */
  static VertexChain part(Vertices vertices, Segment segment) {
    LongStream.Builder known = LongStream.builder();
    int order = vertices.order();
    CellFactors factors = factors(vertices, segment.from(order), segment.to(order), known);
    return new VertexChain(factors, known.build().toArray(), 0, Denominators.NONE);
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

  /** An integer matrix's polynomial without the roots 0 and -1 that are known. */
  VertexChain withoutTrivialRoots() {
    long[] others =
        IntStream.range(0, roots.size()).mapToLong(roots::get).filter(root -> root != -1).toArray();
    return new VertexChain(factors, others, 0, Denominators.NONE);
  }

  @Override
  public int degree() {
    return shift + roots.size() + factors.size();
  }

  @Override
  public int shift() {
    return shift;
  }

  @Override
  public Denominators denominators() {
    return denominators;
  }

  @Override
  Factors factors() {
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
