package threshpoly.spark.operation;

import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.CographIds;
import threshpoly.graph.Family;
import threshpoly.graph.GraphIds;
import threshpoly.graph.MatrixKind;
import threshpoly.kernel.PrefixRecurrence;
import threshpoly.kernel.SharedParts;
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

  /** Null for threshold graphs. */
  private final @Nullable SharedParts cographs;

  /** The id that was read last and is in no run yet, or 0. */
  private long next;

  NumberedRuns(Iterator<InputRow> rows, GraphReader reader, Checksums written) {
    this.rows = rows;
    this.reader = reader;
    this.written = written;
    cographs = reader.settings.family == Family.COGRAPH ? new SharedParts() : null;
    advance();
  }

  static boolean serve(Settings settings) {
    Selection selection = settings.selection;
    return selection != null
        && settings.isNumbered()
        && settings.family != Family.CHAIN
        && selection.max()
            <= (settings.family == Family.COGRAPH
                ? SharedParts.MAX_ORDER
                : PrefixRecurrence.MAX_ORDER)
        && settings.matrix.is(MatrixKind.ADJACENCY)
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
    int order = cographs == null ? GraphIds.order(next) : CographIds.order(next);
    long first = cographs == null ? 1L << (order - 1) : CographIds.first(order);
    long end = cographs == null ? 2 * first : CographIds.first(order + 1);
    long[] ids = new long[RUN];
    int count = 0;
    for (; count < RUN && next >= first && next < end; count++) {
      ids[count] = next;
      written.add(1, Checksums.mix(next), 0);
      advance();
    }
    return cographs == null
        ? ofSequences(ids, order, count)
        : ofCotrees(cographs, ids, order, count);
  }

  private TableRow ofSequences(long[] ids, int order, int count) {
    byte[] sequences = new byte[count * order];
    for (int i = 0; i < count; i++) {
      GraphIds.writeSequence(ids[i], sequences, i * order);
    }
    return new TableRow(
        new TableRow.Head(
            new Series.Elements(ids, 0, count), order, new Series.Ascii(sequences, order, count)),
        0,
        reader.settings.coefficients ? reader.calculator.coefficients(ids, count) : null);
  }

  private TableRow ofCotrees(SharedParts shared, long[] ids, int order, int count) {
    SharedParts.Parts[] graphs = new SharedParts.Parts[count];
    String[] cotrees = new String[count];
    for (int i = 0; i < count; i++) {
      graphs[i] = shared.of(order, ids[i]);
      cotrees[i] = graphs[i].text();
    }
    return new TableRow(
        new TableRow.Head(
            new Series.Elements(ids, 0, count), order, new Series.Elements(cotrees, 0, count)),
        0,
        reader.settings.coefficients ? reader.calculator.coefficients(graphs, order, count) : null);
  }
}
