package threshpoly.spark.operation;

import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.GraphIds;
import threshpoly.kernel.PrefixRecurrence;
import threshpoly.spark.column.Series;
import threshpoly.spark.read.GraphReader;
import threshpoly.spark.read.InputRow;
import threshpoly.spark.runtime.Checksums;
import threshpoly.spark.settings.Selection;
import threshpoly.spark.settings.Settings;

/**
 * A census's adjacency polynomials, many graphs of one order at a time, straight from their ids. A
 * graph and a row for each would take longer than its polynomial.
 */
final class NumberedRuns {
  private static final int RUN = 512;

  private final Iterator<InputRow> rows;
  private final GraphReader reader;
  private final Checksums written;

  /** The id that was read last and is in no run yet, or 0. */
  private long next;

  NumberedRuns(Iterator<InputRow> rows, GraphReader reader, Checksums written) {
    this.rows = rows;
    this.reader = reader;
    this.written = written;
    advance();
  }

  static boolean serve(Settings settings) {
    Selection selection = settings.selection;
    return selection != null
        && settings.isNumbered()
        && selection.orders().max() <= PrefixRecurrence.MAX_ORDER
        && settings.isThresholdAdjacency()
        && settings.hasWholeGraphs()
        && settings.extras.isEmpty();
  }

  private void advance() {
    next = rows.hasNext() ? (Long) Objects.requireNonNull(rows.next().cells()[0]) : 0;
  }

  /** Null at the end. */
  @Nullable TableRow next() {
    if (next == 0) {
      return null;
    }
    int order = GraphIds.order(next);
    long[] ids = new long[RUN];
    byte[] sequences = new byte[RUN * order];
    int count = 0;
    for (; count < RUN && GraphIds.order(next) == order; count++) {
      ids[count] = next;
      GraphIds.writeSequence(next, sequences, count * order);
      written.add(1, Checksums.mix(next), 0);
      advance();
    }
    TableRow.Head head =
        new TableRow.Head(
            new Series.Elements(ids, 0, count), order, new Series.Ascii(sequences, order, count));
    return new TableRow(
        head, 0, reader.settings.coefficients ? reader.calculator.coefficients(ids, count) : null);
  }
}
