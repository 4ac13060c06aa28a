package threshpoly.spark.write;

import com.github.luben.zstd.ZstdCompressCtx;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;

/** Zstandard for Parquet pages, with a checksum in each. Not thread-safe. */
final class PageCompressor implements AutoCloseable {
  private final ZstdCompressCtx zstd = new ZstdCompressCtx().setLevel(1).setChecksum(true);
  private byte[] compressed = new byte[0];

  /** Compresses a buffer, and empties it. */
  BytesInput take(PageBuffer page) {
    int bound = page.size() + page.size() / 128 + 1024; // above zstd's worst case
    if (compressed.length < bound) {
      compressed = new byte[bound];
    }
    int size = zstd.compressByteArray(compressed, 0, bound, page.array(), 0, page.size());
    page.clear();
    return BytesInput.from(Arrays.copyOf(compressed, size));
  }

  @Override
  public void close() {
    zstd.close();
  }
}
