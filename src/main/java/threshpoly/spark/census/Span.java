package threshpoly.spark.census;

import java.io.Serializable;
import threshpoly.graph.Family;
import threshpoly.spark.runtime.CostModel;
import threshpoly.spark.settings.Selection;

/** The graphs of one order with indices in [from, to). */
record Span(Selection selection, int order, boolean swept, long from, long to)
    implements Serializable {
  static Span whole(Selection selection, int order) {
    Enumeration graphs = Enumeration.of(selection, order);
    return new Span(selection, order, graphs instanceof Sweep, 0, graphs.count());
  }

  Enumeration graphs() {
    return Enumeration.of(selection, order);
  }

  Span part(long start, long end) {
    return new Span(selection, order, swept, start, end);
  }

  /** The time to make the graphs, and to spend so much more on each. */
  double seconds(double each) {
    return (double) (to - from)
        * (each
            + (swept
                ? CostModel.SWEPT_GRAPH
                : CostModel.chosenGraph(order)
                    * (selection.family() == Family.COGRAPH ? CostModel.COTREE_OVER_SEQUENCE : 1)));
  }
}
