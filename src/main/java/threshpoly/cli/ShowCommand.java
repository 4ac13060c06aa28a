package threshpoly.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.notation.Notation;
import threshpoly.notation.Numbers;
import threshpoly.spark.UsageException;

/** {@code show}. */
@Command(
    name = "show",
    description = "Print polynomials, factored and expanded, without starting Spark.",
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  ./submit.sh show 0011 '0^3 1^2'",
      "  ./submit.sh show --matrix laplacian --notation graph6 'DF{'",
      "  ./submit.sh show --notation weighted '1 2 1/2; 3 -1'"
    })
final class ShowCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "SEQUENCE",
      description = "A graph; if weighted, the diagonal, a semicolon and the off-diagonal.")
  List<String> sequences = new ArrayList<>();

  @Mixin NotationOption notation = new NotationOption();
  @Mixin MatrixOptions options = new MatrixOptions();

  @Override
  public Integer call() {
    options.options(); // checks the modulus
    if (notation.isWeighted() && options.matrix != MatrixKind.ADJACENCY) {
      throw new UsageException("--matrix does not apply to weighted input");
    }
    for (String text : sequences) {
      try {
        Display.lines(read(text), options.matrix, options.modulus).forEach(out()::println);
      } catch (BadInputException e) {
        throw new BadInputException(Excerpt.quote(text) + ": " + e.getMessage());
      }
    }
    return 0;
  }

  private ThresholdMatrix read(String text) {
    if (notation.isWeighted()) {
      String[] parts = text.split(";", 2);
      return Numbers.weighted(parts[0], parts.length > 1 ? parts[1] : "");
    }
    return options.matrix.of(
        (notation.value instanceof Notation named ? named : Notation.CREATION).parse(text));
  }
}
