package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import threshpoly.arith.Branches;
import threshpoly.arith.Modulus;
import threshpoly.graph.Matrix;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.Vertices;

/** Exact facts about the eigenvalues of a graph's matrix, from its {@link Quotient}. */
public final class ExactSpectrum {
  /** A count takes linear steps on numbers of linear length: some seconds at this many runs. */
  public static final int MAX_RUNS = 100_000;

  /** Far above the error of a computed eigenvalue, which is about 10⁻¹⁵·n. */
  private static final double NEAR = 1e-3;

  private static final Modulus PRIME = new Modulus((1L << 61) - 1);

  /** How many eigenvalues are above a point, below it and at it. */
  public record Signs(int above, int below, int at) {}

  private final Quotient q;
  private final KnownRoots known;
  private final boolean laplacian;

  public ExactSpectrum(Matrix matrix) {
    q = Quotient.of(matrix);
    known = q.known();
    laplacian =
        matrix instanceof ThresholdMatrix threshold
            && Vertices.of(threshold).kind() == MatrixKind.LAPLACIAN;
  }

  public Signs around(Rational x) {
    Count count = inQuotient(x);
    for (int i = 0; i < known.count(); i++) {
      count.add(count.gap(known.slope(i), known.numerator(i)), known.multiplicity(i));
    }
    return new Signs(count.above, q.order() - count.above - count.at, count.at);
  }

  private Count inQuotient(Rational x) {
    q.require(MAX_RUNS, "counting eigenvalues exactly");
    Count count = new Count(x);
    count.path(q.first(), q.count(), 0);
    return count;
  }

  /** A fraction r/p, which is infinite if p is 0. */
  private record Ratio(BigInteger r, BigInteger p) {
    static final Ratio POLE = new Ratio(BigInteger.ONE, BigInteger.ZERO);

    boolean isPole() {
      return p.signum() == 0;
    }

    Ratio plus(Ratio other) {
      return isPole() || other.isPole()
          ? POLE
          : new Ratio(r.multiply(other.p).add(other.r.multiply(p)), p.multiply(other.p));
    }
  }

  /**
   * Counts the eigenvalues above and at x as the matrix is put together. Parts that are side by
   * side add their σ = uᵀ(xI - M)⁻¹u, where u is the vector of their ports. Adding Δ·uuᵀ to M
   * multiplies χ by f = 1 - Δσ, and moves an eigenvalue past x if f is negative. Signs are taken
   * just above x, where σ falls, and where a pole is positive.
   */
  private final class Count {
    private final BigInteger numerator;
    private final BigInteger denominator;
    int above;
    int at;

    Count(Rational x) {
      numerator = x.numerator().multiply(BigInteger.valueOf(q.denominator()));
      denominator = x.denominator();
    }

    /** slope·x - own, times x's denominator. */
    BigInteger gap(int slope, long own) {
      return numerator
          .multiply(BigInteger.valueOf(slope))
          .subtract(denominator.multiply(BigInteger.valueOf(own)));
    }

    void add(BigInteger gap, int multiplicity) {
      above += gap.signum() < 0 ? multiplicity : 0;
      at += gap.signum() == 0 ? multiplicity : 0;
    }

    /**
     * The σ of a range of cells, with a last weight taken off all the entries between its ports.
     */
    Ratio path(int from, int to, long last) {
      Branches tree = q.branches();
      Ratio sigma = new Ratio(BigInteger.ZERO, BigInteger.ONE);
      long weight = 0;
      for (int c = from; c < to; c++) {
        long next = (long) q.weight(c);
        if (q.isPendant(c)) {
          sigma =
              pendant(
                  sigma,
                  gap(q.slope(c), q.ownNumerator(c)),
                  mass(c).multiply(BigInteger.valueOf(next * next)));
          continue;
        }
        sigma = step(sigma, weight - next);
        weight = next;
        if (tree != null && tree.branchFrom(c) >= 0) {
          sigma = sigma.plus(path(tree.branchFrom(c), tree.branchTo(c), weight));
        } else {
          Ratio cell = new Ratio(mass(c), gap(q.slope(c), q.ownNumerator(c)));
          add(cell.p, 1);
          sigma = sigma.plus(cell);
        }
      }
      return step(sigma, weight - last);
    }

