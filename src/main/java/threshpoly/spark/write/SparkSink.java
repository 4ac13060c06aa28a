package threshpoly.spark.write;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.hadoop.fs.FileStatus;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import threshpoly.spark.runtime.Lazy;
import threshpoly.spark.runtime.Stages;
import threshpoly.spark.runtime.TaskReports;
import threshpoly.spark.store.Destination;
import threshpoly.spark.store.Folders;
import threshpoly.spark.store.StoredFile;

/** Stages rows through Spark's own writer. */
record SparkSink(Destination destination, Target target) {
  private record Attempt(long id, long rows) implements Serializable {}

  /**
   * Writes a flat table in a format of plain files, and lists those of the attempts that Spark
   * accepted.
   */
  <R> List<StoredFile> stageFiles(Table<R> rows, String prefix, String stage) throws IOException {
    TaskReports<Attempt> reports = new TaskReports<>(rows.spark());
    JavaRDD<R> counted =
        rows.rows()
            .mapPartitionsWithIndex(
                (partition, part) ->
                    Lazy.watched(
                        part,
                        row -> {},
                        count ->
                            reports.add(
                                partition, new Attempt(TaskContext.get().taskAttemptId(), count))),
                false);
    String committer = AttemptCommitter.class.getName();
    DataFrameWriter<Row> writer =
        writer(rows.with(counted))
            .option("spark.sql.sources.outputCommitterClass", committer)
            .option("spark.sql.parquet.output.committer.class", committer);
    String folder = newFolder();
    Stages.save(stage, writer, location(folder));

    // A site's own commit protocol, such as S3A's, ignores our committer and fills the folder.
    Map<String, List<Map.Entry<String, FileStatus>>> groups = new TreeMap<>();
    for (Map.Entry<String, FileStatus> file :
        destination.folder.walk(folder, name -> name.startsWith("attempt-")).entrySet()) {
      if (!Folders.isHidden(file.getValue().getPath().getName())) {
        String group = file.getKey().substring(folder.length()).replaceFirst("(\\d)[-/].*", "$1");
        groups.computeIfAbsent(group, key -> new ArrayList<>()).add(file);
      }
    }
    List<StoredFile> files = new ArrayList<>();
    for (Map.Entry<Integer, Attempt> task : reports.all().entrySet()) {
      String committed = String.format(Locale.ROOT, "part-%05d", task.getKey());
      List<Map.Entry<String, FileStatus>> found =
          groups.getOrDefault(
              AttemptCommitter.folder(task.getValue().id),
              groups.getOrDefault(committed, List.of()));
      files.addAll(share(task.getValue().rows, rowsAFile(rows), found, prefix));
    }
    return files;
  }

  private long rowsAFile(Table<?> rows) {
    long most =
        new CaseInsensitiveStringMap(target.options())
            .getLong("maxRecordsPerFile", rows.spark().sessionState().conf().maxRecordsPerFile());
    return most > 0 ? most : Long.MAX_VALUE;
  }

  /** Shares a task's rows among its files, of which all but the last are full. */
  private List<StoredFile> share(
      long rows, long rowsAFile, List<Map.Entry<String, FileStatus>> found, String prefix)
      throws IOException {
    if (rows > 0 && found.size() != (rows - 1) / rowsAFile + 1) {
      throw new IOException(
          "a task's files are not in " + target.location() + "; every machine must reach it");
    }
    List<StoredFile> files = new ArrayList<>();
    for (Map.Entry<String, FileStatus> file : found) {
      String name = file.getValue().getPath().getName();
      long index = found.size() == 1 ? 0 : Long.parseLong(name.replaceFirst(".*-c(\\d+).*", "$1"));
      long count = Math.min(rowsAFile, rows - index * rowsAFile);
      files.add(new StoredFile(prefix + name, file.getValue().getLen(), count, file.getKey()));
    }
    return files;
  }

  /** Has a sink with a layout of its own write a folder, and lists all that it leaves there. */
  List<StoredFile> stageWhole(DataFrameWriter<Row> writer, String prefix, String stage)
      throws IOException {
    String folder = newFolder();
    Stages.save(stage, writer, location(folder));
    List<StoredFile> files = new ArrayList<>();
    destination
        .folder
        .walk(folder, name -> true)
        .forEach(
            (place, status) ->
                files.add(
                    new StoredFile(
                        prefix + place.substring(folder.length()),
                        status.getLen(),
                        StoredFile.UNCOUNTED,
                        place)));
    if (files.isEmpty()) {
      throw new IOException(
          "the sink '" + target.format() + "' wrote no files, so there is no table to publish");
    }
    return files;
  }

  private String newFolder() {
    return destination.staging("sink-" + UUID.randomUUID() + "/");
  }

  private String location(String folder) {
    return destination.folder.resolve(folder).toString();
  }

  <R> DataFrameWriter<Row> writer(Table<R> rows) {
    boolean csv = target.fileFormat().equals("csv");
    Table<?> table = csv ? asText(rows.flat()) : rows;
    DataFrameWriter<Row> writer = table.dataset().write().format(target.fileFormat());
    if (csv) {
      writer
          .option("header", true)
          .option("escape", "\"")
          .option("ignoreLeadingWhiteSpace", false)
          .option("ignoreTrailingWhiteSpace", false);
    } else if (target.fileFormat().equals("parquet")) {
      writer.option("compression", "zstd").options(ParquetFormat.SIZE_LIMITS);
    }
    return writer.options(target.options());
  }

  private <R> Table<R> asText(Table<R> rows) {
    return rows.with(CsvFormat.asText(rows.columns(), target.formulaGuard()));
  }
}
