package threshpoly.spark.read;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.input_file_name;
import static org.apache.spark.sql.functions.lit;

import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import threshpoly.graph.BadInputException;

/** Opens any input as a Dataset, with the {@link Provenance} columns that its format allows. */
public final class Inputs {
  private Inputs() {}

  /**
   * Opens an input.
   *
   * @param keyColumns names of which a text file's header has at least one; the first also names
   *     the column of a file with one value a line
   * @param notes takes what the user should know about how the files were read
   */
  public static Dataset<Row> read(
      SparkSession spark, Source source, List<String> keyColumns, Consumer<String> notes)
      throws IOException {
    DataFrameReader reader = spark.read();
    if (source.catalog()) {
      return reader.options(source.options()).table(source.location());
    }
    if (!source.isFiles()) {
      return reader.format(source.format()).options(source.options()).load(source.location());
    }
    Configuration conf = spark.sparkContext().hadoopConfiguration();
    InputFiles files = new InputFiles(conf, source.location());
    String format = source.format() == null ? files.format() : source.format();
    if (format.equals("csv") && source.options().isEmpty()) {
      return TextTables.read(spark, files, source, keyColumns, notes);
    }
    if (!format.equals("parquet")) {
      reader.option("header", true).option("escape", "\"").option("enforceSchema", false);
      return load(reader.option("mode", "FAILFAST"), format, files, source)
          .withColumn(Provenance.PLACE, input_file_name());
    }
    files.files().parallelStream().forEach(file -> requireFooter(file, conf));
    return load(reader.option("mergeSchema", files.files().size() > 1), format, files, source)
        .select(
            col("*"),
            concat(col("_metadata.file_path"), lit(", row ")).as(Provenance.PLACE),
            col("_metadata.row_index").plus(1).as(Provenance.NUMBER));
  }

  private static Dataset<Row> load(
      DataFrameReader reader, String format, InputFiles files, Source source) {
    return reader
        .format(format)
        .option("basePath", files.base().toString())
        .options(source.options())
        .load(files.literalPaths());
  }

  private static void requireFooter(FileStatus file, Configuration conf) {
    try {
      ParquetFileReader.open(HadoopInputFile.fromStatus(file, conf)).close();
    } catch (IOException e) {
      throw new BadInputException(
          InputFiles.display(file.getPath()) + " cannot be read: " + e.getMessage());
    } catch (RuntimeException e) {
      throw new BadInputException(
          InputFiles.display(file.getPath())
              + " has no Parquet footer: it was cut off, or is not Parquet");
    }
  }
}