    private BigInteger mass(int cell) {
      return denominator.multiply(BigInteger.valueOf(q.vertices(cell)));
    }

    private Ratio step(Ratio sigma, long delta) {
      if (delta == 0) {
        return sigma;
      }
      BigInteger p = sigma.p.subtract(sigma.r.multiply(BigInteger.valueOf(delta)));
      boolean negative =
          sigma.isPole() ? delta > 0 : p.signum() == 0 ? delta < 0 : p.signum() != sigma.p.signum();
      above += negative ? Long.signum(delta) : 0;
      at += sigma.isPole() ? -1 : p.signum() == 0 ? 1 : 0;
      return new Ratio(sigma.r, p);
    }

    /** A new row, whose pivot is e - coupling·σ. */
    private Ratio pendant(Ratio sigma, BigInteger e, BigInteger coupling) {
      BigInteger p = e.multiply(sigma.p).subtract(coupling.multiply(sigma.r));
      above += sigma.isPole() || p.signum() * sigma.p.signum() < 0 ? 1 : 0;
      at += sigma.isPole() ? -1 : p.signum() == 0 ? 1 : 0;
      return e.signum() == 0
          ? new Ratio(BigInteger.ZERO, BigInteger.ONE)
          : new Ratio(e.multiply(sigma.r), p);
    }
  }

  /** Doubles only propose the integers. Each is confirmed, with its multiplicity, by a count. */
  public boolean isIntegral() {
    if (laplacian) {
      return true;
    }
    double[] roots = new Spectrum(q).quotientEigenvalues();
    return Arrays.stream(roots).allMatch(ExactSpectrum::isNearInteger)
        && IntStream.range(0, known.count())
            .allMatch(i -> known.numerator(i) % ((long) known.slope(i) * q.denominator()) == 0)
        && Arrays.stream(roots)
                .mapToLong(Math::round)
                .distinct()
                .map(x -> inQuotient(Rational.of(x)).at)
                .sum()
            == q.degree();
  }

  static boolean isNearInteger(double eigenvalue) {
    return Math.abs(eigenvalue - Math.rint(eigenvalue)) < NEAR;
  }

  /** The number of distinct eigenvalues. */
  public int distinct() {
    if (!(q instanceof TreeCells cells)) {
      return distinctOfRuns();
    }
    RepeatedRoots.requireOrder(q.order());
    long others =
        IntStream.range(0, known.count())
            .mapToObj(
                i ->
                    new Rational(
                        BigInteger.valueOf(known.numerator(i)),
                        BigInteger.valueOf((long) known.slope(i) * q.denominator())))
            .distinct()
            .filter(root -> inQuotient(root).at == 0)
            .count();
    return (int) others + q.degree() - RepeatedRoots.of(VertexChain.ofQuotient(cells));
  }

  /** In a threshold matrix, only a cell's own eigenvalue can be a multiple one. */
  private int distinctOfRuns() {
    Map<Long, Integer> repeats = new HashMap<>();
    for (int c = 0; c < q.count(); c++) {
      repeats.merge(q.ownNumerator(c), q.vertices(c) - 1, Integer::sum);
    }
    if (laplacian) { // its eigenvalues are 0 and each cell's own (Merris)
      repeats.put(0L, 0);
      return repeats.size();
    }
    int distinct = q.order();
    for (Map.Entry<Long, Integer> own : repeats.entrySet()) {
      int more = mayBeRoot(own.getKey()) ? inQuotient(Rational.of(own.getKey())).at : 0;
      distinct -= Math.max(0, own.getValue() + more - 1);
    }
    return distinct;
  }

  /** False only if x is no eigenvalue of the quotient, as its polynomial modulo a prime shows. */
  private boolean mayBeRoot(long x) {
    return TreeValues.column(q, q.first(), q.count(), PRIME.reduce(x), PRIME)[0] == 0;
  }
}
