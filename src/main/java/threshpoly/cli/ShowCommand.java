package threshpoly.cli;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.graph.Matrix;
import threshpoly.notation.Doubt;
import threshpoly.notation.Numbers;
import threshpoly.notation.Reading;
import threshpoly.show.ShowFormat;
import threshpoly.show.Shown;
import threshpoly.spark.UsageException;
import threshpoly.spark.settings.Settings;

/** {@code show}. */
@Command(
    name = "show",
    description = "Print a few polynomials as text, LaTeX, JSON or a picture. It starts no Spark.",
    footer = {
      "  ./submit.sh show 0011 '0^3 1^2'",
      "  ./submit.sh show --matrix laplacian --with spanning_trees --format latex 0011",
      "  ./submit.sh show --family cograph --format svg 'J(U(v^2)^2)'",
      "  ./submit.sh show --notation weighted '1 2 1/2; 3 -1'"
    })
final class ShowCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "GRAPH",
      description =
          "A sequence or a cotree. A weighted matrix is its diagonal, a semicolon and its"
              + " off-diagonal.")
  List<String> sequences = new ArrayList<>();

  @Mixin RequestOptions.ForNotation notation = new RequestOptions.ForNotation();
  @Mixin RequestOptions.ForMatrix options = new RequestOptions.ForMatrix();

  @Mixin RequestOptions.ForColumns columns = new RequestOptions.ForColumns();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "text (default), latex, json or svg.")
  ShowFormat format = ShowFormat.TEXT;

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
    if (settings.weighted && format == ShowFormat.SVG) {
      throw new UsageException("--format svg draws graphs, and not weighted matrices");
    }
    format.print(sequences.stream().map(text -> shown(text, settings, doubts)), out());
    return 0;
  }

  private Shown shown(String text, Settings settings, Consumer<Doubt> doubts) {
    try {
      Matrix matrix = read(text, settings, doubts);
      format.require(matrix);
      return new Shown(matrix, settings);
    } catch (BadInputException e) {
      throw new BadInputException(Excerpt.quote(text) + ": " + e.getMessage());
    }
  }

  private static Matrix read(String text, Settings settings, Consumer<Doubt> doubts) {
    if (settings.notation == null) {
      String[] parts = text.split(";", 2);
      return Numbers.weighted(parts[0], parts.length > 1 ? parts[1] : "");
    }
    return settings.matrix.of(Reading.of(settings.family, settings.notation, text, doubts));
  }
}
