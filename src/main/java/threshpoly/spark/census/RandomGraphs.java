package threshpoly.spark.census;

import java.util.BitSet;
import threshpoly.graph.ChainGraph;
import threshpoly.graph.Cotree;
import threshpoly.graph.CotreeBuilder;
import threshpoly.graph.Family;
import threshpoly.graph.Member;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMember;
import threshpoly.spark.runtime.Checksums;
import threshpoly.spark.settings.Selection;

/** Random graphs. Each depends only on the seed, its order and its index, on any cluster. */
record RandomGraphs(Family family, int order, boolean connected, Selection.Sample sample)
    implements Enumeration {
  /** SplitMix64's step. */
  private static final long GAMMA = 0x9E3779B97F4A7C15L;

  @Override
  public long count() {
    return Math.min(TOO_MANY, sample.count());
  }

  @Override
  public Member graph(long index) {
    long state = Checksums.mix(Checksums.mix(Checksums.mix(sample.seed() + GAMMA) + order) + index);
    long threshold = (long) (sample.density() * 0x1p53);
    long[] words = new long[(order + 63) / 64];
    for (int v = 1; v < order; v++) {
      words[v >>> 6] |= (((Checksums.mix(state + v * GAMMA) >>> 11) - threshold) >>> 63) << v;
    }
    words[(order - 1) >>> 6] |= (connected ? 1L : 0) << (order - 1);
    ThresholdGraph sequence = ThresholdGraph.of(order, BitSet.valueOf(words));
    return switch (family) {
      case THRESHOLD -> new ThresholdMember(sequence);
      case CHAIN -> ChainGraph.of(sequence);
      case COGRAPH -> cotree(sequence, state);
    };
  }

  /**
   * A binary tree, of any shape with the same chance. Its n - 1 nodes are joins where the sequence
   * has 1s, from the newest. Of a random order of nodes and vertices, the one rotation that starts
   * after the lowest point is a tree in preorder.
   */
  private Cotree cotree(ThresholdGraph kinds, long state) {
    int length = 2 * order - 1;
    BitSet nodes = new BitSet(length);
    int start = 0;
    for (int at = 0, left = order - 1, height = 0, lowest = 0; at < length; at++) {
      nodes.set(at, Math.floorMod(Checksums.mix(state - at * GAMMA), length - at) < left);
      left -= nodes.get(at) ? 1 : 0;
      height += nodes.get(at) ? 1 : -1;
      start = height < lowest ? at + 1 : start;
      lowest = Math.min(lowest, height);
    }
    CotreeBuilder builder = new CotreeBuilder();
    BitSet halfDone = new BitSet();
    for (int at = 0, depth = 0, node = order - 1; at < length; at++) {
      if (nodes.get((start + at) % length)) {
        builder.open(kinds.isDominating(node--));
        halfDone.clear(++depth);
        continue;
      }
      builder.vertices(1);
      for (; depth > 0 && halfDone.get(depth); depth--) {
        builder.close(1);
      }
      halfDone.set(depth);
    }
    return builder.build();
  }
}
