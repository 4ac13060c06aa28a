package threshpoly.cli;

import java.io.PrintWriter;
import java.util.Locale;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.StageInfo;
import org.apache.spark.storage.RDDInfo;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.runtime.Reporter;
import threshpoly.spark.runtime.Stages;
import threshpoly.spark.runtime.Units;

/** Shows the running stage: one line redrawn on a terminal, a line now and then in a log. */
final class Progress extends SparkListener implements Reporter {
  private static final double LOG_SECONDS = 5;
  private static final int BAR = 20;

  private final PrintWriter err;
  private final @Nullable PrintWriter log;
  private final boolean terminal = Boolean.getBoolean("threshpoly.terminal");
  private int stage = -1;
  private String name = "";
  private int tasks;
  private int done;

  /** When the work that the fractions measure began, and when the last line was shown. */
  private long started = System.nanoTime();

  private long shown = started;
  private int rdd = -1;
  private boolean closed;
  private boolean portioned;
  private double from;
  private double to = 1;

  Progress(PrintWriter err, @Nullable PrintWriter log) {
    this.err = err;
    this.log = log;
  }

  @Override
  public synchronized void note(String line) {
    erase();
    err.println(line);
    if (log != null) {
      log.println(line);
    }
  }

  @Override
  public synchronized void portion(double start, double end) {
    started = portioned ? started : System.nanoTime();
    portioned = true;
    from = start;
    to = end;
    stage = -1;
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted event) {
    stage = event.stageInfo().stageId();
    // Spark names its own stages for a line of code. Here those only list or write files.
    name = event.stageInfo().name().replaceFirst("^.* at \\S+:\\d+$", "files");
    // The first rows of a query come from a few tasks, then from more, in a stage each time.
    RDDInfo last = (RDDInfo) Stages.first(event.stageInfo(), StageInfo.class, "rddInfos");
    boolean more = last.id() == rdd && event.stageInfo().attemptNumber() == 0 && done < tasks;

    rdd = last.id();
    tasks = Math.max(1, last.numPartitions());
    done =
        more
            ? done
            : event.stageInfo().attemptNumber() == 0 ? 0 : tasks - event.stageInfo().numTasks();
    started = portioned || more ? started : System.nanoTime();
    show();
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
    if (event.stageId() == stage && event.taskInfo().successful()) {
      done = Math.min(tasks, done + 1);
      show();
    }
  }

  private void show() {
    long now = System.nanoTime();
    double fraction = from + (to - from) * done / tasks;
    boolean news = fraction > 0 && fraction < 1 && (double) (now - shown) / 1e9 >= LOG_SECONDS;
    if (closed || (!terminal && !news)) {
      return;
    }
    shown = now;
    double elapsed = (double) (now - started) / 1e9;
    int filled = (int) (BAR * fraction);
    String line =
        String.format(
            Locale.ROOT,
            "[%s%s] %3.0f%% %s%s",
            "#".repeat(filled),
            " ".repeat(BAR - filled),
            100 * fraction,
            name,
            fraction > 0.005 && fraction < 1 && elapsed > 1
                ? ", about " + Units.time(elapsed * (1 - fraction) / fraction) + " left"
                : "");
    erase();
    err.print(terminal ? line : line + System.lineSeparator());
    err.flush();
  }

  private void erase() {
    if (terminal && !closed) {
      err.print("\r\033[K");
    }
  }

  /** Takes the bar away for good. */
  synchronized void close() {
    erase();
    err.flush();
    closed = true;
  }
}
