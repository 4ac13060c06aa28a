package threshpoly.spark;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import scala.Tuple2;
import threshpoly.spark.tree.Lazy;
import threshpoly.spark.tree.Stages;

/** Regroups rows into tasks of equal estimated time. Spark sizes tasks by input bytes alone. */
final class Spreading {
  /** Less work than this does not repay a task and a file of its own. */
  private static final double MIN_TASK_SECONDS = 0.05;

  /** This much work writes a file of a few hundred megabytes. */
  private static final double MAX_TASK_SECONDS = 4;

  /** Reading a row once more and shuffling it. */
  private static final double SHUFFLE_SECONDS_A_ROW = 8e-6;

  private static final int WAVES = 3;

  private Spreading() {}

  /**
   * The rows, in order, cut at equal steps of their running cost; or as they are, if a shuffle
   * would cost more than it saves.
   *
   * @param seconds the estimated time of each partition
   */
  static JavaRDD<Object[]> byCost(
      JavaRDD<Object[]> rows, double[] seconds, long count, Triage triage) {
    double total = Arrays.stream(seconds).sum();
    int cores = triage.capacity().cores();
    double wanted = Math.min(WAVES * cores, Math.floor(total / MIN_TASK_SECONDS));
    int tasks = (int) Math.max(wanted, Math.ceil(total / MAX_TASK_SECONDS));
    double step = total / Math.max(1, tasks);
    double longest = Arrays.stream(seconds).max().orElse(0);
    double afterShuffle = (1.1 * total + SHUFFLE_SECONDS_A_ROW * (double) count) / cores;
    if (tasks <= 1 || longest <= Math.max(1.5 * step, Math.min(MAX_TASK_SECONDS, afterShuffle))) {
      return rows;
    }
    double[] starts = new double[seconds.length];
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + seconds[i - 1];
    }
    JavaRDD<Tuple2<Integer, Object[]>> keyed =
        Stages.named(
            JavaSparkContext.fromSparkContext(rows.context()),
            "spread the work",
            () ->
                rows.mapPartitionsWithIndex(
                    (index, part) -> assign(part, starts[index], step, tasks, triage), false));
    return JavaPairRDD.fromJavaRDD(keyed).partitionBy(new HashPartitioner(tasks)).values();
  }

  private static Iterator<Tuple2<Integer, Object[]>> assign(
      Iterator<Object[]> rows, double start, double step, int tasks, Triage triage) {
    double[] position = {start};
    return Lazy.flatMap(
        rows,
        row -> {
          double cost = triage.estimate(row).seconds();
          int task = (int) Math.min(tasks - 1.0, (position[0] + cost / 2) / step);
          position[0] += cost;
          return List.of(new Tuple2<>(task, row)).iterator();
        });
  }
}
