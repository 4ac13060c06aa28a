package threshpoly.kernel;

import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** The product tree: the one recursion behind every polynomial and every exact value. */
final class ProductTree {
  /** Forms the products that are short enough to need no tree. */
  interface Leaves<M> {
    /** The first rows of factor[to - 1] ⋯ factor[from]; may be null for two or more factors. */
    @Nullable M leaf(int from, int to, int rows);
  }

  private ProductTree() {}

  /**
   * The first rows of factor[to - 1] ⋯ factor[from]. The newer part is a power of two long, so that
   * nearly all products fill their transforms, and it needs only the rows that are asked for.
   */
  static <M> M product(int from, int to, int rows, Leaves<M> leaves, BinaryOperator<M> multiply) {
    M leaf = leaves.leaf(from, to, rows);
    if (leaf != null) {
      return leaf;
    }
    int middle = to - Integer.highestOneBit(to - from - 1);
    return multiply.apply(
        product(middle, to, rows, leaves, multiply), product(from, middle, 2, leaves, multiply));
  }
}
