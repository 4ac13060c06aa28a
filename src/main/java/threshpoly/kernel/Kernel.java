package threshpoly.kernel;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.Modulus;
import threshpoly.arith.PolynomialRing;
import threshpoly.arith.Reconstruction;
import threshpoly.arith.TransformPrime;

/**
 * Chooses the algorithm for a chain, and keeps working memory and tables from one chain to the
 * next. Not thread-safe.
 */
public final class Kernel {
  /**
   * The order up to which additions beat the tree for adjacency; `benchmark.sh cutoffs` times both.
   */
  public static final int ADDITIONS_UP_TO = 2200;

  private static final ThreadLocal<SoftReference<Kernel>> IDLE = new ThreadLocal<>();

  private final Engine engine;
  private @Nullable Reconstruction reconstruction;
  private @Nullable PolynomialRing primeRing;
  private @Nullable PolynomialRing lastRing;

  public Kernel(Engine engine) {
    this.engine = engine;
  }

  /**
   * Lends this thread's kernel, which keeps its tables until the heap runs short. It is not idle
   * meanwhile: the work may call back, and an error may leave it half set.
   */
  public static <T> T borrow(Function<Kernel, T> work) {
    SoftReference<Kernel> idle = IDLE.get();
    Kernel kernel = idle == null ? null : idle.get();
    if (kernel == null) {
      kernel = new Kernel(Engine.best());
      idle = new SoftReference<>(kernel);
    }
    IDLE.set(null);
    T result = work.apply(kernel);
    IDLE.set(idle);
    return result;
  }

  /** The exact coefficients, if they are integers and a quick bound shows that they fit words. */
  public static long @Nullable [] inWords(Chain chain) {
    return chain.denominators().areOne() ? WordProduct.polynomial(chain) : null;
  }

  /** The exact coefficients as text, lowest power first. */
  public String[] exact(Chain chain) {

    String[] text = new String[chain.degree() + 1];
    long[] words = WordProduct.polynomial(chain);
    if (words != null) {
      for (int k = 0; k < text.length; k++) {
        text[k] = words[k] == 0 ? "0" : Long.toString(words[k]);
      }
    } else if (chain.suitsAdditions()) {
      byAdditions(chain, text);
    } else {
      byTree(chain, (coefficient, power) -> text[power] = coefficient);
    }
    chain.denominators().fractions().divide(text, 0);
    return text;
  }

  /** Passes on each coefficient and its power, lowest first, without keeping a long result. */
  public void exact(Chain chain, ObjIntConsumer<String> action) {

    if (chain.degree() > ADDITIONS_UP_TO) {
      Fractions fractions = chain.denominators().fractions();
      byTree(chain, (scaled, k) -> action.accept(fractions.divide(scaled, k), k));
      return;
    }
    String[] text = exact(chain);
    for (int k = 0; k < text.length; k++) {
      action.accept(text[k], k);
    }
  }

  void byAdditions(Chain chain, String[] text) {
    Arrays.fill(text, 0, chain.shift(), "0");
    chain.coreByAdditions(engine).print(text, chain.shift());
  }

  /** Runs the tree modulo each of enough primes, and then reconstructs block by block. */
  void byTree(Chain chain, ObjIntConsumer<String> action) {
    ExactPlan plan = new ExactPlan(chain);
    ModularProduct product = ModularProduct.forPrimes(chain, engine, plan.mostPrimes());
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

    long[] residues = WordProduct.polynomial(chain);
    if (residues != null) {
      for (int k = 0; k < residues.length; k++) {
        residues[k] = modulus.reduce(residues[k]);
      }
    } else {
      long[] core = ModularProduct.once(chain).core(ring(modulus));
      residues = new long[chain.degree() + 1];
      System.arraycopy(core, 0, residues, chain.shift(), chain.coreLength());
    }
    chain.denominators().divide(residues, 0, modulus);
    return residues;
  }

  /** The ring modulo any word. */
  public PolynomialRing ring(Modulus modulus) {
    if (lastRing == null || lastRing.modulus().value() != modulus.value()) {
      lastRing = new PolynomialRing(engine, modulus);
    }
    return lastRing;
  }

  /** The ring modulo the transform prime with this index. */
  public PolynomialRing primeRing(int index) {
    if (primeRing == null) {
      primeRing = new PolynomialRing(engine, TransformPrime.get(0).modulus());
    }
    return primeRing.modulo(TransformPrime.get(index));
  }

  /**
   * The integers of a block.
   *
   * @param kept for each prime, what {@link ExactPlan#keep} returned
   * @param offsets where the block starts in each of those; moved on to the next block
   */
  public String[] reconstruct(ExactPlan plan, int block, long[][] kept, int[] offsets) {
    if (reconstruction == null) {
      reconstruction = new Reconstruction(engine);
    }
    return reconstruction.decimal(plan.primes(block), kept, offsets, plan.length(block));
  }
}
