package threshpoly.notation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import threshpoly.graph.BadInputException;
import threshpoly.graph.ThresholdGraph;

/** Reads a degree sequence. A threshold graph is the only graph with its degrees. */
final class Degrees {
  private Degrees() {}

  static ThresholdGraph parse(String text) {
    IntStream.Builder degrees = IntStream.builder();
    Cursor cursor = new Cursor(text);
    while (cursor.nextItem()) {
      degrees.add((int) Math.min(cursor.number("a degree"), Integer.MAX_VALUE));
    }
    return graph(degrees.build().toArray());
  }

  /** Removes an isolated or a dominating vertex until none is left. Sorts the degrees. */
  static ThresholdGraph graph(int[] degrees) {
    Arrays.sort(degrees);
    BitSet dominating = new BitSet();
    int removed = 0; // dominating vertices, each of which took 1 from every degree
    for (int low = 0, high = degrees.length - 1; low <= high; ) {
      if (degrees[low] == removed) {
        low++;
      } else if (degrees[high] - removed == high - low) {
        dominating.set(high - low);
        high--;
        removed++;
      } else {
        throw new BadInputException(
            "not a threshold graph: among "
                + (high - low + 1)
                + " of its vertices, none is isolated and none is dominating");
      }
    }
    return ThresholdGraph.of(degrees.length, dominating);
  }
}
