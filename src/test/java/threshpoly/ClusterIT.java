package threshpoly;

import static org.assertj.core.api.Assertions.assertThat;
import static threshpoly.testing.Shell.SUBMIT;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.package$;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import threshpoly.kernel.CharacteristicPolynomial;
import threshpoly.testing.Duck;
import threshpoly.testing.Sequences;
import threshpoly.testing.Shell;

/** The packaged jar on real JVMs, all on the loopback address. */
class ClusterIT {
  private static final Path SAMPLE = Path.of("sample-data/graphs.csv").toAbsolutePath();

  @TempDir Path dir;

  @Test
  void anExecutorKilledMidTreeChangesNothing() throws Exception {
    String sequence = Sequences.random(600_001, 1);
    Files.writeString(dir.resolve("in.txt"), sequence);
    List<String> cluster =
        List.of(
            "--master",
            "local-cluster[2,2,1024]",
            "--conf",
            "spark.serializer=org.apache.spark.serializer.KryoSerializer");
    List<String> job =
        List.of(
            "--layout", "terms", "--modulus", "998244353", "--distribute-above", "0", "--verbose");
    try (Shell shell =
        new Shell(
            dir,
            Map.of(),
            SUBMIT,
            cluster,
            "compute",
            "--input",
            "in.txt",
            "--output",
            "out",
            job)) {
      shell.await(() -> shell.err().contains("(subtrees) finished"));
      shell
          .process()
          .descendants()
          .filter(child -> arguments(child).contains("CoarseGrainedExecutorBackend"))
          .findFirst()
          .orElseThrow()
          .destroyForcibly();
      assertThat(shell.finish().succeeded().err())
          .contains("Lost executor", "level 4 of 4: gather and write");
    }
    assertThat(Duck.sql("SELECT coefficient FROM '%s/out/*.parquet' ORDER BY power", dir))
        .isEqualTo(
            LongStream.of(
                    CharacteristicPolynomial.modulo(Sequences.adjacency(sequence), 998_244_353))
                .mapToObj(Long::toString)
                .toList());
  }

  /**
   * The JDK cuts a long command line short, so Linux's own record of it is used where it exists.
   */
  private static String arguments(ProcessHandle child) {
    try {
      return Files.readString(Path.of("/proc/" + child.pid() + "/cmdline"));
    } catch (IOException e) {
      return child.info().commandLine().orElse("");
    }
  }

  /** A heap of 1 GiB leaves 974 MB for the tasks that run at once. */
  @Test
  void tasksShareTheHeapAsSparkSchedulesThem() throws Exception {
    boolean fractions = !package$.MODULE$.SPARK_VERSION().startsWith("3.");
    assertThat(
            Shell.run(
                    dir,
                    SUBMIT,
                    List.of("--master", fractions ? "local[2]" : "local[8]"),
                    List.of("--conf", "spark.task.cpus=" + (fractions ? "0.5" : " 2 ")),
                    List.of("--driver-memory", "1g", "--driver-java-options", "-XX:+UseG1GC"),
                    List.of("compute", "--input", SAMPLE, "--output", "out"))
                .succeeded()
                .err())
        .contains("(it has 243 MB)", "Done: 9 graphs");
  }

  @Test
  void aKilledEnumerationLooksUnfinishedAndResumes() throws Exception {
    List<Object> enumerate = List.of(SUBMIT, "enumerate", "--max-n", 21, "--output", "all");
    try (Shell shell = new Shell(dir, Map.of(), enumerate)) {
      shell.await(() -> hasUnfinished("all", "state-0+(1[7-9]|2\\d).json"));
    }
    assertThat(dir.resolve("all").toFile().list()).containsExactly("_unfinished");
    assertThat(Shell.run(dir, enumerate, "--resume").succeeded().err())
        .containsPattern("Resuming at n = (1[789]|2\\d)");
    assertThat(
            Duck.sql("SELECT count(*), count(DISTINCT id), max(id) FROM '%s/all/*/*.parquet'", dir))
        .containsExactly("2097151|2097151|2097151");
  }

  private boolean hasUnfinished(String output, String name) {
    File[] runs = dir.resolve(output + "/_unfinished").toFile().listFiles();
    String[] files = runs == null || runs.length == 0 ? null : runs[0].list();
    return files != null && Stream.of(files).anyMatch(file -> file.matches(name));
  }

  @Test
  void aKilledOverwriteKeepsTheOldTableAndTheRerunWorks() throws Exception {
    Shell.run(dir, SUBMIT, "compute", "--input", SAMPLE, "--output", "out").succeeded();
    Files.write(
        dir.resolve("in.txt"),
        LongStream.range(0, 40).mapToObj(i -> Sequences.random(2000, i)).toList());
    List<Object> overwrite =
        List.of(SUBMIT, "compute", "--input", "in.txt", "--output", "out", "--overwrite");
    try (Shell shell = new Shell(dir, Map.of(), overwrite)) {
      shell.await(() -> hasUnfinished("out", "attempts"));
    }
    assertThat(Duck.sql("SELECT count(*) FROM '%s/out/*.parquet'", dir)).containsExactly("9");
    Shell.run(dir, overwrite).succeeded();
    assertThat(Duck.sql("SELECT count(*) FROM '%s/out/*.parquet'", dir)).containsExactly("40");
    assertThat(dir.toFile().list()).containsExactlyInAnyOrder("in.txt", "out");
  }
}
