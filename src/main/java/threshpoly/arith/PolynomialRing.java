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
    // A product of degree exactly 2^k, the usual case in a tree, gets by with 2^k points: only its
    // leading coefficient wraps around, and that one is known.
    int size = Transform.sizeFor(shorter > 1 ? length - 1 : length);
    long[][] product =
        direct != null && Integer.numberOfTrailingZeros(size) <= direct.logOrder()
            ? convolver.convolve(left, right, size, length, direct, 0, false)
            : convolveAsIntegers(left, right, size, length, (shorter + 1L) * left.columns());
    if (length > size) {
      for (int i = 0; i < product.length; i++) {
        long leading = 0;
        for (int k = 0; k < left.columns(); k++) {
          long a = left.entry(i / right.columns(), k)[left.length() - 1];
          long b = right.entry(k, i % right.columns())[right.length() - 1];
          leading = modulus.add(leading, modulus.multiply(a, b));
        }
        product[i][size] = leading;
        product[i][0] = modulus.subtract(product[i][0], leading);
      }
    }
    return new PolynomialMatrix(right.columns(), product);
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
