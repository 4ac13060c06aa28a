package threshpoly.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.graph.Matrix;
import threshpoly.notation.Doubt;
import threshpoly.notation.Numbers;
import threshpoly.notation.Reading;
import threshpoly.spark.settings.Settings;

/** {@code show}. */
@Command(
    name = "show",
    description = "Print polynomials, factored and expanded, without starting Spark.",
    footer = {
      "  ./submit.sh show 0011 '0^3 1^2'",
      "  ./submit.sh show --matrix laplacian --notation graph6 'DF{'",
      "  ./submit.sh show --family cograph 'J(U(v^2)^2)'",
      "  ./submit.sh show --notation weighted '1 2 1/2; 3 -1'"
    })
final class ShowCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "SEQUENCE",
      description = "A graph; if weighted, the diagonal, a semicolon and the off-diagonal.")
  List<String> sequences = new ArrayList<>();

  @Mixin RequestOptions.ForNotation notation = new RequestOptions.ForNotation();
  @Mixin RequestOptions.ForMatrix options = new RequestOptions.ForMatrix();

  @Override
  public Integer call() {
    Settings settings = new Settings(Settings.Command.COMPUTE, request());
    Set<Doubt.Kind> said = EnumSet.noneOf(Doubt.Kind.class);
    Consumer<Doubt> doubts =
        doubt -> {
          if (said.add(doubt.kind())) {
            spec.commandLine().getErr().println("Warning: " + doubt.text());
          }
        };
    for (String text : sequences) {
      try {
        Display.lines(read(text, settings, doubts), settings).forEach(out()::println);
      } catch (BadInputException e) {
        throw new BadInputException(Excerpt.quote(text) + ": " + e.getMessage());
      }
    }
    return 0;
  }

  private static Matrix read(String text, Settings settings, Consumer<Doubt> doubts) {
    if (settings.notation == null) {
      String[] parts = text.split(";", 2);
      return Numbers.weighted(parts[0], parts.length > 1 ? parts[1] : "");
    }
    return settings.matrix.of(Reading.of(settings.family, settings.notation, text, doubts));
  }
}
