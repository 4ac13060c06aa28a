package threshpoly.spark.job;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import threshpoly.graph.BadInputException;
import threshpoly.spark.column.Column;
import threshpoly.spark.plan.InputCheck;
import threshpoly.spark.plan.PlannedTable;
import threshpoly.spark.read.Input;
import threshpoly.spark.read.InputTable;
import threshpoly.spark.read.Source;
import threshpoly.spark.read.Wanted;
import threshpoly.spark.runtime.CostModel;
import threshpoly.spark.runtime.Reporter;
import threshpoly.spark.settings.Request;
import threshpoly.spark.settings.Settings;
import threshpoly.spark.sql.GraphFunctions;
import threshpoly.spark.store.Manifest;
import threshpoly.spark.write.FolderOutput;
import threshpoly.spark.write.Output;
import threshpoly.spark.write.Target;

/** A command that reads an input and writes a table. */
public record TableJob(Settings.Command command, Request request, Source source, Target target) {
  public void run(SparkSession spark, Reporter reporter) throws IOException {
    Summary summary = new Summary();
    target.requireApartFrom(source.catalog() ? source.location() : "");
    Manifest manifest;
    try (Output output = Output.open(spark, target, reporter::note)) {
      Input input = new Input(spark, source);
      if (output instanceof FolderOutput folder) {
        folder.destination.requireApartFrom(input.roots());
      }
      output.start(target.overwrite());
      OwnInput own = OwnInput.of(spark, source, input);
      if (command == Settings.Command.IDENTIFY) {
        own.requireAdjacency();
      }
      Request wanted =
          command == Settings.Command.IDENTIFY ? request : own.completed(request, reporter);
      InputTable rows = input.read(Wanted.of(wanted, command), reporter::note);
      try (PlannedTable planned = new PlannedTable(rows, command, wanted).requireRoom()) {
        InputCheck check = planned.check;
        if (check.read == 0) {
          throw new BadInputException("the input " + source.location() + " has no rows");
        }
        GraphFunctions.warnOfOtherGraphs(planned.settings.where, planned.settings, reporter::note);
        check.doubts.warnings().forEach(reporter::note);
        reporter.note("Plan: " + planned.description());
        if (output instanceof FolderOutput folder && planned.settings.where == null) {
          folder.destination.requireSpace(CostModel.LEAST_DISK_OVER_TEXT * check.textBytes);
        }
        manifest = target.manifest(planned.settings);
        StructType columns = Column.schema(planned.operation.columns());
        manifest.putColumns(columns);
        manifest.putExactColumns(own.exactAmong(columns));
        output.write(planned.table(), manifest, 0);
        output.reject(check.bad > 0 ? planned.rejected() : null);
        planned.counts().record(manifest);
        summary.engine = planned.capacity.engine();
        summary.stamp(manifest, null);
        output.finish(manifest);
      }
    }
    reporter.note(Summary.of(manifest, target));
  }
}
