package threshpoly.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import threshpoly.kernel.Identification;
import threshpoly.notation.PolynomialText;
import threshpoly.spark.Options;
import threshpoly.spark.TableJob;
import threshpoly.spark.UsageException;

/** {@code identify}. */
@Command(
    name = "identify",
    description = "Find the threshold graph that has given adjacency coefficients.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  ./submit.sh identify --polynomial 'x^3-3x-2'",
      "  ./submit.sh identify --input out --output graphs"
    })
final class IdentifyCommand extends TableCommand {
  @Option(
      names = "--polynomial",
      paramLabel = "TEXT",
      description = "Print the sequence of this one polynomial, without Spark.")
  @Nullable String polynomial;

  @Mixin RowOptions rows = new RowOptions();

  @Override
  public Integer call() throws IOException {
    if (polynomial == null) {
      return run(TableJob.Command.IDENTIFY, rows.apply(Options.defaults()), List.of());
    }
    if (input.isGiven() || output.isGiven()) {
      throw new UsageException("--polynomial takes no input or output");
    }
    out().println(Identification.identify(PolynomialText.parse(polynomial)));
    return 0;
  }
}
