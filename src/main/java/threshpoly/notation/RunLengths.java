package threshpoly.notation;

import threshpoly.graph.GraphBuilder;
import threshpoly.graph.ThresholdGraph;

/** Reads NetworkX's compact creation sequence: run lengths, starting with a dominating run. */
final class RunLengths {
  private RunLengths() {}

  static ThresholdGraph parse(String text) {
    GraphBuilder builder = new GraphBuilder();
    Cursor cursor = new Cursor(text);
    for (int symbol = 1; cursor.nextItem(); symbol ^= 1) {
      if (cursor.peek() == '0') {
        throw cursor.fault("a run length starts with 0; is this --notation creation?");
      }
      builder.add(symbol, cursor.number("a run length"));
    }
    return builder.build();
  }
}
