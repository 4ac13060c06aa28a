package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Modulus;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;

/** A chain's product tree modulo a word, whole or in segments. Not thread-safe. */
public final class ModularProduct {
  /** The most factors in a leaf. Longer ones are quadratic, and seldom fit words. */
  private static final int LEAF_FACTORS = 32;

  private final Chain chain;

  /** Leaves are integers, so when there are many moduli they are formed once. */
  private final @Nullable Map<Long, Optional<PolynomialMatrix>> leaves;

  public ModularProduct(Chain chain, boolean manyModuli) {
    this.chain = chain;
    this.leaves = manyModuli ? new HashMap<>() : null;
  }

  /** The core's coefficients. */
  public long[] core(PolynomialRing ring) {
    return Arrays.copyOf(segment(ring, 0, 1).entry(0, 0), chain.coreLength());
  }

  /**
   * One of `count` matrices in x whose product, the last leftmost, is the core followed by zeros.
   * The last has one row and the first one column. They have nearly equal lengths.
   */
  public PolynomialMatrix segment(PolynomialRing ring, int index, int count) {
    PolynomialMatrix product =
        ProductTree.product(
            boundary(chain.size(), index, count),
            boundary(chain.size(), index + 1, count),
            index == count - 1 ? 1 : 2,
            (from, to, rows) -> leaf(ring.modulus(), from, to, rows),
            ring::multiply);
    return chain.inX(ring, product, share(chain.ones(), index, count), index == 0);
  }

  /** The length of a segment's entries. */
  public static int segmentLength(Chain chain, int index, int count) {
    return chain.lengthInX(share(chain.size(), index, count), share(chain.ones(), index, count));
  }

  private static int boundary(int total, int index, int count) {
    return (int) ((long) total * index / count);
  }

  private static int share(int total, int index, int count) {
    return boundary(total, index + 1, count) - boundary(total, index, count);
  }

  private @Nullable PolynomialMatrix leaf(Modulus modulus, int from, int to, int rows) {
    if (to - from > LEAF_FACTORS) {
      return null;
    }
    PolynomialMatrix words =
        leaves == null
            ? WordProduct.of(chain, from, to, rows)
            : leaves
                .computeIfAbsent(
                    ((long) from * (LEAF_FACTORS + 1) + to - from) * 2 + rows - 1,
                    key -> Optional.ofNullable(WordProduct.of(chain, from, to, rows)))
                .orElse(null);
    if (words != null) {
      return words.reduce(modulus);
    }
    if (to - from > 1) {
      return null;
    }
    BigInteger[] factor = chain.integers(from);
    long[][] entries = new long[2 * rows][];
    Arrays.setAll(
        entries,
        e -> new long[] {modulus.reduce(factor[2 * e]), modulus.reduce(factor[2 * e + 1])});
    return new PolynomialMatrix(2, entries);
  }
}
