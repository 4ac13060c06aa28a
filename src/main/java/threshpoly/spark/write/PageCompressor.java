package threshpoly.spark.write;

import com.github.luben.zstd.ZstdCompressCtx;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;

/** Zstandard for Parquet pages, with a checksum in each. Not thread-safe. */
final class PageCompressor implements AutoCloseable {
  /** Where any column puts its page together. */
  final PageBuffer page = new PageBuffer();

  private final ZstdCompressCtx zstd = new ZstdCompressCtx().setLevel(1).setChecksum(true);
  private byte[] compressed = new byte[0];

  /** Compresses a buffer, and empties it. */
  BytesInput take(PageBuffer bytes) {
    int bound = bytes.size() + bytes.size() / 128 + 1024; // above zstd's worst case
    if (compressed.length < bound) {
      compressed = new byte[bound];
    }
    int size = zstd.compressByteArray(compressed, 0, bound, bytes.array(), 0, bytes.size());
    bytes.clear();
    return BytesInput.from(Arrays.copyOf(compressed, size));
  }

  @Override
  public void close() {
    zstd.close();
  }
}
