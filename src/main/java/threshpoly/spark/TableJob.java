package threshpoly.spark;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import threshpoly.graph.BadInputException;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Rational;
import threshpoly.spark.read.InputFiles;
import threshpoly.spark.read.Inputs;
import threshpoly.spark.read.Source;
import threshpoly.spark.write.CatalogTable;
import threshpoly.spark.write.Destination;
import threshpoly.spark.write.Manifest;
import threshpoly.spark.write.PartFiles;
import threshpoly.spark.write.Rows;
import threshpoly.spark.write.Target;

/** A command that reads an input and writes a table. */
public final class TableJob {
  /** Decimal digits compress to about 0.45 of their size, and estimates of them run high. */
  private static final double LEAST_SIZE_ON_DISK = 0.25;

  /** The commands. */
  public enum Command {
    COMPUTE,
    DETERMINANT,
    EVALUATE,
    IDENTIFY
  }

  private final Command command;
  private final Source source;
  private final Target target;
  private final Options options;
  private final List<Rational> points;
  private final Summary summary = new Summary();

  public TableJob(
      Command command, Source source, Target target, Options options, List<Rational> points) {
    this.command = command;
    this.source = source;
    this.target = target;
    this.options = options;
    this.points = points;
  }

  public void run(SparkSession spark, Reporter reporter) throws IOException {
    Manifest manifest = target.catalog() ? toCatalog(spark, reporter) : toFolder(spark, reporter);
    reporter.note(Summary.of(manifest, target.location()));
    if (manifest.section("counts").path("rejected").asLong() > 0) {
      reporter.note(
          "  bad rows  " + target.location() + (target.catalog() ? "" : "/") + "_rejected");
    }
  }

  private Manifest toFolder(SparkSession spark, Reporter reporter) throws IOException {
    Configuration conf = spark.sparkContext().hadoopConfiguration();
    Destination destination = new Destination(conf, target);
    if (source.isFiles()) {
      destination.requireApartFrom(new InputFiles(conf, source.location()).roots());
    }
    destination.requireFree();
    destination.requireNoCheckpoint();
    destination.start();
    try (Computation computation = open(spark, reporter)) {
      if (options.where == null) {
        destination.requireSpace(LEAST_SIZE_ON_DISK * computation.plan.survey.textBytes);
      }
      Path attempts = destination.scratch("attempts");
      PartFiles.write(
          computation.rows(), target, destination.table(), attempts, "compute and write");
      PartFiles.writeSchemaIfEmpty(computation.rows(), target, destination.table());
      if (computation.rowsRejected() > 0) {
        Rows rejected = computation.rejectedRows();
        PartFiles.write(rejected, target, destination.rejected(), attempts, "write the bad rows");
      }
      Manifest manifest = manifest(computation);
      destination.publish(manifest);
      return manifest;
    } finally {
      destination.abandon();
    }
  }

  private Manifest toCatalog(SparkSession spark, Reporter reporter) throws IOException {
    if (source.catalog() && source.location().equalsIgnoreCase(target.location())) {
      throw new IOException("the output table is the input table; choose another");
    }
    CatalogTable table = new CatalogTable(spark, target, target.location());
    CatalogTable rejected = new CatalogTable(spark, target, target.location() + "_rejected");
    try (Computation computation = open(spark, reporter)) {
      table.write(computation.table(), false);
      if (computation.rowsRejected() > 0) {
        rejected.write(computation.rejected(), false);
      } else {
        rejected.drop();
      }
      return manifest(computation);
    }
  }

  private Computation open(SparkSession spark, Reporter reporter) throws IOException {
    boolean identify = command == Command.IDENTIFY;
    if (identify && source.isFiles()) {
      requireAdjacencyTable(spark.sparkContext().hadoopConfiguration());
    }
    Dataset<Row> input =
        Inputs.read(
            spark,
            source,
            identify ? IdentifyOperation.KEY_COLUMNS : InputSubjects.keyColumns(options),
            reporter::note);
    Computation computation =
        switch (command) {
          case COMPUTE -> Threshpoly.compute(input, options);
          case DETERMINANT -> Threshpoly.determinant(input, options);
          case EVALUATE -> Threshpoly.evaluate(input, points, options);
          case IDENTIFY -> Threshpoly.identify(input, options);
        };
    if (computation.rowsRead() == 0) {
      throw new BadInputException("the input " + source.location() + " has no rows");
    }
    reporter.note("Plan: " + computation.plan.description());
    return computation;
  }

  private void requireAdjacencyTable(Configuration conf) throws IOException {
    Path file = new Path(source.location(), Manifest.NAME);
    FileSystem fs = file.getFileSystem(conf);
    Manifest manifest = Manifest.read(fs, file);
    Options written = manifest == null ? options : RecordedOptions.options(manifest);
    if (written.modulus != 0 || written.matrix != MatrixKind.ADJACENCY) {
      throw new BadInputException(
          source.location() + " does not hold exact adjacency coefficients, which identify needs");
    }
  }

  private Manifest manifest(Computation computation) {
    String name = command.name().toLowerCase(Locale.ROOT);
    Manifest manifest = RecordedOptions.manifest(name, computation.operation.options(), target);
    if (command == Command.EVALUATE) {
      RecordedOptions.putPoints(manifest, points);
    }
    RecordedOptions.putCounts(
        manifest, computation.rowsRead(), computation.rowsRejected(), computation.written());
    summary.stamp(manifest, 0, computation.plan.triage.capacity().engine());
    return manifest;
  }
}
