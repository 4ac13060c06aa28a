package threshpoly.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.spark.tree.Packed;
import threshpoly.spark.tree.Stages;

/** What a first pass over some rows found: the bad ones, and the cost and size of the rest. */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1;

  /** The greatest of some measure, and the row that has it. */
  static final class Peak implements Serializable {
    private static final long serialVersionUID = 1;

    double value;
    String row = "";

    private void offer(double candidate, InputSchema input, Object[] cells) {
      if (candidate > value) {
        value = candidate;
        row = input.describe(cells);
      }
    }

    private void merge(Peak other) {
      if (other.value > value) {
        value = other.value;
        row = other.row;
      }
    }
  }

  long read;
  long bad;
  @Nullable String firstFault;
  long heavy;
  double lightSeconds;
  double heavySeconds;
  double longestSeconds;
  double textBytes;
  double shuffleBytes;
  boolean anyOutgrowsTask;
  final Peak rowBytes = new Peak();

  /** With the heavy rows spread over the cluster. */
  final Peak taskBytes = new Peak();

  /** One survey for each partition. */
  static List<Survey> of(JavaRDD<Object[]> rows, Triage triage) {
    return Stages.named(
            JavaSparkContext.fromSparkContext(rows.context()),
            "check the input",
            () ->
                rows.mapPartitions(part -> List.of(Packed.pack(scan(part, triage))).iterator())
                    .collect())
        .stream()
        .map(bytes -> Packed.unpack(bytes, Survey.class))
        .toList();
  }

  private static Survey scan(Iterator<Object[]> rows, Triage triage) {
    Survey survey = new Survey();
    Options options = triage.operation().options();
    InputSchema input = triage.operation().input();
    Evaluator evaluator = new Evaluator(options);
    while (rows.hasNext() && (survey.bad == 0 || options.skipBadRows)) {
      Object[] row = rows.next();
      survey.read++;
      try {
        survey.add(triage.inspect(row, evaluator), triage, row);
      } catch (BadInputException e) {
        if (survey.bad++ == 0) {
          survey.firstFault = input.describe(row) + ": " + e.getMessage();
        }
      }
    }
    return survey;
  }

  private void add(Estimate estimate, Triage triage, Object[] row) {
    boolean isHeavy = triage.isHeavy(estimate);
    if (isHeavy) {
      heavy++;
      heavySeconds += estimate.seconds();
      shuffleBytes += estimate.shuffleBytes();
      anyOutgrowsTask |= triage.outgrowsTask(estimate);
    } else {
      lightSeconds += estimate.seconds();
    }
    longestSeconds = Math.max(longestSeconds, estimate.seconds());
    textBytes += estimate.textBytes();
    InputSchema input = triage.operation().input();
    rowBytes.offer(estimate.textBytes(), input, row);
    taskBytes.offer(isHeavy ? estimate.splitBytes() : estimate.localBytes(), input, row);
  }

  static Survey sum(List<Survey> parts) {
    Survey sum = new Survey();
    for (Survey part : parts) {
      sum.read += part.read;
      sum.bad += part.bad;
      sum.firstFault = sum.firstFault == null ? part.firstFault : sum.firstFault;
      sum.heavy += part.heavy;
      sum.lightSeconds += part.lightSeconds;
      sum.heavySeconds += part.heavySeconds;
      sum.longestSeconds = Math.max(sum.longestSeconds, part.longestSeconds);
      sum.textBytes += part.textBytes;
      sum.shuffleBytes += part.shuffleBytes;
      sum.anyOutgrowsTask |= part.anyOutgrowsTask;
      sum.rowBytes.merge(part.rowBytes);
      sum.taskBytes.merge(part.taskBytes);
    }
    return sum;
  }
}
