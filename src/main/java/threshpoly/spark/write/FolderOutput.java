package threshpoly.spark.write;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.runtime.Stages;
import threshpoly.spark.store.Destination;
import threshpoly.spark.store.LakeFormat;
import threshpoly.spark.store.Manifest;
import threshpoly.spark.store.StoredFile;
import threshpoly.spark.store.Strays;
import threshpoly.spark.store.SuccessMarker;
import threshpoly.spark.store.TableFolder;

/** A table in a folder. Its files are staged and published, unless Delta can replace it itself. */
public final class FolderOutput implements Output {
  private static final int MAX_WARNINGS = 10;
  private static final String REJECTED = StoredFile.REJECTED + "/";

  public final Destination destination;
  private final SparkSession spark;
  private final Target target;
  private final Consumer<String> notes;
  private final TableFolder folder;
  private final boolean delta;
  private final boolean inPlace;
  private final List<StoredFile> files = new ArrayList<>();

  FolderOutput(SparkSession spark, Target target, Consumer<String> notes) throws IOException {
    this.spark = spark;
    this.target = target;
    this.notes = notes;
    destination =
        new Destination(spark.sparkContext().hadoopConfiguration(), target.location(), notes);
    folder = destination.folder;
    delta = LakeFormat.named(target.format()) == LakeFormat.DELTA;
    Manifest old = destination.found;
    inPlace = delta && old != null && DeltaTable.isAt(folder, old);
  }

  @Override
  public @Nullable Manifest present() throws IOException {
    Manifest recorded = destination.found;
    return inPlace ? new DeltaTable(spark, folder.path.toString()).manifest(recorded) : recorded;
  }

  @Override
  public void start(boolean overwrite) throws IOException {
    destination.requireFree(overwrite);
    destination.start();
  }

  @Override
  public void write(Table<?> rows, Manifest manifest, int keptOrder) throws IOException {
    if (keptOrder > 0 && !inPlace) {
      throw new IOException(target.location() + " has no Delta log; write it with --overwrite");
    }
    write(rows, "", Objects.toString(rows.rows().name(), "compute and write"), manifest, keptOrder);
  }

  @Override
  public void reject(@Nullable Table<?> rows) throws IOException {
    if (rows != null) {
      write(rows, REJECTED, "write the bad rows", null, 0);
    } else if (inPlace && folder.has(REJECTED + LakeFormat.DELTA.log)) {
      new DeltaTable(spark, destination.forChangeInPlace(REJECTED).toString()).empty();
    }
  }

  private void write(
      Table<?> rows, String prefix, String stage, @Nullable Manifest manifest, int keptOrder)
      throws IOException {
    if (target.isFiles()) {
      PartFiles parts = new PartFiles(destination, target);
      List<StoredFile> written = parts.stage(rows, prefix, stage);
      files.addAll(written.isEmpty() ? parts.stageEmpty(rows, prefix) : written);
      return;
    }
    SparkSink sink = new SparkSink(destination, target);
    DataFrameWriter<Row> writer =
        delta ? DeltaTable.writer(rows, target, manifest, keptOrder) : sink.writer(rows);
    if (manifest != null && manifest.isEnumeration()) {
      writer.partitionBy("n");
    }
    if (inPlace) {
      commitInPlace(writer, prefix, stage);
    } else {
      files.addAll(sink.stageWhole(writer, prefix, stage));
    }
  }

  /**
   * The marker goes before Delta's commit, and comes back if that leaves the old table as it was.
   */
  private void commitInPlace(DataFrameWriter<Row> writer, String prefix, String stage)
      throws IOException {
    String location = destination.forChangeInPlace(prefix).toString();
    boolean marked = folder.marker.remove();
    try {
      Stages.save(stage, writer, location);
    } catch (Exception e) { // Spark throws checked exceptions that Scala does not declare
      try {
        Manifest old = destination.found;
        if (marked && old != null && old.isOfSameRun(present())) {
          folder.marker.write(old);
        }
      } catch (Exception again) {
        e.addSuppressed(again);
      }
      throw e;
    }
  }

  @Override
  public void finish(Manifest manifest) throws IOException {
    manifest.putFiles(files);
    publish(manifest);
  }

  /** Makes the files that a manifest lists the table. */
  public void publish(Manifest manifest) throws IOException {
    destination.publish(manifest, inPlace);
    warnOfStrays(manifest);
  }

  /**
   * Ends a run that found its table finished. An older release may have left it without a marker.
   */
  public void keep(Manifest manifest) throws IOException {
    folder.requireWhole(manifest);
    try {
      folder.marker.write(manifest);
    } catch (IOException e) {
      notes.accept("Warning: cannot write " + SuccessMarker.NAME + ": " + e.getMessage());
    }
    warnOfStrays(manifest);
  }

  private void warnOfStrays(Manifest manifest) {
    try {
      if (target.isFiles()) {
        Strays strays = new Strays(folder, manifest, folder.files(manifest));
        Stream.concat(strays.faults().stream().limit(MAX_WARNINGS), strays.warnings().stream())
            .forEach(stray -> notes.accept("Warning: in " + target.location() + ", " + stray));
      }
    } catch (IOException e) {
      notes.accept("Warning: cannot look for other files beside the table: " + e.getMessage());
    }
  }

  @Override
  public void close() throws IOException {
    destination.close();
  }
}
