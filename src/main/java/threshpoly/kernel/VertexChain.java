package threshpoly.kernel;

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
    int order = vertices.order();
    Kernel.requireDegree(order);
    LongStream.Builder known = LongStream.builder();
    boolean laplacian = vertices.kind() == MatrixKind.LAPLACIAN;
    // The Laplacian's roots are all known: 0, and d - w for each vertex but the oldest (Merris).
    for (int v = 1; laplacian && v < order; v++) {
      known.add(vertices.diagonal(v).longValue() - vertices.weight(v).longValue());
    }
    CellFactors factors = new CellFactors(vertices, laplacian ? 0 : order, known);
    long[] roots = known.build().filter(root -> root != 0).toArray();
    return new VertexChain(
        factors, roots, order - factors.size() - roots.length, Denominators.of(vertices));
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
  int length(Segment segment) {
    return segment.share(factors.size()) + segment.share(roots.size()) + 1;
  }

  @Override
  PolynomialMatrix segment(ModularProduct trees, PolynomialRing ring, Segment segment) {
    if (factors.size() == 0 && segment.count() == 1) {
      return trees.product(roots, ring, segment, 1, 1);
    }
    PolynomialMatrix product =
        trees.product(factors, ring, segment, segment.rows(), segment.columns());
    if (segment.share(roots.size()) == 0) {
      return product;
    }
    PolynomialMatrix column = new PolynomialMatrix(1, product.entries());
    return new PolynomialMatrix(
        segment.columns(),
        ring.multiply(column, trees.product(roots, ring, segment, 1, 1)).entries());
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
