package threshpoly.spark.plan;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.PriorityQueue;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import threshpoly.spark.read.InputRow;
import threshpoly.spark.runtime.CostModel;
import threshpoly.spark.runtime.Lazy;
import threshpoly.spark.runtime.Stages;

/** Regroups rows into tasks of equal estimated time. Spark sizes tasks by input bytes alone. */
final class EvenTasks {
  private static final int WAVES = 3;

  /** A task of more seconds than this shows no progress for too long, and is dear to redo. */
  private static final double PATIENCE = 60;

  private EvenTasks() {}

  /**
   * The rows, in order, cut at equal steps of their running cost; or as they are, if a shuffle
   * would cost more than it saves.
   *
   * @param seconds the estimated time of each partition
   * @param longestRow that of the dearest row
   */
  static JavaRDD<InputRow> of(
      JavaRDD<InputRow> rows, double[] seconds, double longestRow, long count, RowSorter sorter) {
    double total = Arrays.stream(seconds).sum();
    int cores = sorter.capacity().cores();
    double wanted = Math.min(WAVES * cores, Math.floor(total / CostModel.SHORTEST_TASK));
    int tasks =
        (int) Math.min((double) count, Math.max(wanted, Math.ceil(total / CostModel.LONGEST_TASK)));
    double step = total / Math.max(1, tasks);
    double shuffled =
        Math.max(longestRow, (1.1 * total + CostModel.SHUFFLED_ROW * (double) count) / cores);
    double longest = Arrays.stream(seconds).max().orElse(0);
    if (tasks <= 1
        || (inTurn(seconds, cores) <= shuffled && longest <= Math.max(PATIENCE, 2 * longestRow))) {
      return rows;
    }
    double[] starts = new double[seconds.length];
    for (int i = 1; i < starts.length; i++) {
      starts[i] = starts[i - 1] + seconds[i - 1];
    }
    JavaRDD<Tuple2<Integer, Object[]>> keyed =
        Stages.named(
            "spread the work",
            () ->
                rows.mapPartitionsWithIndex(
                    (index, part) -> assign(part, starts[index], step, tasks, sorter), false));
    return JavaPairRDD.fromJavaRDD(keyed)
        .partitionBy(new HashPartitioner(tasks))
        .values()
        .map(InputRow::new);
  }

  /** How long the partitions take if each goes to the next free core. */
  private static double inTurn(double[] seconds, int cores) {
    PriorityQueue<Double> ends = new PriorityQueue<>(Collections.nCopies(cores, 0.0));
    for (double task : seconds) {
      ends.add(ends.remove() + task);
    }
    return Collections.max(ends);
  }

  private static Iterator<Tuple2<Integer, Object[]>> assign(
      Iterator<InputRow> rows, double start, double step, int tasks, RowSorter sorter) {
    double[] position = {start};
    return Lazy.flatMap(
        rows,
        row -> {
          double cost = sorter.cost(row).seconds();
          int task = (int) Math.min(tasks - 1.0, (position[0] + cost / 2) / step);
          position[0] += cost;
          return Lazy.one(new Tuple2<>(task, row.cells()));
        });
  }
}
