package threshpoly.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import threshpoly.notation.Notation;
import threshpoly.spark.Options;

/** How input rows are read as graphs. */
final class GraphOptions {
  @Mixin NotationOption notation = new NotationOption();

  @Option(
      names = "--sequence-column",
      paramLabel = "NAME",
      description = "Default: sequence; or b, graph6, degrees and so on, which imply a notation.")
  @Nullable String sequenceColumn;

  @Mixin RowOptions rows = new RowOptions();

  Options apply(Options start) {
    Options options =
        rows.apply(sequenceColumn == null ? start : start.sequenceColumn(sequenceColumn));
    if (notation.value instanceof Notation named) {
      return options.notation(named);
    }
    return notation.isWeighted() ? options.weighted() : options;
  }
}
