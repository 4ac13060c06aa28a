package threshpoly.kernel;

import java.math.BigInteger;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import threshpoly.graph.ChainGraph;
import threshpoly.graph.MatrixChoice;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Member;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.ThresholdMember;
import threshpoly.graph.TreeMatrix;
import threshpoly.graph.Vertices;

/**
 * A diagonal matrix whose determinant is a graph's number of spanning trees.
 *
 * <p>That is the product of the Laplacian's eigenvalues but one 0, over n; and the largest of a
 * connected cograph is n. In a chain graph it is the product of the degrees over the sizes of the
 * two sides, which are the degrees of the oldest and the newest vertex (Ehrenborg and van
 * Willigenburg).
 */
public record SpanningTrees(int order, IntToLongFunction factors) implements Vertices {
  public static ThresholdMatrix of(Member graph) {
    int order = graph.order();
    if (!graph.isConnected() || order <= 2) {
      return new SpanningTrees(1, v -> graph.isConnected() ? 1 : 0).matrix();
    }
    if (graph instanceof ThresholdMember threshold) {
      // Each vertex after the oldest has the eigenvalue d - w (Merris).
      Vertices laplacian = Vertices.of(MatrixKind.LAPLACIAN.of(threshold.graph()));
      return new SpanningTrees(
              order - 2,
              v -> laplacian.diagonal(v + 1).longValue() - laplacian.weight(v + 1).longValue())
          .matrix();
    }
    if (!(graph instanceof ChainGraph chain)) {
      // The first two are 0 and the root's, which is n.
      Roots roots =
          new TreeCells(new TreeMatrix(graph, MatrixChoice.LAPLACIAN)).known().factors(true);
      return new SpanningTrees(order - 2, v -> roots.get(v + 2)).matrix();
    }
    IntStream.Builder all = IntStream.builder();
    chain.pairs(
        (zeros, zeroDegree, ones, oneDegree) -> {
          IntStream.range(0, zeros).forEach(v -> all.add(zeroDegree));
          IntStream.range(0, ones).forEach(v -> all.add(oneDegree));
        });
    int[] degrees = all.build().toArray();
    return new SpanningTrees(order - 2, v -> degrees[v + 1]).matrix();
  }

  @Override
  public BigInteger diagonal(int vertex) {
    return BigInteger.valueOf(factors.applyAsLong(vertex));
  }

  @Override
  public BigInteger weight(int vertex) {
    return BigInteger.ZERO;
  }
}
