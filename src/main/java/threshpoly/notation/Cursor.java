package threshpoly.notation;

import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;

/** A position in the text of a list: items in optional brackets, apart by spaces or commas. */
final class Cursor {
  private static final String OPENING = "[({";
  private static final String CLOSING = "])}";

  private final String text;
  private int at;
  private int end;
  private boolean first = true;
  private boolean afterComma;

  Cursor(String text) {
    this.text = text;
    end = text.length();
    while (end > 0 && isSpace(text.charAt(end - 1))) {
      end--;
    }
    skipSpaces();
    int bracket = OPENING.indexOf(peek());
    if (bracket >= 0) {
      if (text.charAt(end - 1) != CLOSING.charAt(bracket)) {
        throw fault("this bracket is not closed");
      }
      at++;
      end--;
    }
  }

  static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
  }

  private void skipSpaces() {
    while (at < end && isSpace(text.charAt(at))) {
      at++;
    }
  }

  /** Moves to the next item; false at the end. Two commas in a row are a missing item. */
  boolean nextItem() {
    skipSpaces();
    afterComma = !first && accept(',');
    skipSpaces();
    first = false;
    return at < end;
  }

  boolean isAfterComma() {
    return afterComma;
  }

  /** The next character, or NUL at the end. */
  char peek() {
    return at < end ? text.charAt(at) : '\0';
  }

  void advance() {
    at++;
  }

  boolean accept(char c) {
    if (at >= end || text.charAt(at) != c) {
      return false;
    }
    at++;
    return true;
  }

  /** Reads a number written in the given ten digits. One above 2⁴⁰, past every limit, is 2⁴⁰. */
  long number(String digits, String what) {
    if (digits.indexOf(peek()) < 0) {
      throw unexpected(what);
    }
    long value = 0;
    for (int digit = digits.indexOf(peek()); digit >= 0; digit = digits.indexOf(peek())) {
      value = Math.min(10 * value + digit, 1L << 40);
      at++;
    }
    return value;
  }

  long number(String what) {
    return number("0123456789", what);
  }

  /** The next characters up to a space or a comma. */
  String word() {
    int start = at;
    while (at < end && peek() != ',' && !isSpace(peek())) {
      at++;
    }
    if (at == start) {
      throw unexpected("a value");
    }
    return text.substring(start, at);
  }

  BadInputException unexpected(String expected) {
    String found = at < end ? Excerpt.quote(Character.toString(text.codePointAt(at))) : "the end";
    return fault("expected " + expected + ", found " + found);
  }

  BadInputException fault(String cause) {
    return new BadInputException("position " + (at + 1) + ": " + cause);
  }
}
