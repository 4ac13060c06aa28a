package threshpoly.spark.write;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import threshpoly.spark.runtime.HadoopSettings;
import threshpoly.spark.runtime.Stages;
import threshpoly.spark.store.Destination;
import threshpoly.spark.store.Folders;
import threshpoly.spark.store.StoredFile;

/**
 * Stages rows as files. Each attempt of a task writes files of its own, and only those that Spark
 * accepts are listed, so a retried or speculative task adds no rows. Nothing is renamed here.
 *
 * @param fileBytes a task starts a new file once one has this size
 */
public record PartFiles(Destination destination, Target target, long fileBytes) {
  private static final long FILE_BYTES = 512 << 20;

  private static final int BUFFER_BYTES = 1 << 16;

  private record Attempt(String file, long bytes, long rows) implements Serializable {}

  public PartFiles(Destination destination, Target target) {
    this(destination, target, FILE_BYTES);
  }

  /**
   * Writes files for each partition that has rows.
   *
   * @param prefix what the files' names in the table start with, such as a folder
   */
  public <R> List<StoredFile> stage(Table<R> rows, String prefix, String stage) throws IOException {
    return write(rows, prefix, stage, false);
  }

  /** Writes one file that holds just the schema, so that a table with no rows can be read. */
  public <R> List<StoredFile> stageEmpty(Table<R> rows, String prefix) throws IOException {
    JavaRDD<R> none = Stages.context().parallelize(List.of(), 1);
    return write(rows.with(none), prefix, "write an empty table", true);
  }

  private <R> List<StoredFile> write(
      Table<R> rows, String prefix, String stage, boolean evenIfEmpty) throws IOException {
    String own = target.options().isEmpty() ? target.fileFormat() : "";
    if (own.equals("parquet") && ParquetFormat.supports(rows.columns())) {
      return write(rows.rows(), new ParquetFormat<>(rows.columns()), prefix, stage, evenIfEmpty);
    }
    if (own.equals("csv")) {
      return writeCsv(rows.flat(), prefix, stage, evenIfEmpty);
    }
    return new SparkSink(destination, target)
        .stageFiles(rows.flat(), prefix, stage).stream()
            .filter(file -> evenIfEmpty || file.rows() > 0)
            .toList();
  }

  private <R> List<StoredFile> writeCsv(
      Table<R> flat, String prefix, String stage, boolean evenIfEmpty) {
    Format<R> format = new CsvFormat<>(CsvFormat.asText(flat.columns(), target.formulaGuard()));
    return write(flat.rows(), format, prefix, stage, evenIfEmpty);
  }

  private <R> List<StoredFile> write(
      JavaRDD<R> rows, Format<R> format, String prefix, String stage, boolean evenIfEmpty) {
    long limit = fileBytes;
    HadoopSettings conf = new HadoopSettings(Stages.context().hadoopConfiguration());
    String attempts = destination.staging("attempts/");
    String folder = destination.folder.resolve(attempts).toString();
    JavaRDD<Attempt> written =
        rows.mapPartitions(
            cells -> {
              List<Attempt> own = new ArrayList<>();
              while (cells.hasNext() || (evenIfEmpty && own.isEmpty())) {
                own.add(attempt(format, cells, limit, folder, conf.get()));
              }
              return own.iterator();
            });
    List<StoredFile> files = new ArrayList<>();
    for (Attempt attempt : Stages.collect(stage, written, Attempt.class)) {
      String name =
          String.format(
              Locale.ROOT,
              "%spart-%05d%s%s",
              prefix,
              files.size(),
              destination.tag(),
              format.extension());
      files.add(new StoredFile(name, attempt.bytes, attempt.rows, attempts + attempt.file));
    }
    return files;
  }

  /** The file has no extension yet, so that no reader's glob takes it. */
  private static <R> Attempt attempt(
      Format<R> format, Iterator<R> rows, long limit, String folder, Configuration conf)
      throws IOException {
    Path file = new Path(folder, UUID.randomUUID().toString());
    try (FSDataOutputStream out =
        Folders.fileSystem(file, conf).create(file, false, BUFFER_BYTES)) {
      long count = format.write(rows, out, limit);
      return new Attempt(file.getName(), out.getPos(), count);
    }
  }

  /** A file format that this project writes itself. */
  interface Format<R> extends Serializable {
    String extension();

    /**
     * Writes one whole file of the next rows, until it is past a size, and returns their number.
     */
    long write(Iterator<R> rows, FSDataOutputStream out, long bytes) throws IOException;
  }
}
