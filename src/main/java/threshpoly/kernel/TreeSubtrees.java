package threshpoly.kernel;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Branches;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.arith.Shape;
import threshpoly.graph.TreeMatrix;

/**
 * A {@link TreeMatrix}'s factors and known roots, cut by degree. Only the matrix travels, and each
 * executor lays it out once.
 */
final class TreeSubtrees implements Subtrees {
  private static final long serialVersionUID = 1;

  private final TreeMatrix matrix;
  private transient @Nullable VertexChain chain;

  TreeSubtrees(TreeMatrix matrix) {
    this.matrix = matrix;
  }

  private synchronized VertexChain chain() {
    if (chain == null) {
      chain = VertexChain.whole(matrix);
    }
    return chain;
  }

  private Factors factors() {
    return Objects.requireNonNullElse(chain().inSquares, chain().factors());
  }

  @Override
  public int shift() {
    return chain().shift();
  }

  @Override
  public int coreLength() {
    return chain().coreLength();
  }

  @Override
  public Node cut(int tasks, double taskBytes) {
    Factors factors = factors();
    Roots roots = chain().roots();
    // A root is a third of the work of a factor.
    double share = (factors.degree() + roots.size() / 3.0) / Math.max(2, tasks);
    int most =
        (int)
            Math.max(
                LEAST_FACTORS,
                Math.min(
                    Math.ceil(share),
                    Math.max(taskBytes / 4, taskBytes - sharedBytes()) / FACTOR_BYTES));
    Node quotient = cut(factors, most);
    Node known = cut(roots, 3 * most);
    if (roots.size() == 0 && quotient.subtree() == null) {
      return quotient;
    }
    return factors.size() == 0 && known.subtree() == null ? known : Node.product(quotient, known);
  }

  /** The graph and its cells, as they are laid out. */
  private double sharedBytes() {
    return 45.0 * matrix.graph().runs()
        + 28.0 * chain().factors().size()
        + 12.0 * chain().roots().size();
  }

  private Node cut(Factors factors, int most) {
    Branches tree = factors.branches();
    int dimension = factors.dimension();
    double shared = sharedBytes();
    ProductTree.Leaves<Node> leaves =
        (from, to, rows, columns) -> {
          int degree = tree == null ? to - from : tree.degree(from, to);
          double bytes = shared + FACTOR_BYTES * degree / (dimension == 1 ? 3 : 1);
          return degree > most
              ? null
              : Node.of(
                  new Subtree(
                      from, to, dimension == 1, new Shape(rows, columns, degree + 1), bytes));
        };
    // With no unit, it cuts in the middle.
    int unit = Integer.MAX_VALUE;
    return tree == null
        ? ProductTree.product(0, factors.size(), 1, 1, dimension, unit, leaves, Node::product)
        : new ProductTree.Branching<>(tree, unit, leaves, Node::product, Node::lifted)
            .product(factors.first(), factors.size(), 1, 1);
  }

  @Override
  public PolynomialMatrix product(Subtree subtree, PolynomialRing ring) {
    return new FactorTree(subtree.ofRoots() ? chain().roots() : factors(), null, 0)
        .product(
            ring, subtree.from(), subtree.to(), subtree.shape().rows(), subtree.shape().columns());
  }

  @Override
  public Operand core(int first, long[] coefficients) {
    return chain().inSquares == null
        ? Subtrees.super.core(first, coefficients)
        : Subtrees.super.core(2 * first, chain().fromSquares(coefficients, first));
  }
}
