package threshpoly.bench;

import java.nio.file.Path;
import java.util.List;
import threshpoly.testing.Outcome;
import threshpoly.testing.Shell;

/** Queries on two cores, beside the bare loop of EnergySweep.java on one. */
final class QueryBenchmark {
  private static final int ORDER = 32;
  private static final String BORDER = "abs(energy - (2 * n - 2)) < 1e-11";
  private static final String GREATEST = "SELECT edges, max(energy) FROM graphs GROUP BY edges";
  private static final List<Object> OURS = List.of(Shell.SUBMIT, "--master", "local[2]");

  private final Path dir;
  private double peerRate;

  QueryBenchmark(Path dir) {
    this.dir = dir;
  }

  void run() throws Exception {
    String peer =
        Shell.run(
                dir,
                "java",
                "--add-modules=jdk.incubator.vector",
                Path.of("src/bench/EnergySweep.java").toAbsolutePath(),
                ORDER)
            .succeeded()
            .out();
    String found = peer.replaceFirst("(?s).*found=(\\d+).*", "$1");
    peerRate = Double.parseDouble(peer.replaceFirst("(?s).*graphs_per_second=", ""));
    long all = 1L << (ORDER - 1);
    Timing.header("n = " + ORDER, "time", "million graphs a second", "share");
    Timing.row("EnergySweep, one thread", Timing.text(all / peerRate), peerRate / 1e6, 1.0);
    String counted =
        row(
                "a condition on energy",
                all,
                "query",
                order(ORDER),
                "SELECT count(*) FROM graphs WHERE " + BORDER)
            .out();
    String written =
        row(
                "the same in `enumerate --where`",
                all,
                "enumerate",
                order(ORDER),
                "--where",
                BORDER,
                "--output",
                "found")
            .err();
    if (!counted.endsWith("\n" + found + "\n") || !written.contains("Done: " + found + " graph")) {
      throw new IllegalStateException("the peer found " + found + ", and we: " + counted + written);
    }
    row("`integral`", all, "query", order(ORDER), "SELECT count(*) FROM graphs WHERE integral");
    row("`max(energy) … GROUP BY edges`", all, "query", order(ORDER), GREATEST);
    row(
        "`max_by(id, spectral_radius) … GROUP BY edges`",
        all,
        "query",
        order(ORDER),
        "SELECT edges, max_by(id, spectral_radius) FROM graphs GROUP BY edges");
    row("`max(edges)` alone", all, "query", order(ORDER), "SELECT max(edges) FROM graphs");
    row(
        "the same in a sample",
        1 << 26,
        "query",
        order(ORDER),
        "--sample",
        1 << 26,
        "SELECT max(edges) FROM graphs");
    memory();
  }

  /** Each query on exact numbers, beside the same on their texts or doubles, which is wrong. */
  void numbers() throws Exception {
    List<Object> trees = List.of("--min-n", 24, "--max-n", 24, "--coefficient-type", "string");
    List<Object> fractions = List.of("--min-n", 20, "--max-n", 20, "--alpha", "1/3");
    List<Object> large = List.of("--min-n", 3000, "--max-n", 3000, "--sample", 1000);
    List<Object> longFractions =
        List.of("--min-n", 1000, "--max-n", 1000, "--sample", 200, "--alpha", "1/3");
    Timing.header("query", "on", "exact", "inexact", "ratio");
    exact("8.4 million integers", trees, "max(%s)", "spanning_trees", "string(%s)");
    exact("the same", trees, "sum(%s)", "spanning_trees", "double(string(%s))");
    exact("the same", trees, "count_if(abs(%s) %% 2 = 1)", "spanning_trees", "double(string(%s))");
    exact("0.5 million fractions", fractions, "max(%s)", "determinant", "string(%s)");
    exact(
        "3 million integers, n = 3,000",
        large,
        "max(array_max(%s))",
        "coefficients",
        "CAST(%s AS array<string>)");
    exact(
        "0.2 million fractions, n = 1,000",
        longFractions,
        "max(array_max(%s))",
        "coefficients",
        "CAST(%s AS array<string>)");
  }

  private void exact(
      String numbers, List<Object> census, String form, String column, String inexact)
      throws Exception {
    double[] seconds = new double[2];
    List<String> values = List.of(column, String.format(inexact, column));
    for (int i = 0; i < seconds.length; i++) {
      String sql = "SELECT " + String.format(form, values.get(i)) + " FROM graphs";
      seconds[i] = SparkRun.best(2, dir, OURS, "query", census, sql).jobSeconds();
    }
    Timing.row(
        "`" + String.format(form, column) + "`",
        numbers,
        Timing.text(seconds[0]),
        Timing.text(seconds[1]),
        seconds[1] / seconds[0]);
  }

  private static List<Object> order(int n) {
    return List.of("--min-n", n, "--max-n", n);
  }

  private Outcome row(String work, long graphs, Object... words) throws Exception {
    SparkRun run = new SparkRun(dir, OURS, words);
    double rate = graphs / run.jobSeconds();
    Timing.row(work, Timing.text(run.jobSeconds()), rate / 1e6, rate / peerRate);
    return run.outcome;
  }

  /** Spark forces a full collection every two seconds. */
  private void memory() throws Exception {
    Timing.header("`max(energy) … GROUP BY edges`", "most live memory");
    for (int n : new int[] {26, 29, 32}) {
      SparkRun run =
          new SparkRun(
              dir,
              OURS,
              "--conf",
              "spark.cleaner.periodicGC.interval=2s",
              "query",
              order(n),
              GREATEST);
      Timing.row("n = " + n, run.liveMegabytes + " MB");
    }
  }
}
