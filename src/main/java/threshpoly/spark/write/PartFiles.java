package threshpoly.spark.write;

import java.io.IOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.tree.Stages;

/** Writes rows as the files of a new folder. */
public final class PartFiles {
  private static final int BUFFER_BYTES = 1 << 16;

  private PartFiles() {}

  /**
   * Writes a folder.
   *
   * @param scratch where tasks write. Only the attempts that Spark accepts are moved from there, so
   *     a retried or speculative task adds no rows.
   */
  public static void write(Rows rows, Target target, Path folder, Path scratch, String stage)
      throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(rows.spark().sparkContext());
    PartFormat format = ownFormat(rows, target);
    if (format == null) {
      Stages.named(
          context,
          stage,
          () -> {
            sparkWriter(rows, target).save(folder.toString());
            return folder;
          });
      return;
    }
    SerializableConfiguration conf = new SerializableConfiguration(context.hadoopConfiguration());
    String attempts = scratch.toString();
    List<String> files =
        Stages.named(
            context,
            stage,
            () ->
                rows.cells()
                    .mapPartitions(cells -> attempt(format, cells, attempts, conf.value()))
                    .collect());
    FileSystem fs = Folders.fileSystem(folder, conf.value());
    Folders.create(fs, folder);
    for (int i = 0; i < files.size(); i++) {
      Folders.move(fs, new Path(files.get(i)), part(folder, i, format));
    }
  }

  /** Gives a folder with no files one that holds just the schema, so that it can be read. */
  public static void writeSchemaIfEmpty(Rows rows, Target target, Path folder) throws IOException {
    Configuration conf = rows.spark().sparkContext().hadoopConfiguration();
    PartFormat format = ownFormat(rows, target);
    if (format != null && list(Folders.fileSystem(folder, conf), folder).isEmpty()) {
      writeFile(format, Collections.emptyIterator(), part(folder, 0, format), conf);
    }
  }

  /** The data files of a folder. */
  public static List<Path> list(FileSystem fs, Path folder) throws IOException {
    return Folders.list(fs, folder).stream()
        .filter(file -> !file.getName().matches("[._].*"))
        .toList();
  }

  private static Path part(Path folder, int index, PartFormat format) {
    return new Path(folder, String.format(Locale.ROOT, "part-%05d%s", index, format.extension()));
  }

  private static Iterator<String> attempt(
      PartFormat format, Iterator<Object[]> rows, String folder, Configuration conf)
      throws IOException {
    if (!rows.hasNext()) {
      return Collections.emptyIterator();
    }
    Path file = new Path(folder, UUID.randomUUID().toString());
    writeFile(format, rows, file, conf);
    return List.of(file.toString()).iterator();
  }

  private static void writeFile(
      PartFormat format, Iterator<Object[]> rows, Path file, Configuration conf)
      throws IOException {
    try (FSDataOutputStream out =
        Folders.fileSystem(file, conf).create(file, false, BUFFER_BYTES)) {
      format.write(rows, out);
    }
  }

  private static @Nullable PartFormat ownFormat(Rows rows, Target target) {
    if (!target.options().isEmpty()) {
      return null;
    }
    return switch (target.fileFormat()) {
      case "csv" -> new CsvFormat(rows, target.formulaGuard());
      case "parquet" ->
          ParquetFormat.supports(rows.schema()) ? new ParquetFormat(rows.schema()) : null;
      default -> null;
    };
  }

  private static DataFrameWriter<Row> sparkWriter(Rows rows, Target target) {
    boolean csv = target.fileFormat().equals("csv");
    DataFrameWriter<Row> writer =
        (csv ? asText(rows, target) : rows).dataset().write().format(target.fileFormat());
    if (csv) {
      writer
          .option("header", true)
          .option("escape", "\"")
          .option("ignoreLeadingWhiteSpace", false)
          .option("ignoreTrailingWhiteSpace", false);
    } else if (target.fileFormat().equals("parquet")) {
      // By default Parquet looks at sizes only every 100 to 10,000 rows, and one row can be huge.
      writer
          .option("compression", "zstd")
          .option("parquet.block.size", ParquetFormat.ROW_GROUP_BYTES / 2)
          .option("parquet.page.size.row.check.min", 1)
          .option("parquet.page.size.row.check.max", 100)
          .option("parquet.statistics.truncate.length", 64);
    }
    return writer.options(target.options());
  }

  private static Rows asText(Rows rows, Target target) {
    StructType schema = new StructType();
    for (String name : rows.schema().fieldNames()) {
      schema = schema.add(name, DataTypes.StringType);
    }
    CsvFormat format = new CsvFormat(rows, target.formulaGuard());
    return new Rows(rows.spark(), rows.cells().map(format::text), schema, rows.foreign());
  }
}
