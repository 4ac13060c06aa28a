package threshpoly.spark.write;

import java.nio.ByteBuffer;

/**
 * A page's repetition or definition levels in Parquet's run-length encoding. They arrive as runs,
 * which the library's encoder would take one level at a time.
 */
final class Levels {
  private final PageBuffer runs = new PageBuffer();
  private int level;
  private int count;

  void add(int next, int repeats) {
    if (next != level && repeats > 0) {
      endRun();
      level = next;
    }
    count += repeats;
  }

  private void endRun() {
    if (count == 0) {
      return;
    }
    ByteBuffer out = runs.room(6);
    int header = count << 1;
    for (; header >= 0x80; header >>>= 7) {
      out.put((byte) (header | 0x80));
    }
    out.put((byte) header).put((byte) level);
    count = 0;
  }

  void moveTo(PageBuffer page) {
    endRun();
    page.room(4).putInt(runs.size());
    runs.moveTo(page);
  }
}
