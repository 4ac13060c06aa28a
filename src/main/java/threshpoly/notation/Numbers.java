package threshpoly.notation;

import java.util.ArrayList;
import java.util.List;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdMatrix;

/** Reads lists of exact numbers: weights and coefficients. */
public final class Numbers {
  private Numbers() {}

  public static ThresholdMatrix weighted(String diagonal, String offDiagonal) {
    return ThresholdMatrix.of(list("diagonal", diagonal), list("off_diagonal", offDiagonal));
  }

  /** The numbers in a list. A fault names the list and the value's place in it. */
  public static List<Rational> list(String name, String text) {
    List<Rational> values = new ArrayList<>();
    try {
      // "1,5 2,5" would silently become four numbers.
      if (mixesSeparators(text)) {
        throw new BadInputException("commas and spaces are mixed; write decimals with a point");
      }
      Cursor cursor = new Cursor(text);
      while (cursor.nextItem()) {
        values.add(Rational.parse(cursor.word()));
      }
    } catch (BadInputException e) {
      throw new BadInputException(name + ", value " + (values.size() + 1) + ": " + e.getMessage());
    }
    return values;
  }

  private static boolean mixesSeparators(String text) {
    boolean comma = false;
    boolean space = false;
    for (int i = 1; i + 1 < text.length(); i++) {
      if (Character.isDigit(text.charAt(i - 1))) {
        char next = text.charAt(i + 1);
        comma |= text.charAt(i) == ',' && Character.isDigit(next);
        space |= text.charAt(i) == ' ' && (Character.isDigit(next) || next == '-');
      }
    }
    return comma && space;
  }
}
