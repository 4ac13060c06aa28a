package threshpoly.releases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.spark.sql.Dataset;

/** What a caller can see of one call, as lines of a key and a value. */
final class Facts {
  /** The key of how a call failed: an exit status, or the class of an exception. */
  static final String FAILS = "fails";

  /** How a Java call fails if the build lacks a member that it uses. */
  static final String NOT_COMPILED = "it does not compile";

  /** The end of a key whose value is a set, to which a later build may add. */
  private static final String INCLUDE = " include";

  private static final String BETWEEN = " ; ";

  /** A longer value is cut, and a checksum stands for the whole. */
  private static final int LONGEST = 240;

  /** A double with so many digits that its last ones depend on the method and the machine. */
  private static final Pattern DOUBLE =
      Pattern.compile("-?\\d++\\.(?:\\d++[eE]-\\d++|\\d{10,19}+(?![\\deE]))|-0\\.0(?!\\d)");

  final Map<String, String> values = new LinkedHashMap<>();

  /** Notes a value that a later build must give as it is. */
  void put(String key, String value) {
    String text =
        DOUBLE
            .matcher(value.replace("\r", "\\r").replace("\n", "\\n").replace("\t", "\\t"))
            .replaceAll(number -> rounded(number.group()));
    if (text.length() > LONGEST) {
      CRC32 checksum = new CRC32();
      checksum.update(text.getBytes(UTF_8));
      text = "%s… (CRC %08x)".formatted(text.substring(0, LONGEST), checksum.getValue());
    }
    values.put(key, text.isBlank() ? "(empty)" : text);
  }

  private static String rounded(String number) {
    BigDecimal value = new BigDecimal(number).setScale(9, RoundingMode.HALF_EVEN);
    return value.toPlainString().replaceFirst("(?<=\\d)0+$", "");
  }

  /** Notes a table, whose rows may come in any order. */
  void putTable(String prefix, String columns, List<String> rows) {
    put(prefix + "columns", columns);
    put(prefix + "rows", String.join(BETWEEN, rows.stream().sorted().toList()));
  }

  void putTable(String prefix, Dataset<?> table) {
    putTable(
        prefix,
        table.schema().catalogString(),
        table.toJSON().collectAsList().stream()
            .map(row -> row.replaceAll("\"\\w++\":|\"", ""))
            .toList());
  }

  /** Notes things that a later build must have, and to which it may add. */
  void putSet(String key, Collection<String> members) {
    if (!members.isEmpty()) {
      values.put(key + INCLUDE, String.join(BETWEEN, new TreeSet<>(members)));
    }
  }

  /**
   * The ways in which a later build does not keep these facts, each with what it does instead.
   *
   * @param mustFail whether a failure is itself the result, and may not become a success
   */
  List<String> brokenBy(Facts later, boolean mustFail) {
    String failure = values.get(FAILS);
    String laterFailure = later.values.get(FAILS);
    if (failure == null && laterFailure != null) {
      return List.of(FAILS + ": " + laterFailure);
    }
    if (failure != null && (failure.equals(NOT_COMPILED) || (laterFailure == null && !mustFail))) {
      return List.of();
    }
    List<String> broken = new ArrayList<>();
    values.forEach(
        (key, value) -> {
          String now = later.values.getOrDefault(key, "(nothing)");
          if (key.endsWith(INCLUDE)) {
            List<String> missing = new ArrayList<>(List.of(value.split(BETWEEN)));
            missing.removeAll(List.of(now.split(BETWEEN)));
            missing.forEach(member -> broken.add(key + ": no " + member));
          } else if (!now.equals(value)) {
            broken.add(key + ": " + now);
          }
        });
    return broken;
  }
}
