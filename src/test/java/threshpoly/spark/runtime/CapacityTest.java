package threshpoly.spark.runtime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import org.apache.spark.SparkConf;
import org.apache.spark.package$;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CapacityTest {
  private static long tasksAtOnce(String cpus, int cores) {
    SparkConf conf = new SparkConf(false).set("spark.task.cpus", cpus).set("spark.wide", "4");
    return Capacity.tasksAtOnce(conf, cores);
  }

  @ParameterizedTest
  @CsvSource({"1, 8, 8", "3, 8, 2", "' 2 ', 8, 4", "${spark.wide}, 8, 2", "4, 2, 1"})
  void readsATasksCoresAsSparkDoes(String cpus, int cores, long tasks) {
    assertThat(tasksAtOnce(cpus, cores)).isEqualTo(tasks);
  }

  /** In doubles, 7 / 0.07 is just under 100. */
  @ParameterizedTest
  @CsvSource({"0.5, 2, 4", "1.5, 4, 2", "0.3, 1, 3", "1e-1, 3, 30", "0.07, 7, 100"})
  void aTaskMayTakeAFractionOfACoreOnSpark4(String cpus, int cores, long tasks) {
    assumeFalse(package$.MODULE$.SPARK_VERSION().startsWith("3."));
    assertThat(tasksAtOnce(cpus, cores)).isEqualTo(tasks);
  }
}
