package threshpoly.spark.write;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.column.Column;
import threshpoly.spark.column.Series;

/** Rows of any type, and the columns that they give. They reach a file without Spark's rows. */
public record Table<R>(SparkSession spark, JavaRDD<R> rows, List<Column<R>> columns) {
  public StructType schema() {
    return Column.schema(columns);
  }

  public Table<R> without(String name) {
    return new Table<>(spark, rows, columns.stream().filter(c -> !c.name().equals(name)).toList());
  }

  Table<R> with(JavaRDD<R> other) {
    return new Table<>(spark, other, columns);
  }

  /** The same table without {@link Series}. */
  Table<@Nullable Object[]> flat() {
    List<Column<R>> own = columns;
    List<Column<@Nullable Object[]>> picked = new ArrayList<>();
    for (Column<R> column : columns) {
      int at = picked.size();
      picked.add(new Column<>(column.name(), column.type(), column.foreign(), cells -> cells[at]));
    }
    return new Table<>(spark, rows.flatMap(row -> Series.expand(Column.cells(own, row))), picked);
  }

  public Dataset<Row> dataset() {
    return spark.createDataFrame(flat().rows.map(RowFactory::create), schema());
  }
}
