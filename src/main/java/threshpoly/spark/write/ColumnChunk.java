package threshpoly.spark.write;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.column.Series;
import threshpoly.spark.runtime.Cells;

/**
 * One column of a Parquet row group, filled a whole array or series at a time. Its pages are plain,
 * unless each cell stands for many rows: those are runs of entries of a dictionary.
 */
final class ColumnChunk {
  /** A page ends with the cell that takes it past this size, or past this many values. */
  private static final int PAGE_BYTES = 1 << 20;

  /** An entry counts as at least four bytes, so a row group has fewer than 2²⁴ + 1. */
  private static final int INDEX_BYTES = 3;

  private record Page(int values, int size, BytesInput compressed) {}

  private final ColumnDescriptor column;
  private final PageCompressor compressor;
  private final boolean list;
  private final Levels repetitions = new Levels(1);
  private final Levels definitions = new Levels(1);
  private final Levels indices = new Levels(INDEX_BYTES);
  private final PlainValues values = new PlainValues();
  private final PageBuffer page = new PageBuffer();
  private final List<Page> pages = new ArrayList<>();

  /** The index of each of the values, if those are a dictionary. */
  private final @Nullable Map<Object, Integer> dictionary;

  private ChunkBounds bounds;
  private int pageValues;

  /** A column is repeated if it has one cell where others have a series. */
  ColumnChunk(ColumnDescriptor column, boolean repeated, PageCompressor compressor) {
    this.column = column;
    this.compressor = compressor;
    list = column.getMaxRepetitionLevel() > 0;
    boolean bits = column.getPrimitiveType().getPrimitiveTypeName() == PrimitiveTypeName.BOOLEAN;
    dictionary = repeated && !list && !bits ? new HashMap<>() : null;
    bounds = new ChunkBounds(column.getPrimitiveType(), list);
  }

  /** Adds the cell of so many rows, and returns about how many bytes it took. */
  int add(@Nullable Object cell, int rows) {
    int before = values.bytes.size();
    if (cell == null) {
      definitions.add(0, rows);
      repetitions.add(0, list ? rows : 0);
      pageValues += rows;
      bounds.addNulls(rows);
    } else if (list) {
      for (int i = 0; i < rows; i++) {
        addList(cell);
      }
    } else {
      definitions.add(1, rows);
      pageValues += rows;
      if (cell instanceof Series series) {
        addSeries(series);
      } else if (dictionary != null) {
        indices.add(index(cell, dictionary), rows);
      } else {
        for (int i = 0; i < rows; i++) {
          addValue(cell);
        }
      }
    }
    int added = values.bytes.size() - before;
    if (pageValues >= PAGE_BYTES || (dictionary == null && values.bytes.size() >= PAGE_BYTES)) {
      endPage();
    }
    return added;
  }

  private int index(Object cell, Map<Object, Integer> known) {
    Integer index = known.get(cell);
    if (index == null) {
      index = known.size();
      known.put(cell, index);
      addValue(cell);
    }
    return index;
  }

  private void addValue(Object cell) {
    Object value = cell instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : cell;
    values.add(value);
    bounds.add(value);
  }

  private void addSeries(Series series) {
    if (series instanceof Series.Counting numbers) {
      values.addCounting(numbers.first(), numbers.size());
      bounds.add(numbers.get(0));
      bounds.add(numbers.get(numbers.size() - 1));
    } else if (series instanceof Series.Elements some && some.array() instanceof long[] words) {
      values.add(words, some.from(), some.size());
      bounds.add(words, some.from(), some.size());
    } else {
      for (int i = 0; i < series.size(); i++) {
        addValue(series.get(i));
      }
    }
  }

  private void addList(Object cell) {
    int length;
    if (cell instanceof long[] words) {
      length = words.length;
      values.add(words, 0, length);
    } else if (cell instanceof String[] texts) {
      length = texts.length;
      values.add(texts);
    } else {
      List<?> elements = Cells.elements(cell);
      if (elements == null) {
        throw new IllegalArgumentException(column + " is a list, but a cell is " + cell.getClass());
      }
      length = elements.size();
      elements.forEach(values::add);
    }
    int count = Math.max(1, length);
    definitions.add(length == 0 ? 1 : 2, count);
    repetitions.add(0, 1);
    repetitions.add(1, count - 1);
    pageValues += count;
  }

  private void endPage() {
    if (pageValues == 0) {
      return;
    }
    if (list) {
      repetitions.moveWithLengthTo(page);
    }
    definitions.moveWithLengthTo(page);
    if (dictionary == null) {
      values.bytes.moveTo(page);
    } else {
      page.room(1).put((byte) (Byte.SIZE * INDEX_BYTES));
      indices.moveTo(page);
    }
    pages.add(new Page(pageValues, page.size(), compressor.take(page)));
    pageValues = 0;
  }

  /** Writes the chunk, and starts the next. */
  @SuppressWarnings("deprecation") // The other overloads build a page index from page statistics.
  void moveTo(ParquetFileWriter file) throws IOException {
    endPage();
    file.startColumn(
        column, pages.stream().mapToLong(Page::values).sum(), CompressionCodecName.ZSTD);
    Encoding encoding = dictionary == null ? Encoding.PLAIN : Encoding.PLAIN_DICTIONARY;
    if (dictionary != null) {
      int size = values.bytes.size();
      file.writeDictionaryPage(
          new DictionaryPage(compressor.take(values.bytes), size, dictionary.size(), encoding));
      dictionary.clear();
    }
    for (int i = 0; i < pages.size(); i++) {
      Page next = pages.get(i);
      file.writeDataPage(
          next.values(),
          next.size(),
          next.compressed(),
          bounds.ofPage(i),
          Encoding.RLE,
          Encoding.RLE,
          encoding);
    }
    file.endColumn();
    pages.clear();
    bounds = new ChunkBounds(column.getPrimitiveType(), list);
  }
}
