package threshpoly.spark;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Objects;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.Vertices;
import threshpoly.kernel.Spectrum;

/** One row's matrix, with what several columns share. */
final class Subject {
  private static final int ID_BYTES = 16;
  private static final int SYMBOLS_AT_ONCE = 1 << 16;

  final ThresholdMatrix matrix;
  final Object[] row;
  private @Nullable Runs runs;
  private @Nullable Spectrum spectrum;

  Subject(ThresholdMatrix matrix, Object[] row) {
    this.matrix = matrix;
    this.row = row;
  }

  Vertices vertices() {
    return Vertices.of(matrix);
  }

  ThresholdGraph graph() {
    return Objects.requireNonNull(vertices().graph(), "a weighted matrix has no graph");
  }

  Runs runs() {
    if (runs == null) {
      runs = new Runs(graph());
    }
    return runs;
  }

  Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = new Spectrum(vertices());
    }
    return spectrum;
  }

  /** The start of the SHA-256 of the canonical sequence, or of the weights, in hexadecimal. */
  String derivedId() {
    MessageDigest digest = DigestUtils.getSha256Digest();
    ThresholdGraph graph = vertices().graph();
    int order = matrix.order();
    if (graph == null) {
      for (int i = 0; i < order; i++) {
        String weights = matrix.entry(i, i) + " " + matrix.entry(i, order - 1) + "\n";
        digest.update(weights.getBytes(StandardCharsets.US_ASCII));
      }
    } else {
      byte[] symbols = new byte[Math.min(order, SYMBOLS_AT_ONCE)];
      for (int from = 0; from < order; from += symbols.length) {
        int count = Math.min(symbols.length, order - from);
        for (int i = 0; i < count; i++) {
          symbols[i] = (byte) (graph.isDominating(from + i) ? '1' : '0');
        }
        digest.update(symbols, 0, count);
      }
    }
    return HexFormat.of().formatHex(digest.digest(), 0, ID_BYTES);
  }
}
