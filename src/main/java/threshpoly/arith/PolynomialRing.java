package threshpoly.arith;

import org.jspecify.annotations.Nullable;

/**
 * Polynomials modulo any M &lt; 2⁶². Products use transforms modulo M itself where it has the roots
 * of unity, and otherwise modulo as many primes as hold the integer result. Not thread-safe.
 */
public final class PolynomialRing {
  private final Engine engine;
  private final Convolver convolver;
  private final Modulus modulus;
  private final @Nullable TransformPrime direct;
  private @Nullable Garner garner;

  public PolynomialRing(Engine engine, Modulus modulus) {
    this(engine, new Convolver(engine.transform()), modulus, TransformPrime.of(modulus));
  }

  private PolynomialRing(
      Engine engine, Convolver convolver, Modulus modulus, @Nullable TransformPrime direct) {
    this.engine = engine;
    this.convolver = convolver;
    this.modulus = modulus;
    this.direct = direct;
  }

  /** The ring modulo a transform prime, sharing this ring's working memory. */
  public PolynomialRing modulo(TransformPrime prime) {
    return new PolynomialRing(engine, convolver, prime.modulus(), prime);
  }

  public Modulus modulus() {
    return modulus;
  }

  public long[] multiply(long[] a, long[] b) {
    return multiply(new PolynomialMatrix(1, a), new PolynomialMatrix(1, b)).entry(0, 0);
  }

  public PolynomialMatrix multiply(PolynomialMatrix left, PolynomialMatrix right) {
    int length = left.length() + right.length() - 1;
    int shorter = Math.min(left.length(), right.length());
    int size = Transform.sizeFor(length);
    // A product just past a power of two, the usual case in a tree, gets by with the shorter
    // transform: its few highest coefficients wrap around, and they are a short product themselves.
    int wrapped = length - size / 2;
    boolean wraps = size > Transform.MIN_SIZE && wrapped <= size / 8 && wrapped < shorter;
    size = wraps ? size / 2 : size;
    long[][] product =
        direct != null && Integer.numberOfTrailingZeros(size) <= direct.logOrder()
            ? convolver.convolve(left, right, size, length, direct, 0, false)
            : convolveAsIntegers(left, right, size, length, (long) shorter * left.columns());
    if (wraps) {
      long[][] highest =
          wrapped == 1
              ? leading(left, right)
              : multiply(left.highest(wrapped), right.highest(wrapped)).entries();
      for (int i = 0; i < product.length; i++) {
        System.arraycopy(highest[i], wrapped - 1, product[i], size, wrapped);
        for (int k = 0; k < wrapped; k++) {
          product[i][k] = modulus.subtract(product[i][k], product[i][size + k]);
        }
      }
    }
    return new PolynomialMatrix(right.columns(), product);
  }

  private long[][] leading(PolynomialMatrix left, PolynomialMatrix right) {
    long[][] leading = new long[left.rows() * right.columns()][];
    for (int i = 0; i < leading.length; i++) {
      long sum = 0;
      for (int k = 0; k < left.columns(); k++) {
        long a = left.entry(i / right.columns(), k)[left.length() - 1];
        long b = right.entry(k, i % right.columns())[right.length() - 1];
        sum = modulus.add(sum, modulus.multiply(a, b));
      }
      leading[i] = new long[] {sum};
    }
    return leading;
  }

  private long[][] convolveAsIntegers(
      PolynomialMatrix left, PolynomialMatrix right, int size, int length, long terms) {
    if (garner == null) {
      garner = new Garner(modulus);
    }
    int primes = garner.primesFor(terms);
    boolean wide = modulus.value() > TransformPrime.LIMIT;
    long[][][] residues = new long[left.rows() * right.columns()][primes][];
    for (int j = 0; j < primes; j++) {
      long[][] product =
          convolver.convolve(left, right, size, length, TransformPrime.get(j), j, wide);
      for (int i = 0; i < product.length; i++) {
        residues[i][j] = product[i];
      }
    }
    long[][] product = new long[residues.length][];
    for (int i = 0; i < product.length; i++) {
      product[i] = garner.combine(residues[i]);
    }
    return product;
  }

  /** Multiplies each coefficient of the target by the factor at the same index. */
  void scale(long[] target, long[] factors) {
    if (modulus.value() < TransformPrime.LIMIT) {
      engine.transform().multiplyWords(target, factors, target.length, (double) modulus.value());
      return;
    }
    for (int i = 0; i < target.length; i++) {
      target[i] = modulus.multiply(target[i], factors[i]);
    }
  }
}
