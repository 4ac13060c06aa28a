package threshpoly.spark.write;

import java.util.regex.Pattern;

/**
 * Keeps text from running as a spreadsheet formula by putting an apostrophe before it. Text that
 * already looks guarded gets one more, so that the guard can be taken off exactly.
 */
public final class FormulaGuard {
  private static final Pattern FORMULA = Pattern.compile("'*+ *+[-=+@\t\r]");

  private static final Pattern NUMBER = Pattern.compile("-\\d++(\\.\\d++)?+");

  private FormulaGuard() {}

  public static String apply(String text) {
    return FORMULA.matcher(text).lookingAt() && !NUMBER.matcher(text).matches() ? "'" + text : text;
  }

  public static String remove(String text) {
    return text.startsWith("'") && !apply(text.substring(1)).equals(text.substring(1))
        ? text.substring(1)
        : text;
  }
}
