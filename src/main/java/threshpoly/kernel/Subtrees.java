package threshpoly.kernel;

import java.io.Serializable;
import java.math.BigInteger;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.arith.Shape;
import threshpoly.arith.SplitProduct;
import threshpoly.graph.RunCounts;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.Vertices;

/**
 * A modular polynomial's chain as segments that tasks multiply out, each on its own. It holds a few
 * counts, and a task forms only its own segment's factors.
 */
final class Subtrees implements Serializable {
  private static final long serialVersionUID = 1;

  /** A task's memory for each factor: operands, transforms and twiddles of its last product. */
  private static final double FACTOR_BYTES = 330;

  /** The same for each coefficient, where the subtree is in x. */
  private static final double COEFFICIENT_BYTES = 190;

  /** The pairs of runs of an adjacency matrix, or the vertices of any other. */
  final int factors;

  /** The roots -1 of an adjacency matrix. */
  final int ones;

  final int shift;
  final int coreLength;

  /**
   * Whether the subtrees stay in z, to be expanded once at the root. That moves a third of the
   * data, but needs the inverses of factorials. Otherwise each subtree is expanded into x.
   */
  final boolean inZ;

  private final boolean adjacency;
  private final int dimension;

  Subtrees(Vertices vertices, long modulus) {
    ThresholdGraph graph = vertices.adjacencyOf();
    RunCounts runs = graph == null ? null : new RunCounts(graph);
    adjacency = runs != null;
    dimension = VertexChain.dimension(vertices);
    factors = runs == null ? vertices.order() : runs.pairs();
    ones = runs == null ? 0 : runs.multiplicityOfMinusOne();
    shift = runs == null ? 0 : runs.multiplicityOfZero();
    coreLength = vertices.order() + 1 - shift;
    inZ =
        adjacency
            && modulus > (long) coreLength + 2 * SplitProduct.MAX_BLOCK
            && BigInteger.valueOf(modulus).isProbablePrime(64);
  }

  /** The memory to multiply out one of so many segments. */
  double bytes(int count) {
    double own = Math.ceil((double) factors / count);
    double inX = adjacency ? 2 * own + (double) ones / count : own;
    double tree = FACTOR_BYTES * own / (dimension == 1 ? 3 : 1);
    return inZ || dimension == 1 ? tree : Math.max(tree, COEFFICIENT_BYTES * inX);
  }

  /** The newest has one row. In x the oldest takes in the fixed column. */
  Shape shape(Segment segment) {
    int length = segment.share(factors) + 1;
    return new Shape(
        segment.index() == segment.count() - 1 ? 1 : dimension,
        segment.index() == 0 && !inZ ? 1 : dimension,
        adjacency && !inZ ? 2 * length + segment.share(ones) : length);
  }

  PolynomialMatrix product(Vertices vertices, Segment segment, PolynomialRing ring) {
    Shape shape = shape(segment);
    ThresholdGraph graph = vertices.adjacencyOf();
    if (graph == null) {
      return ModularProduct.once(VertexChain.part(vertices, segment))
          .product(ring, shape.rows(), shape.columns());
    }
    RunChain part = RunChain.part(graph, new RunCounts(graph), segment);
    return inZ
        ? part.productInZ(ring, shape.rows())
        : ModularProduct.once(part).product(ring, shape.rows(), shape.columns());
  }
}
