package threshpoly.spark.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.Layout;
import threshpoly.spark.UsageException;
import threshpoly.spark.census.Census;
import threshpoly.spark.census.Orders;
import threshpoly.spark.census.Slices;
import threshpoly.spark.census.Slices.Slice;
import threshpoly.spark.column.Column;
import threshpoly.spark.runtime.Capacity;
import threshpoly.spark.runtime.Checksums;
import threshpoly.spark.runtime.CostModel;
import threshpoly.spark.runtime.Reporter;
import threshpoly.spark.runtime.TaskReports;
import threshpoly.spark.runtime.Units;
import threshpoly.spark.settings.Request;
import threshpoly.spark.settings.Settings;
import threshpoly.spark.sql.GraphFunctions;
import threshpoly.spark.store.Counts;
import threshpoly.spark.store.Destination;
import threshpoly.spark.store.LakeFormat;
import threshpoly.spark.store.Manifest;
import threshpoly.spark.store.Strays;
import threshpoly.spark.store.TableFolder;
import threshpoly.spark.write.FolderOutput;
import threshpoly.spark.write.Output;
import threshpoly.spark.write.PartFiles;
import threshpoly.spark.write.Target;

/**
 * {@code enumerate}. Plain files are written one slice of one order at a time, with a checkpoint
 * after each. A table format takes all the rows in one commit.
 */
public final class EnumerateJob {
  private final SparkSession spark;
  private final Census census;
  private final Orders orders;
  private final Reporter reporter;
  private final Summary summary = new Summary();

  private EnumerateJob(SparkSession spark, Request request, Reporter reporter) {
    this.spark = spark;
    this.reporter = reporter;
    census = new Census(spark, new Settings(Settings.Command.ENUMERATE, request));
    orders = census.orders;
    GraphFunctions.warnOfOtherGraphs(request.where, census.settings, reporter::note);
    String omission = census.settings.omission(request);
    if (omission != null) {
      reporter.note(omission + ", so only they are enumerated.");
    }
  }

  /** Refuses options that do not go together, and too many graphs, without starting Spark. */
  public static void check(Request request) {
    new Orders(Objects.requireNonNull(new Settings(Settings.Command.ENUMERATE, request).selection));
  }

  public static void dryRun(SparkSession spark, Request request, String format, Reporter reporter) {
    new EnumerateJob(spark, request, reporter).announce(format);
  }

  public static void run(
      SparkSession spark, Request request, Target target, boolean resume, Reporter reporter)
      throws IOException {
    Manifest state;
    try (Output output = Output.open(spark, target, reporter::note)) {
      Manifest earlier = resume ? earlier(output) : null;
      Request wanted = request.copy();
      if (earlier != null && wanted.type == null) {
        wanted.type = earlier.request().type; // the default depends on --max-n, and a table has one
      }
      state = new EnumerateJob(spark, wanted, reporter).write(output, target, earlier);
    }
    reporter.note(Summary.of(state, target));
  }

  /** Tells the rows and the size, and returns the size. */
  private double announce(String format) {
    Capacity capacity = Capacity.probe();
    summary.engine = capacity.engine();
    double bytes =
        census.textBytes(capacity) * (format.equals("csv") ? 1 : CostModel.PARQUET_OVER_TEXT);
    long rows =
        census.settings.layout == Layout.GRAPHS
            ? orders.count()
            : IntStream.rangeClosed(orders.min, orders.max)
                .mapToLong(n -> (n + 1) * orders.count(n))
                .sum();
    reporter.note(
        String.format(
            "Plan: %s, %s, about %s%s",
            Units.count(orders.count(), "graph"),
            Units.count(rows, "row"),
            Units.bytes(bytes),
            census.settings.where == null ? "" : " before --where"));
    return bytes;
  }

  private Manifest write(Output output, Target target, @Nullable Manifest earlier)
      throws IOException {
    Manifest state = target.manifest(census.settings);
    state.putColumns(Column.schema(census.operation.columns()));
    if (earlier != null) {
      requireSameOptions(earlier, state);
    }
    double bytes = announce(target.fileFormat());
    if (output instanceof FolderOutput folder && census.settings.where == null) {
      Counts counts = earlier == null ? null : earlier.counts();
      double done = counts == null ? 0 : (double) counts.read();
      folder.destination.requireSpace(bytes / 2 * (1 - done / (double) orders.count()));
    }
    return output instanceof FolderOutput folder && target.isFiles()
        ? inSlices(folder, target, state, earlier)
        : inOneCommit(output, target, state, earlier);
  }

  /** The state of an unfinished run, or of a finished table to extend; null if there is neither. */
  private static @Nullable Manifest earlier(Output output) throws IOException {
    Manifest unfinished =
        output instanceof FolderOutput folder ? folder.destination.unfinished() : null;
    return unfinished != null ? unfinished : output.present();
  }

