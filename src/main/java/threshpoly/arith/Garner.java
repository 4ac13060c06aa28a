package threshpoly.arith;

/** Turns a number's residues modulo the first few transform primes into its residue modulo M. */
final class Garner {
  /** A convolution is below 2·2²⁵·(2⁶²)² = 2¹⁵⁰, and four primes hold 195 bits. */
  static final int MAX_PRIMES = 4;

  private final Modulus modulus;
  private final Modulus[] primes = new Modulus[MAX_PRIMES];

  /** At [j][i], for i &lt; j: the inverse of prime i modulo prime j. */
  private final long[][] inverses = new long[MAX_PRIMES][MAX_PRIMES];

  private final long[][] inverseCompanions = new long[MAX_PRIMES][MAX_PRIMES];

  /** At [j]: the product of the primes before j, modulo M. */
  private final long[] places = new long[MAX_PRIMES];

  private final long[] placeCompanions = new long[MAX_PRIMES];

  Garner(Modulus modulus) {
    this.modulus = modulus;
    long place = 1;
    for (int j = 0; j < MAX_PRIMES; j++) {
      primes[j] = TransformPrime.get(j).modulus();
      for (int i = 0; i < j; i++) {
        inverses[j][i] = primes[j].inverse(primes[j].reduce(primes[i].value()));
        inverseCompanions[j][i] = primes[j].companion(inverses[j][i]);
      }
      places[j] = place;
      placeCompanions[j] = modulus.companion(place);
      place = modulus.multiply(place, modulus.reduce(primes[j].value()));
    }
  }

  /** How many primes hold a sum of this many products of residues. */
  int primesFor(long terms) {
    int termBits = Long.SIZE - Long.numberOfLeadingZeros(terms);
    int residueBits = Long.SIZE - Long.numberOfLeadingZeros(modulus.value() - 1);
    return (int) Math.ceil((termBits + 2 * residueBits) / TransformPrime.BITS);
  }

  /** Combines residues[j], modulo prime j, into a new array. The residues are used up. */
  long[] combine(long[][] residues) {
    long[] result = new long[residues[0].length];
    for (int j = 0; j < residues.length; j++) {
      long[] digits = residues[j];
      for (int i = 0; i < j; i++) {
        peel(digits, residues[i], primes[j], inverses[j][i], inverseCompanions[j][i]);
      }
      long place = places[j];
      long companion = placeCompanions[j];
      for (int k = 0; k < result.length; k++) {
        result[k] = modulus.add(result[k], modulus.multiplyFixed(digits[k], place, companion));
      }
    }
    return result;
  }

  private static void peel(long[] digits, long[] lower, Modulus prime, long w, long companion) {
    long twice = 2 * prime.value(); // more than any of the primes
    for (int k = 0; k < digits.length; k++) {
      digits[k] = prime.multiplyFixed(digits[k] + twice - lower[k], w, companion);
    }
  }
}
