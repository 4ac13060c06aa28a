package threshpoly.graph;

import java.util.Locale;

/** The lengths of a creation sequence's runs. */
public final class Runs extends RunCounts {
  private final int[] lengths;

  public Runs(ThresholdGraph graph) {
    this(graph, graph.bits().toLongArray());
  }

  private Runs(ThresholdGraph graph, long[] words) {
    super(graph, words);
    lengths = new int[2 * pairs()];
    for (int i = 0, count = 0, end = 0; i <= words.length; i++) {
      for (long rest = changes(words, i); rest != 0; rest &= rest - 1) {
        int next = Long.SIZE * i + Long.numberOfTrailingZeros(rest);
        lengths[count++] = next - end;
        end = next;
      }
    }
  }

  /** Those of a graph's pairs in [from, to), without listing the others. */
  public static Runs part(ThresholdGraph graph, int from, int to) {
    long[] words = graph.bits().toLongArray();
    int start = end(words, from);
    int end = end(words, to);
    return new Runs(new ThresholdGraph(Math.max(1, end - start), graph.bits().get(start, end)));
  }

  /** The vertices of the oldest pairs. */
  private static int end(long[] words, int pairs) {
    int word = 0;
    int left = 2 * pairs;
    while (Long.bitCount(changes(words, word)) < left) {
      left -= Long.bitCount(changes(words, word++));
    }
    long rest = changes(words, word);
    for (; left > 1; left--) {
      rest &= rest - 1;
    }
    return pairs == 0 ? 0 : Long.SIZE * word + Long.numberOfTrailingZeros(rest);
  }

  /** k of a pair; pair 0 is the oldest. */
  public int isolated(int pair) {
    return lengths[2 * pair];
  }

  /** m of a pair. */
  public int dominating(int pair) {
    return lengths[2 * pair + 1];
  }

  /** Refuses work that has a limit on the runs. */
  public static void require(int runs, int limit, String work) {
    if (runs > limit) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "%s is limited to %,d runs, and the sequence has %,d",
              work,
              limit,
              runs));
    }
  }
}
