package threshpoly.kernel;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.LimbPolynomial;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Cotree;
import threshpoly.graph.Matrix;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.RunCounts;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.TreeMatrix;
import threshpoly.graph.Vertices;

/**
 * A characteristic polynomial as x^shift times a "core". The core is the product of some known
 * roots' factors, the first row of a product of {@link Factors}, and a fixed column.
 */
public abstract sealed class Chain permits RunChain, VertexChain {
  /**
   * A monic integer polynomial with L real roots other than 0 has size at least 2^(L/2) at x = i,
   * so a core of this length is far past the limit on a coefficient. It takes 1 GB to find out how
   * far.
   */
  private static final int LONGEST_EXACT_CORE = 16_000_001;

  /** Less than any modular product takes for each coefficient of its core. */
  private static final double LEAST_BYTES = 40;

  /** For exact coefficients. Refuses at once a matrix that is far too large for them. */
  public static Chain of(Matrix matrix) {
    if (matrix.order() >= LONGEST_EXACT_CORE && longestCore(matrix) > LONGEST_EXACT_CORE) {
      throw ExactPlan.tooLong("millions of");
    }
    return whole(matrix);
  }

  /** For residues in one thread. Refuses at once a huge matrix that this JVM cannot hold. */
  public static Chain modular(Matrix matrix) {
    if (matrix.order() >= LONGEST_EXACT_CORE
        && LEAST_BYTES * longestCore(matrix) + (double) Long.BYTES * matrix.order()
            > (double) Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          "the polynomial does not fit this JVM's heap; raise that, or spread the graph over a"
              + " cluster with compute --layout terms");
    }
    return whole(matrix);
  }

  private static Chain whole(Matrix matrix) {
    Matrix simplest = simplest(matrix);
    if (simplest instanceof TreeMatrix tree) {
      return VertexChain.whole(tree);
    }
    Vertices vertices = Vertices.of((ThresholdMatrix) simplest);
    ThresholdGraph graph = vertices.adjacencyOf();
    return graph == null ? VertexChain.whole(vertices) : RunChain.whole(new Runs(graph));
  }

  /** A cotree that is a path is a threshold graph, and has that one's short cuts. */
  static Matrix simplest(Matrix matrix) {
    ThresholdMatrix path = matrix instanceof TreeMatrix tree ? tree.asThreshold() : null;
    return path == null ? matrix : path;
  }

  /** At least the core's length, without forming the chain. */
  public static int longestCore(Matrix matrix) {
    if (simplest(matrix) instanceof ThresholdMatrix threshold) {
      return longestCore(Vertices.of(threshold));
    }
    TreeMatrix tree = (TreeMatrix) matrix;
    if (!tree.choice().is(MatrixKind.ADJACENCY) || !(tree.graph() instanceof Cotree cotree)) {
      return 1 + (tree.choice().is(MatrixKind.ADJACENCY) ? tree.graph().runs() : tree.order());
    }
    int[] times = cotree.occurrences();
    return tree.order()
        + 1
        - IntStream.range(0, times.length)
            .map(
                node ->
                    cotree.isJoin(node) ? 0 : times[node] * Math.max(0, cotree.leaves(node) - 1))
            .sum();
  }

  private static int longestCore(Vertices vertices) {
    ThresholdGraph graph = vertices.graph();
    MatrixKind kind = vertices.kind();
    if (graph == null || kind == MatrixKind.SEIDEL || kind == MatrixKind.DISTANCE) {
      return vertices.order() + 1;
    }
    RunCounts runs = new RunCounts(graph);
    return 1
        + (kind == MatrixKind.ADJACENCY
            ? runs.ones() + runs.pairs()
            : Math.min(vertices.order(), runs.joined() + 1));
  }

  /** The adjacency polynomial without its factors x and x + 1. */
  public static Chain nontrivialFactor(Runs runs) {
    return RunChain.withRoots(runs, 0, 0);
  }

  /** The degree of the whole polynomial. */
  public abstract int degree();

  public abstract int shift();

  /** The number of coefficients of the core. */
  public final int coreLength() {
    return degree() - shift() + 1;
  }

  /** What the chain's integer coefficients are to be divided by. */
  public abstract Denominators denominators();

  /** At least log₂ of the core's leading coefficient. */
  double leadingBits() {
    return 0;
  }

  abstract Factors factors();

  abstract Roots roots();

  /** The runs of a matrix whose quotient has the core's other roots, if doubles hold them. */
  abstract @Nullable QuotientCells cells();

  /** Whether the factors are in u = x(x + 1) with the column (1, x), or in x with (1, 0). */
  abstract boolean isInU();

  /**
   * The first rows and columns of the product, with the known roots, as polynomials in x. A single
   * column is the fixed one.
   */
  abstract PolynomialMatrix product(
      ModularProduct trees, PolynomialRing ring, int rows, int columns);

  /** The first row of the whole product times the fixed column, in wrapping arithmetic. */
  abstract long[] inWords(PolynomialMatrix row);

  /** Whether additions and small multiples alone are quicker than the tree, though cubic. */
  abstract boolean suitsAdditions();

  abstract LimbPolynomial coreByAdditions(Engine engine);
}
