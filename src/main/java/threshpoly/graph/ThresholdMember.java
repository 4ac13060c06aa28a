package threshpoly.graph;

/** A threshold graph, with what the public class leaves out. */
public record ThresholdMember(ThresholdGraph graph) implements Member {
  @Override
  public int order() {
    return graph.order();
  }

  @Override
  public long edges() {
    return graph.edges();
  }

  @Override
  public long triangles() {
    return graph.triangles();
  }

  @Override
  public boolean isConnected() {
    return graph.isConnected();
  }

  @Override
  public boolean hasIsolatedVertex() {
    return !graph.isDominating(order() - 1);
  }

  @Override
  public int cliqueNumber() {
    return graph.bits().cardinality() + 1;
  }

  @Override
  public int independenceNumber() {
    return order() - graph.bits().cardinality();
  }

  /** The dominating vertices from the newest, and then the others from the oldest. */
  @Override
  public int[] degrees() {
    int[] degrees = new int[order()];
    for (int v = order() - 1, newer = 0, last = v; v >= 0; v--) {
      if (graph.isDominating(v)) {
        degrees[newer] = newer + v;
        newer++;
      } else {
        degrees[last--] = newer;
      }
    }
    return degrees;
  }

  @Override
  public int runs() {
    return new RunCounts(graph).count();
  }

  @Override
  public void neighbours(Ranges ranges) {
    graph.bits().stream().forEach(v -> ranges.accept(v, 0, v));
  }

  @Override
  public String toString() {
    return graph.toString();
  }
}
