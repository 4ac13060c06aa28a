package threshpoly.spark.write;

import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.store.LakeFormat;
import threshpoly.spark.store.Manifest;
import threshpoly.spark.store.TableFolder;

/**
 * A Delta table, by its path. The commit of our rows carries their manifest, because the table's
 * own copy of it, which has the counts too, can only be written in a later step.
 */
public record DeltaTable(SparkSession spark, String path) {
  private static final String METADATA = "userMetadata";
  private static final String MARK = "threshpoly:";

  public static boolean isAt(TableFolder folder, Manifest manifest) throws IOException {
    return manifest.isDelta() && folder.has(LakeFormat.DELTA.log);
  }

  /**
   * A writer that replaces the table, or its rows above an order, in one commit. Delta 3.3.2 cannot
   * do that through REPLACE TABLE on Spark 3.5.6 or later.
   */
  static DataFrameWriter<Row> writer(
      Table<?> rows, Target target, @Nullable Manifest manifest, int keptOrder) throws IOException {
    DataFrameWriter<Row> writer =
        rows.dataset()
            .write()
            .format(LakeFormat.DELTA.source())
            .mode(SaveMode.Overwrite)
            .options(ParquetFormat.SIZE_LIMITS)
            .options(target.options())
            .option("partitionOverwriteMode", "static");
    if (manifest != null) {
      String given = new CaseInsensitiveStringMap(target.options()).getOrDefault(METADATA, "");
      writer.option(METADATA, (given + " " + MARK + manifest.encode()).strip());
    }
    return keptOrder == 0
        ? writer.option("overwriteSchema", true)
        : writer.option("replaceWhere", "n > " + keptOrder);
  }

  public String name() {
    return "delta.`" + path.replace("`", "``") + "`";
  }

  void empty() {
    spark.sql("DELETE FROM " + name());
  }

  /** The path in a name such as delta.`/a/b`, or null for any other name. */
  public static @Nullable String pathIn(String name) {
    Matcher quoted = Pattern.compile("(?i)(?:spark_catalog\\.)?delta\\.`(.*/.*)`").matcher(name);
    return quoted.matches() ? quoted.group(1).replace("``", "`") : null;
  }

  /** The recorded manifest, unless a later run committed its rows and was then stopped. */
  public @Nullable Manifest manifest(@Nullable Manifest recorded) throws IOException {
    List<Row> last =
        spark
            .sql("DESCRIBE HISTORY " + name())
            .where(col(METADATA).contains(MARK))
            .orderBy(col("version").desc())
            .select(METADATA)
            .takeAsList(1);
    if (last.isEmpty()) {
      return recorded;
    }
    String text = last.get(0).getString(0);
    Manifest committed =
        Manifest.decode(text.substring(text.lastIndexOf(MARK) + MARK.length()), path);
    return committed == null || committed.isOfSameRun(recorded) ? recorded : committed;
  }
}
