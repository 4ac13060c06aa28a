package threshpoly.spark.read;

import java.io.Serializable;
import java.util.List;
import org.apache.commons.csv.CSVFormat;

/**
 * How one text file is written.
 *
 * @param delimiter {@link #WHOLE_LINES} if each line is one value
 * @param headerLines the lines before the first row, a title included
 */
record TextLayout(String charset, char delimiter, int headerLines, List<String> columns)
    implements Serializable {
  static final char WHOLE_LINES = '\0';

  static CSVFormat format(char delimiter) {
    // Blank lines are kept so that lines can be counted.
    CSVFormat.Builder format = CSVFormat.RFC4180.builder().setIgnoreEmptyLines(false);
    return delimiter == WHOLE_LINES
        ? format.setDelimiter("\0\0\0\1").setQuote(null).build()
        : format.setDelimiter(delimiter).build();
  }

  /** Whether a line feed byte always ends a line. */
  boolean isSplittable() {
    return !charset.startsWith("UTF-16") && !charset.startsWith("UTF-32");
  }
}
