package threshpoly.spark.write;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import threshpoly.spark.settings.Settings;
import threshpoly.spark.store.Manifest;
import threshpoly.spark.store.StoredFile;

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

  /** A new manifest, with these settings and this target as its options. */
  public Manifest manifest(Settings settings) {
    Manifest manifest = Manifest.of(settings.command);
    ObjectNode json = manifest.section("options");
    settings.record(json);
    json.put("output_format", fileFormat()).put("formula_guard", formulaGuard);
    ObjectNode writer = json.putObject("output_options");
    options.forEach((key, value) -> writer.put(key, isSecret(key) ? "(hidden)" : value));
    return manifest;
  }

  public static Target recorded(Manifest manifest, String location) {
    JsonNode json = manifest.section("options");
    Map<String, String> writer = new HashMap<>();
    JsonNode recorded = json.path("output_options");
    recorded.fieldNames().forEachRemaining(key -> writer.put(key, recorded.get(key).asText()));
    writer.keySet().removeIf(Target::isSecret);
    boolean guard = json.path("formula_guard").asBoolean();
    return new Target(location, false, manifest.outputFormat(), writer, false, guard);
  }

  private static boolean isSecret(String key) {
    return key.toLowerCase(Locale.ROOT).matches(".*(secret|password|token|key|credential).*");
  }

  /** Refuses to write the catalog table of this name, which is the input. */
  public void requireApartFrom(String table) throws IOException {
    if (catalog && location.equalsIgnoreCase(table)) {
      throw new IOException("the output table is the input table; choose another");
    }
  }

  Target in(String other) {
    return new Target(location, catalog, other, options, overwrite, formulaGuard);
  }

  /** Where the bad rows go. */
  public String rejectedLocation() {
    return catalog
        ? location.replaceFirst("(`?)$", StoredFile.REJECTED + "$1")
        : location + "/" + StoredFile.REJECTED;
  }

  /** Whether the table is just its files, each whole in itself, and so can be written in parts. */
  public boolean isFiles() {
    return !catalog && Manifest.isPlain(fileFormat());
  }
}
