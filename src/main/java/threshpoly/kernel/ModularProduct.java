package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.LimbMatrix;
import threshpoly.arith.Modulus;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;

/** A chain's product tree modulo a word, whole or in segments. Not thread-safe. */
public final class ModularProduct {
  /** The most factors in a leaf of words. Longer ones seldom fit. */
  static final int WORD_LEAF = 32;

  /** The most in a leaf of limbs, which costs about a level of the tree to reduce. */
  static final int LIMB_LEAF = 256;

  /** An integer product that is ready to be reduced. */
  private interface Leaf {
    PolynomialMatrix modulo(Modulus modulus);
  }

  private final Chain chain;
  private final @Nullable Engine limbs;
  private final int longestLeaf;
  private final Map<Long, Optional<Leaf>> kept = new HashMap<>();

  ModularProduct(Chain chain, @Nullable Engine limbs, int longestLeaf) {
    this.longestLeaf = longestLeaf;
    this.chain = chain;
    this.limbs = limbs;
  }

  /** For any one modulus. */
  public static ModularProduct once(Chain chain) {
    return new ModularProduct(chain, null, WORD_LEAF);
  }

  /** For many transform primes. Leaves are integers, so they are formed once, and can be long. */
  public static ModularProduct forPrimes(Chain chain, Engine engine) {
    return new ModularProduct(chain, engine, LIMB_LEAF);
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
    if (to - from > longestLeaf) {
      return null;
    }
    long key = ((long) from * (longestLeaf + 1) + to - from) * 2 + rows - 1;
    Optional<Leaf> leaf =
        limbs == null ? form(from, to, rows) : kept.computeIfAbsent(key, k -> form(from, to, rows));
    return leaf.isPresent() ? leaf.get().modulo(modulus) : null;
  }

  private Optional<Leaf> form(int from, int to, int rows) {
    LimbMatrix wide = limbs == null ? null : chain.productInLimbs(limbs, from, to, rows);
    if (wide != null) {
      return Optional.of(wide::reduce);
    }
    PolynomialMatrix words = to - from > WORD_LEAF ? null : WordProduct.of(chain, from, to, rows);
    if (words != null) {
      return Optional.of(words::reduce);
    }
    if (to - from > 1) {
      return Optional.empty();
    }
    BigInteger[] factor = chain.integers(from);
    return Optional.of(
        modulus -> {
          long[][] entries = new long[2 * rows][];
          Arrays.setAll(
              entries,
              e -> new long[] {modulus.reduce(factor[2 * e]), modulus.reduce(factor[2 * e + 1])});
          return new PolynomialMatrix(2, entries);
        });
  }
}