  private void requireSameOptions(Manifest earlier, Manifest wanted) {
    if (earlier.command() != wanted.command()) {
      throw new UsageException("--resume: the output was written by " + earlier.command());
    }
    ObjectNode before = earlier.section("options");
    ObjectNode now = wanted.section("options");
    List<String> differences = new ArrayList<>();
    Set<String> keys = new TreeSet<>();
    now.fieldNames().forEachRemaining(keys::add);
    before.fieldNames().forEachRemaining(keys::add);
    for (String key : keys) {
      boolean higher = key.equals("max_n") && orders.max > earlier.maxOrder();
      // As text, because a number that was read back may have another type.
      boolean same =
          Objects.equals(now.get(key), before.get(key))
              || (now.path(key).isNumber()
                  && now.path(key).asText().equals(before.path(key).asText()));
      if (!higher && !same) {
        differences.add(key + " was " + before.get(key) + " and is now " + now.get(key));
      }
    }
    StructType columns = earlier.columns();
    if (differences.isEmpty() && columns != null && !columns.equals(wanted.columns())) {
      throw new UsageException(
          "--resume cannot extend this table to n = "
              + orders.max
              + ", where id or spanning_trees has a wider type; write it again with --overwrite");
    }

    if (!differences.isEmpty()) {
      throw new UsageException(
          "--resume takes the same options, or a higher --max-n: "
              + String.join("; ", differences));
    }
  }

  private Manifest inOneCommit(
      Output output, Target target, Manifest state, @Nullable Manifest earlier) throws IOException {
    Counts counts = earlier == null ? null : earlier.counts();
    int kept = 0;
    // A manifest without counts is that of a stopped run, whose rows are simply written again.
    if (earlier != null && counts != null) {
      int reached = earlier.maxOrder();
      census.requireCounted(earlier);
      if (reached == orders.max) {
        if (output instanceof FolderOutput folder) {
          folder.keep(earlier);
        }
        return earlier;
      }
      if (LakeFormat.named(target.format()) != LakeFormat.DELTA) {
        throw new UsageException(
            "--resume extends plain files and --output-format delta; write this table again with"
                + " --overwrite");
      }
      kept = reached;
      reporter.note("Resuming at n = " + (kept + 1) + ", graph 0");
    }
    output.start(target.overwrite() || earlier != null);
    TaskReports<Checksums> reports = new TaskReports<>(spark);
    output.write(census.from(Math.max(orders.min, kept + 1), reports), state, kept);
    output.reject(null);
    Checksums written =
        Checksums.sum(reports).add(counts == null ? new Checksums() : counts.written());
    new Counts(orders.count(), 0, written, false).record(state);
    summary.stamp(state, earlier);
    output.finish(state);
    return state;
  }

  private Manifest inSlices(
      FolderOutput output, Target target, Manifest state, @Nullable Manifest earlier)
      throws IOException {
    Destination destination = output.destination;
    Slices slices = new Slices();
    if (earlier == null) {
      output.start(target.overwrite());
    } else {
      boolean finished = earlier.isOfSameRun(output.present());
      slices = soundSlices(destination, earlier, finished);
      Slice next = slices.next(orders, order -> 1);
      if (finished && next == null) {
        output.keep(earlier);
        return earlier;
      }
      if (finished) {
        destination.start();
      }
      reporter.note(
          next == null
              ? "Resuming: every graph is written"
              : "Resuming at n = " + next.order() + ", graph " + next.from());
      slices.record(state);
    }
    summary.stamp(state, earlier);
    destination.checkpoint(state);
    PartFiles parts = new PartFiles(destination, target);
    long before = slices.read();
    double toDo = (double) (orders.count() - before);
    for (Slice slice; (slice = slices.next(orders, census::sliceLength)) != null; ) {
      long read = slices.read() - before;
      reporter.portion((double) read / toDo, (double) (read + slice.to() - slice.from()) / toDo);
      TaskReports<Checksums> reports = new TaskReports<>(spark);
      var files = parts.stage(census.slice(slice, reports), slice.prefix(), "n = " + slice.order());
      slices.add(slice.with(Checksums.sum(reports)), files);
      slices.record(state);
      summary.stamp(state, earlier);
      destination.checkpoint(state);
    }
    if (slices.files.isEmpty()) {
      Slice none = new Slice(orders.min, 0, 0, 0, 0);
      slices.files.addAll(
          parts.stageEmpty(census.slice(none, new TaskReports<>(spark)), none.prefix()));
      slices.record(state);
    }
    output.publish(state);
    return state;
  }

  /** Holds the files of an earlier run against its list, and keeps the slices that are whole. */
  private Slices soundSlices(Destination destination, Manifest earlier, boolean finished)
      throws IOException {
    TableFolder folder = destination.folder;
    if (!finished) {
      destination.takeOver();
    }
    Slices slices =
        earlier.version() > 1
            ? Slices.of(earlier)
            : FormatOneSlices.of(
                spark,
                folder,
                earlier,
                finished ? folder.files(earlier) : destination.formatOneFiles(earlier),
                reporter);
    if (finished) {
      new Strays(folder, earlier, folder.files(earlier)).requireNoRows();
    } else {
      destination.requireNoStrayRows(earlier);
    }
    SortedMap<String, String> faults = folder.faults(slices.files);
    if (!faults.isEmpty()) {
      reporter.note(
          String.format(
              "Writing again the slices of %s: %s",
              Units.count(faults.size(), "damaged file"), faults.get(faults.firstKey())));
      slices.forget(faults.keySet());
    }
    return slices;
  }
}
