package threshpoly.cli;

import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Mixin;
import threshpoly.graph.Rational;
import threshpoly.spark.Options;
import threshpoly.spark.TableJob;
import threshpoly.spark.read.Source;
import threshpoly.spark.write.Target;

/** A command from an input to a table. */
abstract class TableCommand extends Subcommand {
  @Mixin InputOptions input = new InputOptions();
  @Mixin OutputOptions output = new OutputOptions();

  final int run(TableJob.Command command, Options options, List<Rational> points)
      throws IOException {
    Source source = input.source();
    Target target = output.target();
    try (Session session = session()) {
      new TableJob(command, source, target, options, points).run(session.spark, session.progress);
    }
    return 0;
  }
}
