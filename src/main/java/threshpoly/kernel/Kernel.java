package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.Modulus;
import threshpoly.arith.PolynomialRing;
import threshpoly.arith.Reconstruction;
import threshpoly.arith.TransformPrime;
import threshpoly.graph.BadInputException;

/**
 * Chooses the algorithm for a chain, and keeps working memory and tables from one chain to the
 * next. Not thread-safe.
 */
public final class Kernel {
  /** A Taylor shift of n coefficients takes a transform of 2n points, and the longest has 2²⁵. */
  public static final int MAX_DEGREE = 16_000_000;

  /** The order up to which additions beat the tree; `benchmark.sh cutoffs` times both. */
  public static final int ADDITIONS_UP_TO = 3000;

  /** The primes of all kept reconstructions; each takes about 5 KB of tables. */
  private static final int KEPT_PRIMES = 4096;

  private final Engine engine;
  private final Map<Integer, Reconstruction> reconstructions = new HashMap<>();
  private final Map<Long, PolynomialRing> rings = new HashMap<>();

  public Kernel(Engine engine) {
    this.engine = engine;
  }

  /** Refuses a polynomial whose degree is past the limit. */
  public static void requireDegree(int degree) {
    if (degree > MAX_DEGREE) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "n = %,d is past the limit of %,d for a polynomial; determinant and evaluate go on",
              degree,
              MAX_DEGREE));
    }
  }

  /** The exact coefficients, if they are integers and a quick bound shows that they fit words. */
  public static long @Nullable [] inWords(Chain chain) {
    return chain.denominator().equals(BigInteger.ONE) ? WordProduct.polynomial(chain) : null;
  }

  /** The exact coefficients as text, lowest power first. */
  public String[] exact(Chain chain) {
    requireDegree(chain.degree());
    String[] text = new String[chain.degree() + 1];
    long[] words = WordProduct.polynomial(chain);
    if (words != null) {
      for (int k = 0; k < text.length; k++) {
        text[k] = words[k] == 0 ? "0" : Long.toString(words[k]);
      }
    } else if (chain instanceof RunChain runs && runs.order() <= ADDITIONS_UP_TO) {
      byAdditions(runs, text);
    } else {
      byTree(chain, (coefficient, power) -> text[power] = coefficient);
    }
    if (!chain.denominator().equals(BigInteger.ONE)) {
      Arrays.setAll(text, k -> Fractions.divide(text[k], chain.denominator(), chain.degree() - k));
    }
    return text;
  }

  /** Passes on each coefficient and its power, lowest first, without keeping a long result. */
  public void exact(Chain chain, ObjIntConsumer<String> action) {
    requireDegree(chain.degree());
    if (chain.degree() > ADDITIONS_UP_TO) {
      byTree(
          chain,
          (scaled, k) ->
              action.accept(Fractions.divide(scaled, chain.denominator(), chain.degree() - k), k));
      return;
    }
    String[] text = exact(chain);
    for (int k = 0; k < text.length; k++) {
      action.accept(text[k], k);
    }
  }

  void byAdditions(RunChain chain, String[] text) {
    Arrays.fill(text, 0, chain.shift(), "0");
    chain.coreByAdditions(engine).print(text, chain.shift());
  }

  /** Runs the tree modulo each of enough primes, and then reconstructs block by block. */
  void byTree(Chain chain, ObjIntConsumer<String> action) {
    ExactPlan plan = new ExactPlan(chain);
    ModularProduct product = ModularProduct.forPrimes(chain, engine);
    long[][] kept = new long[plan.mostPrimes()][];
    Arrays.setAll(kept, p -> plan.keep(product.core(primeRing(p)), p, 0, plan.blocks()));
    int[] offsets = new int[kept.length];
    int power = 0;
    while (power < chain.shift()) {
      action.accept("0", power++);
    }
    for (int block = 0; block < plan.blocks(); block++) {
      for (String coefficient : reconstruct(plan, block, kept, offsets)) {
        action.accept(coefficient, power++);
      }
    }
  }

  /** The coefficients modulo a word, lowest power first. */
  public long[] modular(Chain chain, Modulus modulus) {
    requireDegree(chain.degree());
    long[] residues = WordProduct.polynomial(chain);
    if (residues != null) {
      for (int k = 0; k < residues.length; k++) {
        residues[k] = modulus.reduce(residues[k]);
      }
    } else {
      residues = new long[chain.degree() + 1];
      long[] core = ModularProduct.once(chain).core(ring(modulus));
      System.arraycopy(core, 0, residues, chain.shift(), core.length);
    }
    Fractions.divide(residues, chain.denominator(), chain.degree(), modulus);
    return residues;
  }

  private PolynomialRing ring(Modulus modulus) {
    if (rings.size() > 2) {
      rings.keySet().removeIf(value -> value != modulus.value());
    }
    return rings.computeIfAbsent(modulus.value(), value -> new PolynomialRing(engine, modulus));
  }

  /** The ring modulo the transform prime with this index. */
  public PolynomialRing primeRing(int index) {
    return ring(TransformPrime.get(0).modulus()).modulo(TransformPrime.get(index));
  }

  /**
   * The integers of a block.
   *
   * @param kept for each prime, what {@link ExactPlan#keep} returned
   * @param offsets where the block starts in each of those; moved on to the next block
   */
  public String[] reconstruct(ExactPlan plan, int block, long[][] kept, int[] offsets) {
    int primes = plan.primes(block);
    if (!reconstructions.containsKey(primes)
        && reconstructions.keySet().stream().mapToInt(Integer::intValue).sum() > KEPT_PRIMES) {
      reconstructions.clear();
    }
    return reconstructions
        .computeIfAbsent(primes, count -> new Reconstruction(engine, count))
        .decimal(kept, offsets, plan.start(block + 1) - plan.start(block));
  }
}
