package threshpoly.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import threshpoly.spark.Options;

/** How input rows are named, and what happens to bad ones. */
final class RowOptions {
  enum OnError {
    FAIL,
    SKIP;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      description = "Default: id; without one, a hash of the graph.")
  @Nullable String idColumn;

  @Option(
      names = "--on-error",
      paramLabel = "ACTION",
      description = "fail (default), or skip: bad rows go to DIR/_rejected.")
  OnError onError = OnError.FAIL;

  Options apply(Options options) {
    Options named = idColumn == null ? options : options.idColumn(idColumn);
    return onError == OnError.SKIP ? named.skipBadRows() : named;
  }
}
