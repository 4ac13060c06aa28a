package threshpoly.spark.write;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Values in Parquet's plain encoding. */
final class PlainValues {
  final PageBuffer bytes = new PageBuffer();

  /** The bits that booleans fill of the last byte. */
  private int bits;

  void add(Object value) {
    if (value instanceof byte[] text) {
      bytes.room(4 + text.length).putInt(text.length).put(text);
    } else if (value instanceof String text) {
      add(text.getBytes(StandardCharsets.UTF_8));
    } else if (value instanceof Long word) {
      bytes.room(8).putLong(word);
    } else if (value instanceof Integer number) {
      bytes.room(4).putInt(number);
    } else if (value instanceof Double number) {
      bytes.room(8).putDouble(number);
    } else {
      bits = bytes.size() == 0 ? 0 : bits % Byte.SIZE;
      if (bits == 0) {
        bytes.room(1).put((byte) 0);
      }
      bytes.array()[bytes.size() - 1] |= (byte) ((Boolean) value ? 1 << bits : 0);
      bits++;
    }
  }

  void add(long[] words, int from, int count) {
    ByteBuffer out = bytes.room(Long.BYTES * count);
    out.asLongBuffer().put(words, from, count);
    out.position(out.position() + Long.BYTES * count);
  }

  void add(String[] texts) {
    for (String text : texts) {
      byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
      bytes.room(4 + encoded.length).putInt(encoded.length).put(encoded);
    }
  }

  void addCounting(int first, int count) {
    ByteBuffer out = bytes.room(Integer.BYTES * count);
    for (int i = 0; i < count; i++) {
      out.putInt(first + i);
    }
  }
}
