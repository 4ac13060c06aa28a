package threshpoly.kernel;

import java.util.Arrays;
import threshpoly.graph.Runs;
import threshpoly.graph.Vertices;

/**
 * The cells of a threshold graph's matrix: the runs of vertices with one diagonal d and one weight
 * w. A cell of s vertices has the eigenvalue d - w, s - 1 times.
 */
final class RunQuotient implements Quotient {
  private final int order;
  private final KnownRoots known = new KnownRoots();
  private long trace;
  private int cells;
  private int[] sizes = new int[16];
  private int[] owns = new int[16];
  private int[] weights = new int[16];

  RunQuotient(Vertices vertices) {
    order = vertices.order();
    for (int v = 0; v < order; v++) {
      int d = vertices.diagonal(v).intValueExact();
      // The oldest vertex has no weight of its own, and so joins the cell of the next one.
      int w = vertices.weight(Math.min(Math.max(v, 1), order - 1)).intValueExact();
      if (cells == 0 || d - w != owns[cells - 1] || w != weights[cells - 1]) {
        addCell(d - w, w);
      }
      sizes[cells - 1]++;
      trace += d;
    }
    for (int c = 0; c < cells; c++) {
      known.add(owns[c], 1, sizes[c] - 1);
    }
  }

  private void addCell(int own, int w) {
    if (cells == sizes.length) {
      sizes = Arrays.copyOf(sizes, 2 * cells);
      owns = Arrays.copyOf(owns, 2 * cells);
      weights = Arrays.copyOf(weights, 2 * cells);
    }
    owns[cells] = own;
    weights[cells++] = w;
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
    return order;
  }

  @Override
  public int denominator() {
    return 1;
  }

  @Override
  public double mean() {
    return (double) trace / order;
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
  public void require(int limit, String work) {
    Runs.require(cells, limit, work);
  }
}
