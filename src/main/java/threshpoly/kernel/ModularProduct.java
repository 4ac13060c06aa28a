package threshpoly.kernel;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;

/** A chain's product modulo a word. Not thread-safe. */
public final class ModularProduct {
  /** The points of a leaf of limbs, which costs about a level of the tree to reduce. */
  static final int LIMB_LEAF = 128;

  /** The primes that repay the forming of such leaves; `benchmark.sh cutoffs` times both ways. */
  static final int LIMBS_FROM = 32;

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
  static ModularProduct once(Chain chain) {
    return new ModularProduct(chain, null, 0);
  }

  /** For so many transform primes. If they are enough, long leaves are formed once, in integers. */
  public static ModularProduct forPrimes(Chain chain, Engine engine, int primes) {
    return primes < LIMBS_FROM ? once(chain) : new ModularProduct(chain, engine, LIMB_LEAF);
  }

  /** The core's coefficients, and perhaps zeros after them. */
  public long[] core(PolynomialRing ring) {
    return product(ring, 1, 1).entry(0, 0);
  }

  /** As {@link Chain#product}. */
  PolynomialMatrix product(PolynomialRing ring, int rows, int columns) {
    return chain.product(this, ring, rows, columns);
  }

  /** The first rows and columns of the product of some factors. */
  PolynomialMatrix product(Factors factors, PolynomialRing ring, int rows, int columns) {
    return trees
        .computeIfAbsent(factors, key -> new FactorTree(key, limbs, limbLeaf))
        .product(ring, factors.first(), factors.size(), rows, columns);
  }
}
