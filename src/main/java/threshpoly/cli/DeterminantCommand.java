package threshpoly.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import threshpoly.spark.TableJob;

/** {@code determinant}. */
@Command(
    name = "determinant",
    description = "Write id, n and the determinant of every input row.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  ./submit.sh determinant --input sample-data/graphs.csv --output dets"})
final class DeterminantCommand extends TableCommand {
  @Mixin GraphOptions graphs = new GraphOptions();
  @Mixin NumberOptions numbers = new NumberOptions();

  @Override
  public Integer call() throws IOException {
    return run(TableJob.Command.DETERMINANT, graphs.apply(numbers.options()), List.of());
  }
}
