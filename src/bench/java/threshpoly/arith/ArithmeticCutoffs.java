package threshpoly.arith;

import static threshpoly.bench.Timing.best;
import static threshpoly.bench.Timing.text;

import java.util.Arrays;
import java.util.Random;
import threshpoly.bench.Timing;

/** Times the choices on both sides of each cutoff in this package. */
public final class ArithmeticCutoffs {
  private ArithmeticCutoffs() {}

  public static void run() {
    Random random = new Random(1);
    PolynomialRing ring = new PolynomialRing(Engine.best(), new Modulus(998_244_353));
    Timing.header("length of an expansion", "additions", "halving", "Taylor shifts");
    for (int pairs : new int[] {8, 16, 32, 64, 128, 256, 4096}) {
      long[] a = random.longs(pairs, 0, 998_244_353).toArray();
      Timing.row(
          3 * pairs,
          text(best(1, () -> new HalvingExpansion(ring, Integer.MAX_VALUE).expand(a, a, pairs))),
          text(best(1, () -> new HalvingExpansion(ring).expand(a, a, pairs))),
          text(best(1, () -> TaylorExpansion.of(ring, pairs, pairs).expand(a, a, pairs))));
    }
    Timing.header("points of a transform, for a product of 5 by 2.5 million", "time");
    PolynomialMatrix left =
        new PolynomialMatrix(1, random.longs(5_000_000, 0, 998_244_353).toArray());
    PolynomialMatrix right = new PolynomialMatrix(1, Arrays.copyOf(left.entry(0, 0), 2_500_000));
    for (int log = 18; log <= 23; log++) {
      Timing.row("2^" + log, convolve(ring, left, right, 1 << log));
    }
    Timing.header(
        "primes in a leaf of the reconstruction", "128 numbers, 300 primes", "600", "2000");
    for (int leaf : new int[] {42, 85, 172, 345}) {
      Timing.row(leaf, reconstruct(300, leaf), reconstruct(600, leaf), reconstruct(2000, leaf));
    }
  }

  private static String reconstruct(int primes, int leaf) {
    long[][] residues = new long[primes][];
    for (int i = 0; i < primes; i++) {
      residues[i] = new long[PackedResidues.words(128)];
      PackedResidues.pack(new Random(i).longs(128, 0, 1L << 48).toArray(), 0, 128, residues[i], 0);
    }
    Reconstruction reconstruction = new Reconstruction(Engine.best(), leaf);
    return text(best(1.5, () -> reconstruction.decimal(primes, residues, new int[primes], 128)));
  }

  private static String convolve(
      PolynomialRing ring, PolynomialMatrix left, PolynomialMatrix right, int size) {
    int length = left.length() + right.length() - 1;
    long[][] product = new long[1][length];
    Blocks blocks = Blocks.of(left.length(), right.length(), 0, length, size);
    Convolver convolver = new Convolver(ring.loops, ring.space, left, right, 0, length, blocks);
    Transform transform = ring.space.transform(0, TransformPrime.of(ring.modulus()));
    return text(
        best(
            2,
            () -> {
              convolver.convolve(transform, false, 1, product);
              return product;
            }));
  }
}
