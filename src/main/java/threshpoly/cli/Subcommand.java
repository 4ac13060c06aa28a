package threshpoly.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command needs of the command line around it. */
@SuppressWarnings("NullAway.Init") // picocli sets the field
abstract class Subcommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  final PrintWriter out() {
    return spec.commandLine().getOut();
  }

  /** Starts Spark. */
  final Session session() {
    return new Session(
        spec.name(), ((Main) spec.root().userObject()).verbose, spec.commandLine().getErr());
  }
}
