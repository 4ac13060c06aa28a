package threshpoly.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.graph.MatrixKind;
import threshpoly.spark.TableScan.Findings;
import threshpoly.spark.read.Inputs;
import threshpoly.spark.read.Source;
import threshpoly.spark.tree.Stages;
import threshpoly.spark.write.Folders;
import threshpoly.spark.write.Manifest;
import threshpoly.spark.write.Rows;
import threshpoly.spark.write.Target;

/** {@code verify}: checks a written table against the O(n) recurrence, without the tree. */
public final class VerifyJob {
  /** Whether the table is right, and the lines that say so or say what is not. */
  public record Verdict(boolean passed, List<String> lines) {}

  private final SparkSession spark;
  private final Reporter reporter;
  private final Manifest manifest;
  private final Options options;
  private final Target target;

  public VerifyJob(SparkSession spark, String location, Reporter reporter) throws IOException {
    this.spark = spark;
    this.reporter = reporter;
    Path file = new Path(location, Manifest.NAME);
    Manifest found =
        Manifest.read(Folders.fileSystem(file, spark.sparkContext().hadoopConfiguration()), file);
    if (found == null) {
      throw new BadInputException(
          location + " has no " + Manifest.NAME + ": it is not a finished table");
    }
    if (found.command().equals("identify")) {
      throw new UsageException("identify confirms each answer itself; there is nothing to verify");
    }
    manifest = found;
    options = RecordedOptions.options(manifest);
    target = RecordedOptions.target(manifest, location);
  }

  /** Checks the table. The input and the matrix are those it should have been made from. */
  public Verdict run(@Nullable Source input, @Nullable MatrixKind matrix) throws IOException {
    if (matrix != null && matrix != options.matrix) {
      return new Verdict(
          false,
          List.of("FAILED: the table is of the " + options.matrix + " matrix, not " + matrix));
    }
    Source files = Source.written(target.location(), target.fileFormat(), target.options());
    Dataset<Row> dataset = Inputs.read(spark, files, WrittenTable.KEY_COLUMNS, reporter::note);
    WrittenTable table = new WrittenTable(dataset.schema(), manifest, target);
    requireInput(table, input != null);
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    TableScan scan = new TableScan(table, new Probes(options.modulus));
    JavaRDD<Object[]> rows = Rows.cellsOf(dataset);
    Findings findings = Stages.named(context, "check the rows", () -> scan.rows(rows));
    Tally.Count written = RecordedOptions.written(manifest);
    boolean complete = findings.graphs == written.graphs && findings.checksum == written.checksum;
    List<String> lines = new ArrayList<>();
    if (!complete) {
      lines.add(
          String.format(
              "the ids are not those that were written: the manifest has %s, the files have %d",
              Units.count(written.graphs, "graph"), findings.graphs));
    }
    if (input != null) {
      findings.merge(againstInput(scan, rows, input));
    } else if (table.enumerated && !(complete && table.selfContained)) {
      Enumerator enumerator = new Enumerator(spark, RecordedOptions.orders(manifest), options);
      findings.merge(scan.against(rows, enumerator.keptIds(), new Enumerator.Ids(options)));
    } else if (!complete) {
      findings.merge(scan.repeats(rows));
      lines.add("pass --input to name any missing ids");
    }
    if (complete && findings.failures == 0) {
      String promise = scan.probes().promise(findings.degree);
      return new Verdict(
          true, List.of("OK: " + Units.count(findings.graphs, "graph") + ". " + promise));
    }
    findings.named.stream().distinct().sorted().forEach(lines::add);
    if (findings.failures > findings.named.size()) {
      lines.add("and " + (findings.failures - findings.named.size()) + " more");
    }
    return new Verdict(false, lines.stream().map(line -> "FAILED: " + line).toList());
  }

  private static void requireInput(WrittenTable table, boolean given) {
    if (table.enumerated && given) {
      throw new UsageException("an enumerated table has no --input");
    }
    if (!table.selfContained && !table.enumerated && !given) {
      throw new UsageException(
          "this table holds no sequences; name what it was made from with --input");
    }
  }

  private Findings againstInput(TableScan scan, JavaRDD<Object[]> rows, Source source)
      throws IOException {
    Dataset<Row> input =
        Inputs.read(spark, source, InputSubjects.keyColumns(options), reporter::note);
    // The same sorting of rows as when the table was written, which computes no result.
    Computation computation =
        manifest.command().equals("compute")
            ? Computation.ofPolynomials(input, options)
            : Threshpoly.values(input, RecordedOptions.points(manifest), options);
    return Stages.named(
        JavaSparkContext.fromSparkContext(spark.sparkContext()),
        "compare with the input",
        () ->
            scan.against(
                rows, computation.keptInput(), new InputSubjects(input.schema(), options)));
  }
}
