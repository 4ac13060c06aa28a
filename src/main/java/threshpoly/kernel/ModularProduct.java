package threshpoly.kernel;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;

/** A chain's product modulo a word, whole or in segments. Not thread-safe. */
public final class ModularProduct {
  /** The points of a leaf of limbs, which costs about a level of the tree to reduce. */
  static final int LIMB_LEAF = 128;

  private final Chain chain;
  private final @Nullable Engine limbs;
  private final int limbLeaf;
  private final Map<Factors, FactorTree> trees = new HashMap<>();

  ModularProduct(Chain chain, @Nullable Engine limbs, int limbLeaf) {
    this.chain = chain;
    this.limbs = limbs;
    this.limbLeaf = limbLeaf;
  }

  /** For any one modulus. */
  public static ModularProduct once(Chain chain) {
    return new ModularProduct(chain, null, 0);
  }

  /** For many transform primes. Leaves are integers, so they are formed once, and can be long. */
  public static ModularProduct forPrimes(Chain chain, Engine engine) {
    return new ModularProduct(chain, engine, LIMB_LEAF);
  }

  /** The core's coefficients, and perhaps zeros after them. */
  public long[] core(PolynomialRing ring) {
    return segment(ring, 0, 1).entry(0, 0);
  }

  /**
   * One of `count` matrices in x whose product, the last leftmost, is the core followed by zeros.
   * The last has one row and the first one column. They have nearly equal lengths.
   */
  public PolynomialMatrix segment(PolynomialRing ring, int index, int count) {
    return chain.segment(this, ring, new Segment(index, count));
  }

  /** The length of a segment's entries. */
  public static int segmentLength(Chain chain, int index, int count) {
    return chain.length(new Segment(index, count));
  }

  /** The first rows and columns of the product of a segment's share of some factors. */
  PolynomialMatrix product(
      Factors factors, PolynomialRing ring, Segment segment, int rows, int columns) {
    return trees
        .computeIfAbsent(factors, key -> new FactorTree(key, limbs, limbLeaf))
        .product(ring, segment.from(factors.size()), segment.to(factors.size()), rows, columns);
  }
}
