package threshpoly.arith;

import java.util.Arrays;

/**
 * From residues modulo the first K transform primes straight to decimal text, so that no number is
 * ever converted from binary. Not thread-safe.
 *
 * <p>With P the product of the primes and y[i] = residue[i]·(P/p[i])⁻¹ mod p[i], the number is Σ
 * y[i]·P/p[i] - qP, where q is the integer nearest to Σ y[i]/p[i].
 */
public final class Reconstruction {
  /**
   * The top of the tree convolves modulo one prime. For K primes it adds up to 2.951·K + 4 products
   * of limbs, each at most 50,002², and the sum must stay below half the prime, 2.8147·10¹⁴. That
   * holds up to K = 38,100.
   */
  public static final int MAX_PRIMES = 38_000;

  private static final int BATCH = RemainderTree.BATCH;
  private static final int MARGIN = RemainderTree.MARGIN;

  private final Engine engine;
  private final RemainderTree tree;
  private final Modulus[] primes;
  private final double[] cofactorInverses;
  private final double[][] weights;
  private final long[] limbs;
  private final DecimalText text = new DecimalText();

  public Reconstruction(Engine engine, int primeCount) {
    this(engine, primeCount, RemainderTree.LEAF_PRIMES);
  }

  Reconstruction(Engine engine, int primeCount, int leafPrimes) {
    if (primeCount > MAX_PRIMES) {
      throw new IllegalArgumentException(primeCount + " primes are more than " + MAX_PRIMES);
    }
    this.engine = engine;
    Transform transform = new Transform(engine.transform(), TransformPrime.get(0));
    tree = new RemainderTree(engine, transform, 0, primeCount, leafPrimes);
    primes = new Modulus[primeCount];
    Arrays.setAll(primes, i -> TransformPrime.get(i).modulus());
    cofactorInverses = new double[primeCount];
    long[] values = Arrays.stream(primes).mapToLong(Modulus::value).toArray();
    Arrays.setAll(cofactorInverses, i -> cofactorInverse(values, i));
    weights = new double[primeCount][BATCH];
    limbs = new long[(tree.length() + 2) / 3];
  }

  /**
   * The primes needed for numbers of size up to 2^bits. Two more bits keep a number below P/4, so
   * that Σ y[i]/p[i], whose rounding errors sum to less than K²·2⁻⁵² &lt; 2⁻²¹, rounds to q.
   */
  public static long primesFor(double bits) {
    return (long) Math.ceil((bits + 2) / TransformPrime.BITS);
  }

  private double cofactorInverse(long[] values, int index) {
    Modulus prime = primes[index];
    int lanes = Math.min(values.length, 128);
    long[] partial = new long[lanes];
    long[] factors = new long[lanes];
    Arrays.fill(partial, 1);
    for (int from = 0; from < values.length; from += lanes) {
      int count = Math.min(lanes, values.length - from);
      for (int j = 0; j < count; j++) {
        long difference = values[from + j] - prime.value();
        factors[j] = difference == 0 ? 1 : difference + ((difference >> 63) & prime.value());
      }
      engine.transform().multiplyWords(partial, factors, count, (double) prime.value());
    }
    return (double)
        prime.centered(prime.inverse(Arrays.stream(partial).reduce(1, prime::multiply)));
  }

  /** The next numbers. Their residues modulo prime i are at offsets[i], which moves past them. */
  public String[] decimal(long[][] residues, int[] offsets, int length) {
    String[] numbers = new String[length];
    long[] batch = new long[BATCH];
    double[] quotients = new double[BATCH];
    for (int first = 0; first < numbers.length; first += BATCH) {
      int count = Math.min(BATCH, numbers.length - first);
      Arrays.fill(quotients, 0);
      for (int i = 0; i < primes.length; i++) {
        double p = (double) primes[i].value();
        System.arraycopy(residues[i], offsets[i], batch, 0, count);
        offsets[i] += count;
        engine.transform().load(batch, weights[i], 0);
        engine.transform().scale(weights[i], 0, 0, BATCH, cofactorInverses[i], p);
        double inverse = 1 / p;
        for (int k = 0; k < BATCH; k++) {
          quotients[k] += weights[i][k] * inverse;
        }
      }
      double[] sums = tree.sum(weights, count);
      for (int k = 0; k < count; k++) {
        numbers[first + k] = print(sums, k * tree.stride() + MARGIN, Math.rint(quotients[k]));
      }
    }
    return numbers;
  }

  private String print(double[] sums, int at, double quotient) {
    double[] product = tree.product();
    for (int i = 0; i < tree.length(); i++) {
      sums[at + i] -= quotient * product[MARGIN + i];
    }
    tree.carry(sums, at, tree.stride() - MARGIN);
    // Three limbs make one of base 10¹⁵, exactly. Those past the length are zero.
    double base = LimbLoops.DOUBLE_BASE;
    for (int i = 0, j = at; i < limbs.length; i++, j += 3) {
      limbs[i] = (long) (sums[j] + base * (sums[j + 1] + base * sums[j + 2]));
    }
    return text.of(limbs, limbs.length);
  }
}
