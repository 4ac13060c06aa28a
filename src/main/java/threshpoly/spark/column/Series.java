package threshpoly.spark.column;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import threshpoly.spark.runtime.Lazy;

/**
 * A cell that makes its row stand for several: one for each of its values. The row's other cells
 * are the same in all of them, unless they are series too. A writer can then take a column in bulk.
 */
public sealed interface Series {
  int size();

  Object get(int index);

  /** The rows that some cells stand for. */
  static int size(@Nullable Object[] cells) {
    for (Object cell : cells) {
      if (cell instanceof Series series) {
        return series.size();
      }
    }
    return 1;
  }

  /** The cells of each of them. */
  static Iterator<@Nullable Object[]> expand(@Nullable Object[] cells) {
    return Lazy.range(
        0,
        size(cells),
        row -> {
          @Nullable Object[] own = cells.clone();
          for (int i = 0; i < own.length; i++) {
            own[i] = own[i] instanceof Series series ? series.get((int) row) : own[i];
          }
          return own;
        });
  }

  /** Consecutive integers. */
  record Counting(int first, int size) implements Series {
    @Override
    public Object get(int index) {
      return first + index;
    }
  }

  /** Some elements of a long[] or of an array of objects. */
  record Elements(Object array, int from, int size) implements Series {
    @Override
    public Object get(int index) {
      return array instanceof long[] words
          ? (Object) words[from + index]
          : ((Object[]) array)[from + index];
    }
  }
}
