package threshpoly.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import threshpoly.spark.Invariant;
import threshpoly.spark.Layout;
import threshpoly.spark.Options;

/** The columns and rows of a coefficient table. */
final class TableOptions {
  @Mixin NumberOptions numbers = new NumberOptions();

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description = "graphs (default): a row a graph; or terms: a row a coefficient, for any n.")
  Layout layout = Layout.GRAPHS;

  @Option(
      names = "--with",
      split = ",",
      paramLabel = "NAME",
      description = "Extra columns: ${COMPLETION-CANDIDATES}.")
  List<Invariant> with = new ArrayList<>();

  @Option(
      names = "--where",
      paramLabel = "SQL",
      description = "Keep the graphs that pass. It may use any --with column, written or not.")
  @Nullable String where;

  Options options() {
    Options options = numbers.options().layout(layout).with(with.toArray(Invariant[]::new));
    return where == null ? options : options.where(where);
  }
}
