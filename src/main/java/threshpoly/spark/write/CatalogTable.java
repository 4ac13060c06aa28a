package threshpoly.spark.write;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import org.apache.spark.sql.CreateTableWriter;
import org.apache.spark.sql.DataFrameWriterV2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.TableAlreadyExistsException;

/** An output table in a catalog. The catalog's own commit stands in for the manifest. */
public final class CatalogTable {
  private static final String PROPERTY = "threshpoly.format_version";

  private final SparkSession spark;
  private final Target target;
  private final String name;
  private final boolean exists;

  /** Refuses a table that exists, unless it is one of ours and the user said to overwrite it. */
  public CatalogTable(SparkSession spark, Target target, String name) throws IOException {
    this.spark = spark;
    this.target = target;
    this.name = name;
    exists = spark.catalog().tableExists(name);
    if (exists
        && spark.sql("SHOW TBLPROPERTIES " + name).where(col("key").equalTo(PROPERTY)).isEmpty()) {
      throw new IOException(
          "the table "
              + name
              + " exists and is not a threshpoly table, so it is never overwritten");
    }
    if (exists && !target.overwrite()) {
      throw new IOException("the table " + name + " exists; pass --overwrite, or choose another");
    }
  }

  public void write(Dataset<Row> rows, boolean partitionedByOrder) throws IOException {
    DataFrameWriterV2<Row> start = rows.writeTo(name).options(target.options());
    CreateTableWriter<Row> writer =
        (partitionedByOrder ? start.partitionedBy(col("n")) : start)
            .tableProperty(PROPERTY, String.valueOf(Manifest.FORMAT_VERSION));
    if (!target.format().isEmpty()) {
      writer = writer.using(target.format());
    }
    try {
      if (exists) {
        writer.createOrReplace();
      } else {
        writer.create();
      }
    } catch (TableAlreadyExistsException e) {
      throw new IOException("another run has just created the table " + name, e);
    }
  }

  /** Drops the table, if an earlier run wrote it. */
  public void drop() {
    if (exists) {
      spark.sql("DROP TABLE " + name);
    }
  }
}
