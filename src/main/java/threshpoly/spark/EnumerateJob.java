package threshpoly.spark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.tree.Capacity;
import threshpoly.spark.write.CatalogTable;
import threshpoly.spark.write.Destination;
import threshpoly.spark.write.Folders;
import threshpoly.spark.write.Manifest;
import threshpoly.spark.write.PartFiles;
import threshpoly.spark.write.Target;

/**
 * {@code enumerate}, one slice of one order at a time. After each, a checkpoint says where the next
 * starts. A file is named for its slice's start, so what a killed slice left is easy to tell.
 */
public final class EnumerateJob {
  /** Parquet's size over the text's, measured at n = 24. */
  private static final double PARQUET_RATIO = 0.3;

  private static final String PROGRESS = "progress";
  private static final int ORDER_COLUMN = 1;

  private final SparkSession spark;
  private final Enumerator enumerator;
  private final Orders orders;
  private final Reporter reporter;
  private final Summary summary = new Summary();

  public EnumerateJob(SparkSession spark, Orders given, Options options, Reporter reporter) {
    this.spark = spark;
    this.reporter = reporter;
    enumerator = new Enumerator(spark, given, options);
    orders = enumerator.orders;
    if (orders.connectedOnly() && !given.connectedOnly()) {
      reporter.note("Only connected graphs have a distance matrix, so only they are enumerated.");
    }
  }

  /** Tells the rows and the size, and returns the size. */
  public double announce(String format) {
    double bytes = enumerator.textBytes() * (format.equals("csv") ? 1 : PARQUET_RATIO);
    long rows =
        enumerator.options.layout == Layout.GRAPHS
            ? orders.count()
            : IntStream.rangeClosed(orders.min(), orders.max())
                .mapToLong(n -> (n + 1) * orders.of(n).count())
                .sum();
    reporter.note(
        String.format(
            "Plan: %s, %s, about %s%s",
            Units.count(orders.count(), "graph"),
            Units.count(rows, "row"),
            Units.bytes(bytes),
            enumerator.options.where == null ? "" : " before --where"));
    return bytes;
  }

  public void run(Target target, boolean resume) throws IOException {
    double bytes = announce(target.fileFormat());
    String engine =
        Capacity.probe(JavaSparkContext.fromSparkContext(spark.sparkContext())).engine();
    Manifest state = RecordedOptions.manifest("enumerate", enumerator.options, target);
    RecordedOptions.putOrders(state, orders);
    if (target.catalog()) {
      CatalogTable table = new CatalogTable(spark, target, target.location());
      Tally written = new Tally(spark);
      table.write(enumerator.all(written).dataset(), true);
      RecordedOptions.putCounts(state, orders.count(), 0, written.total());
      summary.stamp(state, 0, engine);
    } else {
      Destination destination = new Destination(spark.sparkContext().hadoopConfiguration(), target);
      Manifest earlier = resume ? resumable(destination, state) : null;
      if (enumerator.options.where == null) {
        double done = earlier == null ? 0 : earlier.section("counts").path("read").asDouble();
        destination.requireSpace(bytes / 2 * (1 - done / (double) orders.count()));
      }
      if (earlier == null) {
        destination.requireFree();
        destination.requireNoCheckpoint();

        destination.start();
        state.section(PROGRESS).put("n", orders.min()).put("index", 0).put("extends", false);
      } else {
        state = earlier;
        RecordedOptions.putOrders(state, orders);
      }
      proceed(destination, target, state, engine);
    }
    reporter.note(Summary.of(state, target.location()));
  }

