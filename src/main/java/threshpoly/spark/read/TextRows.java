package threshpoly.spark.read;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.spark.column.ColumnNames;
import threshpoly.spark.read.Sniffer.TextLayout;
import threshpoly.spark.store.Folders;

/** The rows of one split, with their cells under the table's columns. */
final class TextRows {
  static final String ENCODING_ADVICE =
      "has bytes that are not text in this encoding; name the file's own, for example"
          + " --encoding windows-1252";

  private final Split split;
  private final String file;
  private final String unit;
  private final int[] positions;
  private final Object[] template;
  private final CsvRecords records;
  private final int skipped;
  private long line;

  /** Opens a split. The table's columns are given by their {@link ColumnNames#key}s. */
  TextRows(Split split, List<String> keys, Configuration conf) {
    this.split = split;
    TextLayout layout = split.layout();
    Path path = new Path(split.file());
    file = Folders.display(path);
    unit = split.from() == 0 ? ", line " : ", from byte " + split.from() + ", line ";
    positions = layout.columns().stream().map(ColumnNames::key).mapToInt(keys::indexOf).toArray();
    template = new Object[keys.size()];
    split.constants().forEach((key, value) -> template[keys.indexOf(ColumnNames.key(key))] = value);
    skipped = split.from() == 0 ? layout.headerLines() : 0;
    try {
      BufferedReader reader =
          TextStreams.decode(
              split.whole()
                  ? TextStreams.whole(path, conf)
                  : TextStreams.lines(path, conf, split.from(), split.to()),
              Charset.forName(layout.charset()));
      TaskContext.get()
          .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeQuietly(reader));
      for (int i = 0; i < skipped; i++) {
        reader.readLine();
      }
      records = new CsvRecords(reader, layout.delimiter());
    } catch (IOException e) {
      throw new UncheckedIOException(file + ": " + e.getMessage(), e);
    }
  }

  /** Null at the end. */
  @Nullable InputRow next() {
    try {
      InputRow row = null;
      while (row == null) {
        line = skipped + records.lines() + 1;
        String[] cells = records.next();
        if (cells == null) {
          break;
        }
        row = row(cells);
      }
      return row;
    } catch (UncheckedIOException e) {
      throw unreadable(String.valueOf(e.getMessage()).replaceFirst("^[\\w.]+: ", ""));
    }
  }

  /** After a broken quote nothing says where the next row starts, so it is never skipped. */
  private BadInputException unreadable(String reason) {
    String cause = "the file is damaged or cut off: " + reason;
    if (reason.contains("encapsulated token")) {
      cause = "a quote is not closed, or text follows a closing quote";
      if (!split.whole()) {
        cause += "; if quoted fields hold line breaks, pass --multiline";
      }
    }
    return new BadInputException(file + unit + line + ": " + cause);
  }

  private @Nullable InputRow row(String[] cells) {
    int filled = cells.length;
    while (filled > 0 && cells[filled - 1].isBlank()) {
      filled--;
    }
    // Ctrl-Z is how DOS ends a file.
    if (filled == 0 || (filled == 1 && cells[0].equals("\u001A"))) {
      return null;
    }
    Object[] values = template.clone();
    String fault = null;
    for (int i = 0; i < Math.min(cells.length, positions.length); i++) {
      values[positions[i]] = cells[i];
      if (TextStreams.isUndecodable(cells[i])) {
        fault = "column '" + split.layout().columns().get(i) + "' " + ENCODING_ADVICE;
      }
    }
    if (filled > positions.length || cells.length < positions.length) {
      fault =
          String.format(
              "the row has %d fields where %d are expected%s",
              cells.length,
              positions.length,
              filled > positions.length
                  ? "; put quotes around a value that holds the delimiter"
                  : "");
    }
    InputRow row = new InputRow(values);
    row.file = file;
    row.unit = unit;
    row.number = line;
    row.fault = fault;
    row.record =
        fault == null
            ? null
            : TextLayout.format(split.layout().delimiter()).format((Object[]) cells);
    return row;
  }

  /**
   * A text file, or the lines of it that start in [from, to).
   *
   * @param constants the values of the key=value folders above the file
   */
  record Split(
      String file,
      TextLayout layout,
      Map<String, String> constants,
      long from,
      long to,
      boolean whole)
      implements Serializable {}
}
