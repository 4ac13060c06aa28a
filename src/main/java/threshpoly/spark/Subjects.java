package threshpoly.spark;

import java.io.Serializable;
import java.util.List;

/** Where a table's graphs come from: rows of an input, or of enumerated ids. */
interface Subjects extends Serializable {
  /**
   * The matrix that a row stands for.
   *
   * @throws threshpoly.graph.BadInputException for a bad row
   */
  Subject of(Object[] row);

  Column id();

  Column coefficients();

  /** The input's other columns. */
  List<Column> others();
}
