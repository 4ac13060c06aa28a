package threshpoly.graph;

import java.io.Serializable;
import java.util.BitSet;

/**
 * The threshold graphs of one order, numbered from 0. A graph's id is its sequence read as binary
 * with the first symbol set to 1, so neighbours in this numbering share their oldest vertices.
 */
public record Enumeration(int order, boolean connectedOnly) implements Serializable {
  /**
   * Adding a vertex multiplies the bound on the coefficients' sum by at most (3 + √5)/2 = 2^1.389
   * (see the kernel's PrefixRecurrence), so up to here adjacency coefficients fit a long.
   */
  public static final int MAX_ORDER = 44;

  public long count() {
    return 1L << (order - 1 - fixedBits());
  }

  public long id(long index) {
    return (1L << (order - 1)) | (index << fixedBits()) | fixedBits();
  }

  /** A connected graph ends in a dominating vertex. */
  private int fixedBits() {
    return connectedOnly && order > 1 ? 1 : 0;
  }

  public static int orderOf(long id) {
    return Long.SIZE - Long.numberOfLeadingZeros(id);
  }

  public static ThresholdGraph graph(long id) {
    long oldestLowest = Long.reverse(id) >>> Long.numberOfLeadingZeros(id);
    return new ThresholdGraph(orderOf(id), BitSet.valueOf(new long[] {oldestLowest}));
  }
}
