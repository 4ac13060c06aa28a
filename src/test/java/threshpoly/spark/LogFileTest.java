package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import threshpoly.testing.Outcome;
import threshpoly.testing.SparkTest;

class LogFileTest extends SparkTest {
  @Test
  void keepsMessagesSparksLogAndStackTracesOffTheTerminal() throws IOException {
    Path log = file("run.log", "an earlier run\n");
    Outcome done = run("compute", graphs(List.of("0011")), out(), "--log-file", log).succeeded();
    assertThat(done.err()).contains("Done: 1 graph").doesNotContain("INFO");
    assertThat(Files.readString(log))
        .startsWith("an earlier run\n")
        .contains("Plan: 1 row", " INFO DAGScheduler: ", "Done: 1 graph");

    run("compute", graphs(List.of("2")), dir.resolve("other"), "--log-file", log)
        .failed(1, "line 2");
    String kept = Files.readString(log);
    assertThat(kept).contains("Done: 1 graph", "\tat threshpoly.", "threshpoly: ");
    table("compute", graphs(List.of("01")));
    assertThat(Files.readString(log)).isEqualTo(kept);
  }
}
