package threshpoly.spark.census;

import threshpoly.graph.Family;
import threshpoly.graph.Member;
import threshpoly.graph.MemberIds;
import threshpoly.graph.PartCounts;
import threshpoly.spark.settings.Range;
import threshpoly.spark.settings.Selection;

/** Some graphs of one order, numbered from 0. Stored slices rely on the numbering. */
interface Enumeration {
  /** Stands for any larger count, and for one that is too hard to find. */
  long TOO_MANY = PartCounts.MANY;

  long count();

  Member graph(long index);

  /** For an order that has ids. */
  default long id(long index) {
    return MemberIds.of(graph(index));
  }

  static Enumeration of(Selection selection, int order) {
    Family family = selection.family();
    // Only a cograph can be disconnected and have no isolated vertex.
    boolean joined =
        selection.covered() && (family != Family.COGRAPH || selection.sample() != null);
    Range last = selection.connected().and(new Range(order == 1 || joined ? 1 : 0, 1));
    boolean all =
        selection.edges().covers(0, order * (order - 1L) / 2)
            && selection.runs().covers(1, family == Family.CHAIN ? order : Math.max(1, order - 1));
    if (last.isEmpty() || (order == 1 && (!all || selection.covered()))) {
      return new Sweep(order, new Range(1, 0));
    }
    if (selection.sample() != null) {
      return new RandomGraphs(family, order, last.min() == 1, selection.sample());
    }
    return switch (family) {
      case THRESHOLD ->
          all
              ? new Sweep(order, last)
              : new BoundedGraphs(order, selection.edges(), selection.runs(), last);
      case CHAIN -> new ChainGraphs(order, selection.edges(), selection.runs().max(), last);
      case COGRAPH ->
          all && !selection.covered()
              ? new CographSweep(order, last)
              : new BoundedCographs(order, selection.edges(), last, selection.covered());
    };
  }
}
