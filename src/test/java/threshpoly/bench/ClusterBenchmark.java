package threshpoly.bench;

import static threshpoly.bench.Timing.text;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.SparkSession;
import threshpoly.testing.Duck;
import threshpoly.testing.Sequences;
import threshpoly.testing.Shell;

/** One very large graph on executor JVMs of one core and 2 GB, under a driver of 1 GB. */
final class ClusterBenchmark {
  private static final String DIGEST =
      "SELECT count(*), sum(length(CAST(coefficient AS STRING))) FROM ";

  private ClusterBenchmark() {}

  static void run(Path dir, int n, List<Object> options) throws Exception {
    Files.writeString(dir.resolve("in.txt"), Sequences.random(n, 1));
    double[] seconds = new double[3];
    SparkRun run = null;
    for (int executors = 1; executors <= 2; executors++) {
      run =
          new SparkRun(
              dir,
              cluster(executors),
              "compute",
              "--input",
              "in.txt",
              "--layout",
              "terms",
              options,
              "--output",
              "out",
              "--overwrite");
      // Start-up ends when an executor has run its first task.
      seconds[executors] = run.jobSeconds() - run.stages.get(0).seconds;
    }
    System.out.printf(
        Locale.ROOT,
        "%nn = %d %s: one executor %s, two %s, ratio %.2f%n",
        n,
        options,
        text(seconds[1]),
        text(seconds[2]),
        seconds[1] / seconds[2]);
    Timing.header("stage", "tasks", "time", "task time", "largest task's share", "shuffle");
    for (SparkRun.Stage stage : run.stages.values()) {
      Timing.row(
          stage.name,
          stage.tasks,
          text(stage.seconds),
          text(stage.taskSeconds),
          Math.round(100 * stage.longestTask / stage.taskSeconds) + "%",
          stage.shuffleBytes / 1_000_000 + " MB");
    }
    System.out.println("\nfiles: " + SparkRun.bytes(dir.resolve("out")) / 1_000_000 + " MB");
    SparkRun verify =
        new SparkRun(dir, cluster(2), "verify", "--table", "out", "--input", "in.txt");
    System.out.println(
        "verify, in " + text(verify.jobSeconds()) + ": " + verify.outcome.out().strip());
    System.out.println(
        "DuckDB reads terms|characters: " + Duck.sql(DIGEST + "'%s/out/*.parquet'", dir).get(0));
    String spark =
        Shell.run(
                dir,
                "java",
                "-Xmx1g",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                ClusterBenchmark.class.getName(),
                dir.resolve("out"))
            .succeeded()
            .out();
    System.out.println("Spark, with its default settings and heap, reads: " + spark.strip());
  }

  private static List<Object> cluster(int executors) {
    return List.of(
        Shell.SUBMIT,
        "--master",
        "local-cluster[" + executors + ",1,2048]",
        "--driver-memory",
        "1g");
  }

  /** Reads a table as any Spark user would. */
  public static void main(String[] args) {
    try (SparkSession spark = SparkSession.builder().master("local[*]").getOrCreate()) {
      System.out.println(spark.sql(DIGEST + "parquet.`" + args[0] + "`").first().mkString("|"));
    }
  }
}
