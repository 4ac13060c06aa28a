package threshpoly.spark;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import threshpoly.PublicApi;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;

/** The column type of exact numbers. A value that does not fit makes its row a bad row. */
@PublicApi
public enum CoefficientType {
  /** Decimal text of any length; {@code p/q} for a fraction. */
  STRING,
  LONG,
  /** {@code decimal(38,0)}. */
  DECIMAL;

  static final int DECIMAL_DIGITS = 38;

  Object cell(String value) {
    if (this == STRING) {
      return value;
    }
    if (value.length() - (value.startsWith("-") ? 1 : 0) <= DECIMAL_DIGITS
        && !value.contains("/")) {
      BigDecimal decimal = new BigDecimal(value);
      if (this == DECIMAL) {
        return decimal;
      }
      if (decimal.unscaledValue().bitLength() < Long.SIZE) {
        return decimal.longValue();
      }
    }
    throw doesNotFit(Excerpt.quote(value) + " does not");
  }

  Object cell(long value) {
    return switch (this) {
      case STRING -> Long.toString(value);
      case LONG -> value;
      case DECIMAL -> BigDecimal.valueOf(value);
    };
  }

  /** An array cell, from a String[] or a long[]. */
  Object array(Object values) {
    if (values instanceof long[] words) {
      return this == LONG ? words : Arrays.stream(words).mapToObj(this::cell).toArray();
    }
    return this == STRING ? values : Arrays.stream((String[]) values).map(this::cell).toArray();
  }

  BadInputException doesNotFit(String subject) {
    return new BadInputException(subject + " fit a " + this + "; use --coefficient-type string");
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
