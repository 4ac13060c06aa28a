package threshpoly.spark.write;

import java.util.Map;

/**
 * Where a table goes, and how.
 *
 * @param location a folder, or the name of a catalog table
 * @param format empty for the default: Parquet in a folder, and the catalog's own in a catalog
 * @param options for Spark's writer; with any of these, Spark writes Parquet and CSV too
 * @param formulaGuard whether CSV keeps the input's text from running as a spreadsheet formula
 */
public record Target(
    String location,
    boolean catalog,
    String format,
    Map<String, String> options,
    boolean overwrite,
    boolean formulaGuard) {

  public String fileFormat() {
    return format.isEmpty() ? "parquet" : format;
  }
}
