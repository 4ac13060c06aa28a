package threshpoly.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import threshpoly.graph.Rational;
import threshpoly.spark.TableJob;

/** {@code evaluate}. */
@Command(
    name = "evaluate",
    description = "Write id, n, x and the polynomial's value at x for every input row.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  ./submit.sh evaluate --at 2,-1/2 --input sample-data/graphs.csv --output vals"})
final class EvaluateCommand extends TableCommand {
  @Option(
      names = "--at",
      required = true,
      split = ",",
      paramLabel = "X",
      description = "The points: integers, decimals or fractions.")
  List<Rational> points = new ArrayList<>();

  @Mixin GraphOptions graphs = new GraphOptions();
  @Mixin NumberOptions numbers = new NumberOptions();

  @Override
  public Integer call() throws IOException {
    return run(
        TableJob.Command.EVALUATE,
        graphs.apply(numbers.options()),
        points.stream().distinct().toList());
  }
}
