package threshpoly.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import threshpoly.spark.Options;
import threshpoly.spark.TableJob;

/** {@code compute}. */
@Command(
    name = "compute",
    description = "Write the polynomial of every input row.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  ./submit.sh compute --input sample-data/graphs.csv --output out",
      "  ./submit.sh compute --input big.txt --layout terms --output big-out",
      "  ./submit.sh compute --input in.g6 --with energy --where integral --output o"
    })
final class ComputeCommand extends TableCommand {
  @Mixin GraphOptions graphs = new GraphOptions();
  @Mixin TableOptions table = new TableOptions();

  @Option(
      names = "--distribute-above",
      paramLabel = "SECONDS",
      description = "Spread a graph over the cluster if one core would take longer. Default: 2.")
  @Nullable Double distributeAbove;

  @Override
  public Integer call() throws IOException {
    Options options = graphs.apply(table.options());
    return run(
        TableJob.Command.COMPUTE,
        distributeAbove == null ? options : options.distributeAbove(distributeAbove),
        List.of());
  }
}
