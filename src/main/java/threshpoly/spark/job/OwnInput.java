package threshpoly.spark.job;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Family;
import threshpoly.graph.MatrixKind;
import threshpoly.spark.read.Input;
import threshpoly.spark.read.Source;
import threshpoly.spark.runtime.Reporter;
import threshpoly.spark.settings.Request;
import threshpoly.spark.settings.Settings;
import threshpoly.spark.store.Manifest;
import threshpoly.spark.write.CatalogTable;

/**
 * What is known of an input that is one of our tables.
 *
 * @param written null for any other input
 */
record OwnInput(String location, @Nullable Settings written) {
  static OwnInput of(SparkSession spark, Source source, Input input) throws IOException {
    Manifest manifest =
        source.catalog() ? new CatalogTable(spark, source.location()).manifest() : input.manifest;
    return new OwnInput(source.location(), manifest == null ? null : manifest.settings());
  }

  void requireAdjacency() {
    if (written != null && (written.modulus != 0 || !written.matrix.is(MatrixKind.ADJACENCY))) {
      throw new BadInputException(
          location + " does not hold exact adjacency coefficients, which identify needs");
    }
  }

  /** A chain graph's sequence would also pass for a threshold graph's. */
  Request inItsFamily(Request request, Reporter reporter) {
    if (request.family != null || written == null || written.family == Family.THRESHOLD) {
      return request;
    }
    reporter.note("The input was written with --family " + written.family + ", and is read so.");
    Request own = request.copy();
    own.family = written.family;
    return own;
  }
}
