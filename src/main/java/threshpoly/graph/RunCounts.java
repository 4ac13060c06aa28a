package threshpoly.graph;

/**
 * What a creation sequence 0^k₁ 1^m₁ … 0^k_h 1^m_h 0^z, with every k and m positive, tells without
 * a list of its runs.
 */
public sealed class RunCounts permits Runs {
  private final int order;
  private final int pairs;
  private final int ones;

  /** The vertices up to the newest dominating one. */
  private final int joined;

  /** 1 if k₁ = 1, so that the oldest vertex is in the first clique; otherwise 0. */
  private final int merged;

  public RunCounts(ThresholdGraph graph) {
    this(graph, graph.bits().toLongArray());
  }

  RunCounts(ThresholdGraph graph, long[] words) {
    order = graph.order();
    ones = graph.bits().cardinality();
    joined = graph.bits().length();
    merged = graph.isDominating(1) ? 1 : 0;
    int starts = 0;
    for (int i = 0; i < words.length; i++) {
      starts += Long.bitCount(changes(words, i) & words[i]);
    }
    pairs = starts;
  }

  /** The symbols of a word that differ from the one before. It may be the word after the last. */
  static long changes(long[] words, int index) {
    long word = index < words.length ? words[index] : 0;
    return word ^ ((word << 1) | (index == 0 ? 0 : words[index - 1] >>> 63));
  }

  public int order() {
    return order;
  }

  /** h, which is also the number of positive adjacency eigenvalues. */
  public int pairs() {
    return pairs;
  }

  /** The runs of equal symbols, if the first symbol is taken to be equal to the second. */
  public int count() {
    return 2 * pairs + (joined < order ? 1 : 0) - merged;
  }

  /** The vertices that have a neighbour: 0 for an edgeless graph. */
  public int joined() {
    return joined;
  }

  /** The number of ones, which is also the number of negative adjacency eigenvalues. */
  public int ones() {
    return ones;
  }

  /** The multiplicity of the adjacency eigenvalue 0: z + Σ(k - 1). */
  public int multiplicityOfZero() {
    return order - ones - pairs;
  }

  /** The multiplicity of -1: Σ(m - 1), and one more if the oldest vertex is in the first clique. */
  public int multiplicityOfMinusOne() {
    return ones - pairs + merged;
  }

  /** The number of adjacency eigenvalues other than 0 and -1. */
  public int nontrivial() {
    return 2 * pairs - merged;
  }
}
