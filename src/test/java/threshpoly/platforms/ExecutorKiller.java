package threshpoly.platforms;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.apache.spark.util.TaskCompletionListener;

/** Ends an executor's JVM in each stage, once: as the stage's last task is about to report. */
public final class ExecutorKiller implements SparkPlugin {
  static final String FOLDER = "spark.test.killed";

  @Override
  public DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new Killing();
  }

  static final class Killing implements ExecutorPlugin {
    private String folder;

    @Override
    public void init(PluginContext context, Map<String, String> settings) {
      folder = context.conf().get(FOLDER);
    }

    @Override
    public void onTaskStart() {
      TaskContext task = TaskContext.get();
      if (task.partitionId() == task.numPartitions() - 1) {
        task.addTaskCompletionListener((TaskCompletionListener) this::killOnce);
      }
    }

    private void killOnce(TaskContext task) {
      try {
        if (new File(folder, "stage-" + task.stageId()).createNewFile()) {
          Runtime.getRuntime().halt(137);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
