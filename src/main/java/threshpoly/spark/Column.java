package threshpoly.spark;

import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A column with one value a graph, and how to compute it. */
record Column(String name, DataType type, Column.Value value) implements Serializable {
  interface Value extends Serializable {
    @Nullable Object of(Subject subject, Evaluator evaluator);
  }

  static StructType schema(List<Column> columns) {
    StructType schema = new StructType();
    for (Column column : columns) {
      schema = schema.add(column.name, column.type);
    }
    return schema;
  }

  static Object[] cells(List<Column> columns, Subject subject, Evaluator evaluator) {
    Object[] cells = new Object[columns.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = columns.get(i).value.of(subject, evaluator);
    }
    return cells;
  }
}
