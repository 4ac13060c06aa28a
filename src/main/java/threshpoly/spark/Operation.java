package threshpoly.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.Set;
import org.apache.spark.sql.types.StructType;
import threshpoly.spark.tree.Capacity;

/** What a command does to each row of its input. The first output column is the id. */
interface Operation extends Serializable {
  InputSchema input();

  Options options();

  StructType schema();

  /** The output columns whose text is the input's. */
  default Set<String> foreign() {
    return Set.of("id");
  }

  /** Reads a row. Throws BadInputException if it is malformed or past a limit. */
  Estimate estimate(Object[] row, Capacity capacity);

  /** Throws BadInputException if a result will not fit its column. After this, nothing fails. */
  void requireFit(Object[] row, Estimate estimate, Evaluator evaluator);

  /** At least one output row. */
  Iterator<Object[]> rows(Object[] row, Evaluator evaluator);
}
