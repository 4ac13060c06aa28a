package threshpoly.kernel;

import java.util.Objects;
import threshpoly.graph.MatrixChoice;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Member;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMember;
import threshpoly.graph.TreeMatrix;
import threshpoly.graph.Vertices;

/**
 * The cells of a threshold graph's matrix: the runs of vertices with one diagonal d and one weight
 * w. A cell of s vertices has the eigenvalue d - w, s - 1 times. The Laplacian has no cells, since
 * its eigenvalues are 0, and d - w for each vertex but the oldest (Merris).
 */
final class RunQuotient implements Quotient {
  private final ThresholdGraph graph;
  private final MatrixChoice choice;
  private final KnownRoots known = new KnownRoots();
  private final int[] sizes;
  private final int[] owns;
  private final int[] weights;
  private int cells;

  RunQuotient(Vertices vertices) {
    graph = Objects.requireNonNull(vertices.graph(), "a weighted matrix has no graph");
    choice = MatrixChoice.of(Objects.requireNonNull(vertices.kind()));
    Runs runs = new Runs(graph);
    sizes = new int[choice.is(MatrixKind.LAPLACIAN) ? 0 : runs.count()];
    owns = new int[sizes.length];
    weights = new int[sizes.length];
    int older = 0;
    int newerOnes = runs.ones();
    for (int pair = 0; pair < runs.pairs(); pair++) {
      // The oldest vertex has no weight of its own, and so joins the cell of the next one.
      int zeros = pair == 0 && runs.isolated(0) == 1 ? 0 : runs.isolated(pair);
      int ones = runs.isolated(pair) + runs.dominating(pair) - zeros;
      addRun(older, zeros, newerOnes, false);
      newerOnes -= runs.dominating(pair);
      addRun(older + zeros, ones, older + zeros + ones - 1 + newerOnes, true);
      older += zeros + ones;
    }
    addRun(older, graph.order() - older, 0, false);
  }

  private void addRun(int older, int size, int degree, boolean dominating) {
    if (size == 0) {
      return;
    }
    int weight = choice.weight(dominating);
    int own = (int) choice.diagonal(degree) - weight;
    known.add(own, 1, size - 1);
    if (choice.is(MatrixKind.LAPLACIAN)) {
      known.add(older == 0 ? 0 : own, 1, 1);
      return;
    }
    sizes[cells] = size;
    owns[cells] = own;
    weights[cells++] = weight;
  }

  @Override
  public Member graph() {
    return new ThresholdMember(graph);
  }

  @Override
  public MatrixChoice choice() {
    return choice;
  }

  @Override
  public int count() {
    return cells;
  }

  @Override
  public double weight(int cell) {
    return weights[cell];
  }

  @Override
  public int order() {
    return graph.order();
  }

  @Override
  public int denominator() {
    return 1;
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
    return 1;
  }

  @Override
  public KnownRoots known() {
    return known;
  }

  @Override
  public Chain chain() {
    return new TreeCells(new TreeMatrix(graph(), choice)).chain();
  }

  @Override
  public void require(int limit, String work) {
    Runs.require(cells, limit, work);
  }
}
