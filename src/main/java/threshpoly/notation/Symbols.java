package threshpoly.notation;

import java.util.regex.Pattern;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.graph.GraphBuilder;

/** Reads a sequence of 0 and 1, or i and d, in any spelling. */
final class Symbols {
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final Pattern SPREADSHEET_NUMBER =
      Pattern.compile("\\s*+\\d++(?:(?:[.,]\\d++)?+[eE][-+]?+\\d++|\\.0++)\\s*+");

  private Symbols() {}

  static GraphBuilder read(String text, GraphBuilder builder) {
    if (isPlain(text)) {
      for (int i = 0; i < text.length(); i++) {
        builder.add(text.charAt(i) & 1);
      }
      return builder;
    }
    if (SPREADSHEET_NUMBER.matcher(text).matches()) {
      throw new BadInputException(
          Excerpt.quote(text)
              + " is a sequence that a spreadsheet took for a number, which loses symbols;"
              + " export the column again as text");
    }
    Cursor cursor = new Cursor(text);
    boolean isList = text.indexOf(',') >= 0;
    for (boolean first = true; cursor.nextItem(); first = false) {
      // Otherwise the list [10, 11], or the row "1,0011", would pass for a sequence.
      if (isList && !first && !cursor.isAfterComma()) {
        throw cursor.unexpected("a comma, as a list has one symbol an item");
      }
      char quote = cursor.peek();
      boolean quoted = cursor.accept('\'') || cursor.accept('"');
      int symbol = symbol(cursor);
      if (quoted && !cursor.accept(quote)) {
        throw cursor.unexpected("a closing quote");
      }
      builder.add(symbol, repeats(cursor));
    }
    return builder;
  }

  private static boolean isPlain(String text) {
    int differences = 0;
    for (int i = 0; i < text.length(); i++) {
      differences |= text.charAt(i) ^ '0';
    }
    return differences <= 1;
  }

  private static int symbol(Cursor cursor) {
    int symbol =
        switch (cursor.peek()) {
          case '0', 'i', 'I' -> 0;
          case '1', 'd', 'D' -> 1;
          default -> throw cursor.unexpected("0, 1, i or d");
        };
    cursor.advance();
    return symbol;
  }

  private static long repeats(Cursor cursor) {
    if (SUPERSCRIPTS.indexOf(cursor.peek()) >= 0) {
      return cursor.number(SUPERSCRIPTS, "a count");
    }
    if (!cursor.accept('^')) {
      return 1;
    }
    boolean braced = cursor.accept('{');
    long count = cursor.number("a count after ^");
    if (braced && !cursor.accept('}')) {
      throw cursor.unexpected("}");
    }
    if (cursor.peek() == '^') {
      throw cursor.fault("it is unclear where the count ends; write 0^2 1^3 or 0^{2}1^{3}");
    }
    return count;
  }
}
