package threshpoly.kernel;

import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.LimbPolynomial;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.Vertices;

/**
 * A characteristic polynomial as x^shift times a "core". The core is the product of some known
 * roots' factors, the first row of a product of {@link Factors}, and a fixed column.
 */
public abstract sealed class Chain permits RunChain, VertexChain {
  public static Chain of(ThresholdMatrix matrix) {
    Vertices vertices = Vertices.of(matrix);
    ThresholdGraph graph = vertices.adjacencyOf();
    return graph == null ? VertexChain.whole(vertices) : RunChain.whole(new Runs(graph));
  }

  /** The adjacency polynomial without its factors x and x + 1. */
  public static Chain nontrivialFactor(Runs runs) {
    return RunChain.withoutTrivialRoots(runs);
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

  abstract Factors factors();

  abstract Roots roots();

  /** The runs of a matrix whose quotient has the core's other roots, if doubles hold them. */
  abstract @Nullable QuotientCells cells();

  /** Whether the factors are in u = x(x + 1) with the column (1, x), or in x with (1, 0). */
  abstract boolean isInU();

  /** The length of the entries of {@link #segment}. */
  abstract int length(Segment segment);

  /** A part of the core's product as polynomials in x, with its share of the known roots. */
  abstract PolynomialMatrix segment(ModularProduct trees, PolynomialRing ring, Segment segment);

  /** The first row of the whole product times the fixed column, in wrapping arithmetic. */
  abstract long[] inWords(PolynomialMatrix row);

  /** Whether additions and small multiples alone are quicker than the tree, though cubic. */
  abstract boolean suitsAdditions();

  abstract LimbPolynomial coreByAdditions(Engine engine);
}
