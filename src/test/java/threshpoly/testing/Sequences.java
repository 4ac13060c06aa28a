package threshpoly.testing;

import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.notation.Notation;

/** Canonical creation sequences for tests and benchmarks. */
public final class Sequences {
  private Sequences() {}

  public static List<String> all(int n) {
    return LongStream.range(1L << (n - 1), 1L << n)
        .mapToObj(id -> "0" + Long.toBinaryString(id).substring(1))
        .toList();
  }

  public static String random(int n, long seed) {
    return new Random(seed * 1_000_003 + n)
        .ints(n - 1, 0, 2)
        .collect(() -> new StringBuilder(n).append(0), StringBuilder::append, StringBuilder::append)
        .toString();
  }

  public static String alternating(int n) {
    return "01".repeat(n / 2 + 1).substring(0, n);
  }

  public static ThresholdMatrix adjacency(String sequence) {
    return MatrixKind.ADJACENCY.of(Notation.CREATION.parse(sequence));
  }
}
