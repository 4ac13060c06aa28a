package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Stream;
import threshpoly.arith.Modulus;
import threshpoly.arith.TransformPrime;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Integers;

/**
 * Counts a polynomial's roots beyond one of each: the degree of its gcd with its derivative. Modulo
 * a prime that degree can only be too high, and a common factor in integers shows that it is not.
 */
public final class RepeatedRoots {
  /** The largest order for which this is done. Euclid's steps and the division are quadratic. */
  private static final int MAX_ORDER = 2000;

  private RepeatedRoots() {}

  public static void requireOrder(int order) {
    if (order > MAX_ORDER) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "distinct_eigenvalues is limited to %,d vertices for this family or matrix, and the"
                  + " graph has %,d",
              MAX_ORDER,
              order));
    }
  }

  static int of(Chain chain) {
    BigInteger[] f =
        Kernel.borrow(
            kernel ->
                Stream.of(kernel.exact(chain)).map(Integers::parse).toArray(BigInteger[]::new));
    BigInteger lead = f[f.length - 1];
    // The gcd, scaled to f's leading coefficient, modulo the product of the primes so far.
    BigInteger[] common = new BigInteger[f.length + 1];
    BigInteger product = BigInteger.ONE;
    for (int index = 0; ; index++) {
      Modulus prime = TransformPrime.get(index).modulus();
      // The leading coefficient is a product of degrees, so no such prime divides it.
      long[] gcd = gcdWithDerivative(Stream.of(f).mapToLong(prime::reduce).toArray(), prime);
      if (gcd.length == 1) {
        return 0;
      }
      if (gcd.length < common.length) {
        common = Collections.nCopies(gcd.length, BigInteger.ZERO).toArray(BigInteger[]::new);
        product = BigInteger.ONE;
      }
      if (gcd.length == common.length) {
        long scale = prime.multiply(prime.reduce(lead), prime.inverse(gcd[gcd.length - 1]));
        if (!extend(common, product, gcd, scale, prime) && isCommonFactor(common, f)) {
          return common.length - 1;
        }
        product = product.multiply(BigInteger.valueOf(prime.value()));
      }
    }
  }

  /** Makes numbers agree with scaled residues modulo one more prime. False if they did already. */
  private static boolean extend(
      BigInteger[] numbers, BigInteger product, long[] residues, long scale, Modulus prime) {
    long inverse = prime.inverse(prime.reduce(product));
    boolean changed = false;
    for (int k = 0; k < numbers.length; k++) {
      long gap = prime.subtract(prime.multiply(residues[k], scale), prime.reduce(numbers[k]));
      numbers[k] =
          numbers[k].add(
              product.multiply(BigInteger.valueOf(prime.centered(prime.multiply(gap, inverse)))));
      changed |= gap != 0;
    }
    return changed;
  }

  private static boolean isCommonFactor(BigInteger[] multiple, BigInteger[] f) {
    BigInteger content = Stream.of(multiple).reduce(BigInteger.ZERO, Integers::gcd);
    BigInteger[] factor =
        Stream.of(multiple).map(c -> c.divide(content)).toArray(BigInteger[]::new);
    BigInteger[] derivative = new BigInteger[f.length - 1];
    Arrays.setAll(derivative, k -> f[k + 1].multiply(BigInteger.valueOf(k + 1L)));
    return divides(factor, f.clone()) && divides(factor, derivative);
  }

  /** Uses up the dividend. */
  private static boolean divides(BigInteger[] divisor, BigInteger[] rest) {
    int degree = divisor.length - 1;
    for (int shift = rest.length - divisor.length; shift >= 0; shift--) {
      BigInteger quotient = rest[shift + degree].divide(divisor[degree]);
      for (int k = 0; k <= degree; k++) {
        rest[shift + k] = rest[shift + k].subtract(quotient.multiply(divisor[k]));
      }
    }
    return Stream.of(rest).allMatch(c -> c.signum() == 0);
  }

  /** Up to a constant factor. The prime is above f's degree, and f's last coefficient is not 0. */
  static long[] gcdWithDerivative(long[] f, Modulus prime) {
    long[] a = f.clone();
    long[] b = new long[f.length - 1];
    Arrays.setAll(b, k -> prime.multiply(f[k + 1], k + 1L));
    while (b.length > 0) {
      long inverse = prime.inverse(b[b.length - 1]);
      int length = a.length;
      for (; length >= b.length || (length > 0 && a[length - 1] == 0); length--) {
        long quotient = prime.multiply(a[length - 1], inverse);
        for (int k = 0; quotient != 0 && k < b.length; k++) {
          int at = length - b.length + k;
          a[at] = prime.subtract(a[at], prime.multiply(quotient, b[k]));
        }
      }
      long[] remainder = Arrays.copyOf(a, length);
      a = b;
      b = remainder;
    }
    return a;
  }
}
