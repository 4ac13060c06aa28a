package threshpoly.notation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.graph.Integers;

/** Polynomials as people write them: {@code x^3 - 3x - 2}. Coefficients are lowest power first. */
public final class PolynomialText {
  private static final Pattern TERM =
      Pattern.compile(
          "\\s*+([-+−])?+\\s*+(\\d++)?+\\s*+"
              + "((?:(?<=[\\d\\s])\\*\\s*+)?+x(?:\\s*+(?:\\^|\\*\\*)\\s*+(\\d++))?+)?+\\s*+");

  /** Six digits, so that a short text cannot ask for a long list. */
  private static final int MAX_POWER_DIGITS = 6;

  private PolynomialText() {}

  public static List<BigInteger> parse(String text) {
    List<BigInteger> coefficients = new ArrayList<>();
    Matcher term = TERM.matcher(text);
    for (int at = 0; at == 0 || at < text.length(); at = term.end()) {
      if (!term.region(at, text.length()).lookingAt()
          || (term.group(2) == null && (term.group(3) == null || term.group(3).startsWith("*")))
          || (at > 0 && term.group(1) == null)) {
        throw new BadInputException(
            String.format(
                "position %d: expected a term such as -3x^2, found %s",
                at + 1, Excerpt.quote(text.substring(at))));
      }
      String power = term.group(4) != null ? term.group(4) : term.group(3) != null ? "1" : "0";
      if (power.length() > MAX_POWER_DIGITS) {
        throw new BadInputException("position " + (term.start(4) + 1) + ": the power is too large");
      }
      int k = Integer.parseInt(power);
      while (coefficients.size() <= k) {
        coefficients.add(BigInteger.ZERO);
      }
      BigInteger size = term.group(2) == null ? BigInteger.ONE : Integers.parse(term.group(2));
      boolean positive = term.group(1) == null || term.group(1).equals("+");
      coefficients.set(k, coefficients.get(k).add(positive ? size : size.negate()));
    }
    return coefficients;
  }

  /** Writes a monic polynomial, highest power first. */
  public static String format(List<String> coefficients) {
    StringBuilder text = new StringBuilder();
    for (int k = coefficients.size() - 1; k >= 0; k--) {
      String coefficient = coefficients.get(k);
      if (coefficient.equals("0")) {
        continue;
      }
      boolean negative = coefficient.startsWith("-");
      String size = negative ? coefficient.substring(1) : coefficient;
      if (text.length() > 0) {
        text.append(negative ? " - " : " + ");
      }
      if (k == 0 || !size.equals("1")) {
        text.append(k > 0 && size.contains("/") ? "(" + size + ")" : size);
      }
      text.append(power("x", k));
    }
    return text.toString();
  }

  /** Nothing, the base, or base^exponent. */
  public static String power(String base, int exponent) {
    return exponent == 0 ? "" : exponent == 1 ? base : base + "^" + exponent;
  }
}
