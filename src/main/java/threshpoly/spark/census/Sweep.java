package threshpoly.spark.census;

import threshpoly.graph.GraphIds;
import threshpoly.graph.Member;
import threshpoly.graph.ThresholdMember;
import threshpoly.kernel.PrefixRecurrence;
import threshpoly.spark.settings.Range;

/**
 * All the graphs of an order, by their ids.
 *
 * @param last the symbols that the newest vertex may have: 1 in a connected graph
 */
record Sweep(int order, Range last) implements Enumeration {
  static final int MAX_ORDER = PrefixRecurrence.MAX_ORDER;

  @Override
  public long count() {
    if (last.isEmpty()) {
      return 0;
    }
    return order > MAX_ORDER ? TOO_MANY : 1L << (order - 1 - fixedBits());
  }

  @Override
  public long id(long index) {
    return (1L << (order - 1)) | (index << fixedBits()) | last.min();
  }

  private int fixedBits() {
    return order > 1 && last.min() == last.max() ? 1 : 0;
  }

  @Override
  public Member graph(long index) {
    return new ThresholdMember(GraphIds.graph(id(index)));
  }
}
