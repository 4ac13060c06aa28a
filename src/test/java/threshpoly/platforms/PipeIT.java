package threshpoly.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.testing.Duck;
import threshpoly.testing.Resources;
import threshpoly.testing.Sequences;
import threshpoly.testing.Shell;

/** Real pipes into submit.sh. */
class PipeIT {
  @TempDir Path dir;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "gzip <\"$1\" | \"$0\" --master 'local-cluster[2,1,1024]' compute --input -",
        "\"$0\" compute --input <(cat \"$1\")"
      })
  void findsTheThresholdGraphsOfAStream(String command) throws Exception {
    Shell.run(
            dir,
            "bash",
            "-c",
            command + " --notation graph6 --on-error skip --output out",
            Shell.SUBMIT,
            Resources.path("geng-7.g6"))
        .succeeded();
    assertThat(Duck.sql("SELECT sequence FROM '%s/out/*.parquet' ORDER BY 1", dir))
        .isEqualTo(Sequences.all(7));
  }
}
