package threshpoly.spark;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.spark.tree.Capacity;

/** Sorts input rows into bad, light and heavy, the same way in every pass over them. */
record Triage(Operation operation, Capacity capacity) implements Serializable {
  /** Spreading a graph costs a few stages, which is about a second. */
  private static final double DEFAULT_SECONDS = 2;

  Estimate estimate(Object[] row) {
    return operation.estimate(row, capacity);
  }

  /** The estimate of a row that is sure to give a result. */
  Estimate inspect(Object[] row, Evaluator evaluator) {
    Estimate estimate = estimate(row);
    operation.requireFit(row, estimate, evaluator);
    return estimate;
  }

  /** Why a row is bad, or null. */
  @Nullable String fault(Object[] row, Evaluator evaluator) {
    try {
      inspect(row, evaluator);
      return null;
    } catch (BadInputException e) {
      return e.getMessage();
    }
  }

  boolean isHeavy(Estimate estimate) {
    Double given = operation.options().distributeAbove;
    return estimate.splitBytes() > 0
        && (estimate.seconds() > (given == null ? DEFAULT_SECONDS : given)
            || outgrowsTask(estimate));
  }

  /** The other half of a task's memory is left to Spark and to the writer. */
  boolean outgrowsTask(Estimate estimate) {
    return estimate.localBytes() > capacity.taskBytes() / 2.0;
  }
}
