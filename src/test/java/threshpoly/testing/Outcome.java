package threshpoly.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import threshpoly.cli.Main;

/** How a command ended. */
public record Outcome(int status, String out, String err) {
  /** Runs the command line in this JVM. */
  public static Outcome of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(status, out.toString(), err.toString());
  }

  public Outcome succeeded() {
    assertThat(status).as(out + err).isZero();
    return this;
  }

  /** Asserts the status, the words of the message, and that there is no stack trace. */
  public Outcome failed(int expected, String... words) {
    assertThat(status).as(out + err).isEqualTo(expected);
    assertThat(out + err).contains(words).doesNotContain("\tat ");
    return this;
  }
}
