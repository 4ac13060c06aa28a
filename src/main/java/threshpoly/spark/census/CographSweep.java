package threshpoly.spark.census;

import threshpoly.graph.CographIds;
import threshpoly.graph.Member;
import threshpoly.spark.settings.Range;

/**
 * All the cographs of an order, by their ids.
 *
 * @param connected 1 for the connected ones, and 0 for the others
 */
record CographSweep(int order, Range connected) implements Enumeration {
  @Override
  public long count() {
    if (order > CographIds.MAX_ORDER) {
      return TOO_MANY;
    }
    return (connected.max() == 1 ? CographIds.first(order + 1) : CographIds.firstConnected(order))
        - id(0);
  }

  @Override
  public long id(long index) {
    return index
        + (connected.min() == 1 ? CographIds.firstConnected(order) : CographIds.first(order));
  }

  @Override
  public Member graph(long index) {
    return CographIds.graph(id(index));
  }
}