  /** The state of an unfinished run, or of a finished table to extend; null if there is neither. */
  private @Nullable Manifest resumable(Destination destination, Manifest wanted)
      throws IOException {
    Manifest unfinished = destination.unfinished();
    Manifest earlier = unfinished != null ? unfinished : destination.finished();
    if (earlier == null) {
      return null;
    }
    requireSameOptions(earlier, wanted);
    if (unfinished != null) {
      destination.adopt();
    } else {
      destination.start();
      int next = RecordedOptions.orders(earlier).max() + 1;
      earlier.renew().section(PROGRESS).put("n", next).put("index", 0).put("extends", true);
    }
    JsonNode progress = earlier.section(PROGRESS);
    reporter.note(
        String.format("Resuming at n = %s, graph %s", progress.path("n"), progress.path("index")));
    return earlier;
  }

  private void requireSameOptions(Manifest earlier, Manifest wanted) {
    if (!earlier.command().equals(wanted.command())) {
      throw new UsageException("--resume: the output was written by " + earlier.command());
    }
    ObjectNode before = earlier.section("options");
    ObjectNode now = wanted.section("options");
    List<String> differences = new ArrayList<>();
    now.fieldNames()
        .forEachRemaining(
            key -> {
              boolean higher = key.equals("max_n") && orders.max() > before.path(key).asInt();
              if (!higher && !now.get(key).equals(before.get(key))) {
                differences.add(key + " was " + before.get(key) + " and is now " + now.get(key));
              }
            });
    if (!differences.isEmpty()) {
      throw new UsageException(
          "--resume takes the same options, or a higher --max-n: "
              + String.join("; ", differences));
    }
  }

  private void proceed(Destination destination, Target target, Manifest state, String engine)
      throws IOException {
    ObjectNode progress = state.section(PROGRESS);
    double earlierSeconds = state.section("timings").path("seconds").asDouble();
    Tally.Count written = RecordedOptions.written(state);
    long read = state.section("counts").path("read").asLong();
    long readBefore = read;
    double toDo = (double) (orders.count() - read);
    while (progress.path("n").asInt() <= orders.max()) {
      int order = progress.path("n").asInt();
      long from = progress.path("index").asLong();
      long to = Math.min(orders.of(order).count(), from + enumerator.sliceLength());
      reporter.portion(
          (double) (read - readBefore) / toDo, (double) (read + to - from - readBefore) / toDo);
      Tally.Count slice = writeSlice(destination, target, order, from, to);
      read += to - from;
      boolean last = to == orders.of(order).count();
      progress.put("n", last ? order + 1 : order).put("index", last ? 0 : to);
      RecordedOptions.putCounts(state, read, 0, written.plus(slice.graphs, slice.checksum));
      summary.stamp(state, earlierSeconds, engine);
      destination.checkpoint(state);
    }
    state.remove(PROGRESS);
    if (progress.path("extends").asBoolean()) {
      destination.publishInto(state);
      return;
    }
    if (written.graphs == 0) {
      PartFiles.writeSchemaIfEmpty(
          enumerator.slice(orders.min(), 0, 0, new Tally(spark)).without(ORDER_COLUMN),
          target,
          new Path(destination.table(), "n=" + orders.min()));
    }
    destination.publish(state);
  }

  private Tally.Count writeSlice(
      Destination destination, Target target, int order, long from, long to) throws IOException {
    FileSystem fs = destination.fs();
    Path folder = new Path(destination.table(), "n=" + order);
    String prefix = String.format(Locale.ROOT, "from-%013d-", from);
    for (Path leftover : Folders.list(fs, folder)) {
      if (leftover.getName().startsWith(prefix)) {
        Folders.delete(fs, leftover);
      }
    }
    Path slice = destination.scratch("slice");
    Folders.delete(fs, slice);
    Tally written = new Tally(spark);
    PartFiles.write(
        enumerator.slice(order, from, to, written).without(ORDER_COLUMN),
        target,
        slice,
        destination.scratch("attempts"),
        "n = " + order);
    for (Path file : PartFiles.list(fs, slice)) {
      Folders.create(fs, folder);
      Folders.move(fs, file, new Path(folder, prefix + file.getName()));
    }
    return written.total();
  }
}
