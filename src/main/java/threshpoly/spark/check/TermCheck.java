package threshpoly.spark.check;

import java.io.Serializable;
import java.math.BigInteger;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Modulus;
import threshpoly.arith.QuadraticRing;
import threshpoly.arith.QuadraticRing.Element;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.graph.Matrix;
import threshpoly.graph.Member;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.TreeMatrix;
import threshpoly.graph.Vertices;
import threshpoly.kernel.Denominators;
import threshpoly.kernel.Elimination;
import threshpoly.kernel.PairValues;
import threshpoly.kernel.Recurrence;
import threshpoly.kernel.Transfer;
import threshpoly.spark.runtime.Checksums;

/**
 * Checks terms at random points. A term is a coefficient and its power; in a table of values, a
 * value and its point's index. Each task needs its own copy, as a closure gives it.
 */
public final class TermCheck implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * What a table's rows add to and its expected graphs subtract from. An id is right when its sums
   * come to zero, however its rows are spread over files.
   */
  public static final class Sums implements Serializable {
    private static final long serialVersionUID = 1;

    /** Of the row checksums, when the input is there to compare them with. */
    public long rows;

    private long found;
    private long expected;
    private long unreadable;

    /** Of a hash of each term's n and power, which tells a repeated term from a missing one. */
    private long shape;

    private final long[] values;

    private Sums(int points) {
      values = new long[points];
    }

    /** What is wrong with an id whose sums these are, or null. */
    public @Nullable String fault() {
      if (found == 0 || expected == 0) {
        return found == 0 ? "missing" : "not in the input";
      }
      if (found != expected) {
        return String.format(
            "%s rows or terms: %d numbers where %d are expected",
            found > expected ? "duplicate" : "missing", found, expected);
      }
      if (shape != 0) {
        return "a wrong n, or one term missing and another duplicated";
      }
      if (unreadable != 0) {
        return "a cell that is not a number in range";
      }
      if (Arrays.stream(values).anyMatch(value -> value != 0)) {
        return "a wrong coefficient or value";
      }
      return rows == 0 ? null : "a sequence or a column that is not the input's";
    }
  }

  private static final int PRIME_BITS = 61;
  private static final int EXACT_POINTS = 2;
  private static final int MODULAR_POINTS = 6;
  private static final int CHUNK_DIGITS = 18;
  private static final long CHUNK = 1_000_000_000_000_000_000L;

  /** For what is exact whatever the table's modulus: a large prime, and a residue of it. */
  private final long prime;

  private final long residue;
  private final long tableModulus;
  private final long[] modulusValues;
  private final long[] points;
  private transient Modulus @Nullable [] rings;

  private final long[] powers;
  private long power = Long.MIN_VALUE;

  /** For a table modulo M, or for an exact one if M is 0. */
  public TermCheck(long tableModulus) {
    this.tableModulus = tableModulus;
    SecureRandom random = new SecureRandom();
    prime = BigInteger.probablePrime(PRIME_BITS, random).longValue();
    residue = random.nextLong(prime);
    modulusValues = new long[tableModulus == 0 ? EXACT_POINTS : MODULAR_POINTS];
    points = new long[modulusValues.length];
    powers = new long[modulusValues.length];
    for (int j = 0; j < modulusValues.length; j++) {
      modulusValues[j] =
          tableModulus == 0
              ? BigInteger.probablePrime(PRIME_BITS, random).longValue()
              : tableModulus;
      // A unit, so that a change to any one coefficient changes the value.
      do {
        points[j] = random.nextLong(modulusValues[j]);
      } while (new Modulus(modulusValues[j]).inverse(points[j]) == 0);
    }
  }

  public Sums empty() {
    return new Sums(powers.length);
  }

  public void add(Sums sums, long n, long k, @Nullable Object cell) {
    sums.found++;
    sums.shape += shape(n, k);
    Modulus[] moduli = moduli();
    for (int j = 0; j < moduli.length; j++) {
      powers[j] =
          k == power + 1 ? moduli[j].multiply(powers[j], points[j]) : moduli[j].power(points[j], k);
    }
    power = k;
    try {
      for (int j = 0; j < moduli.length; j++) {
        long residue = residue(cell == null ? "" : cell, moduli[j]);
        sums.values[j] = moduli[j].add(sums.values[j], moduli[j].multiply(residue, powers[j]));
      }
    } catch (BadInputException e) {
      sums.unreadable++;
    }
  }

  /** Adds the terms of a whole polynomial. */
  public Sums addAll(Sums sums, long n, List<?> terms) {
    for (int k = 0; k < terms.size(); k++) {
      add(sums, n, k, terms.get(k));
    }
    return sums;
  }

  private static long shape(long n, long k) {
    return Checksums.mix(Checksums.mix(n + 1) + k);
  }

  private interface Value {
    long at(long point, Modulus modulus);
  }

  private Sums expecting(int n, int terms, Value value) {
    Sums sums = empty();
    sums.expected = terms;
    for (int k = 0; k < terms; k++) {
      sums.shape -= shape(n, k);
    }
    Modulus[] moduli = moduli();
    Arrays.setAll(sums.values, j -> moduli[j].subtract(0, value.at(points[j], moduli[j])));
    return sums;
  }

  /** What a matrix's polynomial should add, negated. */
  public Sums ofPolynomial(Matrix matrix) {
    int n = matrix.order();
    return expecting(n, n + 1, (x, modulus) -> value(matrix, x, modulus, true));
  }

  Sums ofSpanningTrees(Member graph) {
    return expecting(graph.order(), 1, (x, modulus) -> PairValues.spanningTrees(graph, modulus));
  }

  /**
   * Whether some coefficients, times so many roots 0 and -1, are a matrix's polynomial. Modulo an
   * even number, x or x + 1 is no unit at every residue, so the point is taken from a larger ring.
   */
  boolean isFactor(TreeMatrix matrix, int zeros, int minusOnes, List<String> coefficients) {
    Element t = new Element(0, 1);
    Random random = new Random(residue);
    for (Modulus modulus : moduli()) {
      QuadraticRing ring = QuadraticRing.random(modulus, random);
      Element value = ring.of(0);
      for (int k = coefficients.size() - 1; k >= 0; k--) {
        value = ring.add(ring.multiply(value, t), ring.of(residue(coefficients.get(k), modulus)));
      }
      Element roots = ring.multiply(ring.power(t, zeros), ring.power(new Element(1, 1), minusOnes));
      if (!ring.multiply(value, roots).equals(PairValues.valueAt(matrix, ring, t))) {
        return false;
      }
    }
    return coefficients.size() == matrix.order() + 1 - zeros - minusOnes;
  }

  /** The same without its roots 0 and -1, which it has so many times. */
  Sums ofFactor(ThresholdMatrix matrix, int zeros, int minusOnes) {
    int degree = matrix.order() - zeros - minusOnes;
    return expecting(
        degree,
        degree + 1,
        (x, modulus) -> Transfer.factorAt(Vertices.of(matrix), zeros, minusOnes, x, modulus));
  }

  /** What a row with no polynomial adds in its place: the one term 1. */
  public Sums ofBareRow(int n) {
    return expecting(n, 1, (x, modulus) -> 1);
  }

  /** The same for its values at the points; with no points, for its determinant. */
  public Sums ofValues(Matrix matrix, List<Rational> points) {
    List<Rational> xs = points.isEmpty() ? List.of(Rational.of(0)) : points;
    boolean negated = points.isEmpty() && matrix.order() % 2 == 1; // det M = (-1)ⁿ·χ(0)
    return expecting(
        matrix.order(),
        xs.size(),
        (point, modulus) -> {
          long total = 0;
          for (int k = xs.size() - 1; k >= 0; k--) {
            long x = Denominators.residue(xs.get(k).numerator(), xs.get(k).denominator(), modulus);
            total =
                modulus.add(
                    modulus.multiply(total, point), value(matrix, x, modulus, tableModulus == 0));
          }
          return negated ? modulus.subtract(0, total) : total;
        });
  }

  boolean isIntegral(Elimination spectrum) {
    return spectrum.isIntegral(residue, prime());
  }

  DegreeSums degreeSums() {
    return new DegreeSums(residue, prime());
  }

  Modulus prime() {
    return new Modulus(prime);
  }

  /** Adds the second to the first. */
  public Sums merge(Sums a, Sums b) {
    a.rows += b.rows;
    a.found += b.found;
    a.expected += b.expected;
    a.unreadable += b.unreadable;
    a.shape += b.shape;
    Arrays.setAll(a.values, j -> moduli()[j].add(a.values[j], b.values[j]));
    return a;
  }

  private Modulus[] moduli() {
    if (rings == null) {
      rings = Arrays.stream(modulusValues).mapToObj(Modulus::new).toArray(Modulus[]::new);
    }
    return rings;
  }

  /** χ at x, by a method that did not make the result. The recurrence makes only modular values. */
  private static long value(Matrix matrix, long x, Modulus modulus, boolean byRecurrence) {
    if (matrix instanceof TreeMatrix tree) {
      return PairValues.valueAt(tree, x, modulus);
    }
    Vertices vertices = Vertices.of((ThresholdMatrix) matrix);
    return byRecurrence
        ? Recurrence.valueAt(vertices, x, modulus)
        : Transfer.valueAt(vertices, x, modulus);
  }

  /** A cell's number modulo one of the moduli. Throws BadInputException if it is not a number. */
  private long residue(Object cell, Modulus modulus) {
    if (cell instanceof Long word && (tableModulus == 0 || (word >= 0 && word < tableModulus))) {
      return tableModulus == 0 ? Math.floorMod(word, modulus.value()) : word;
    }
    String text = String.valueOf(cell);
    if (tableModulus != 0) {
      long value = text.length() > CHUNK_DIGITS + 1 ? -1 : digits(text, 0, text.length());
      if (value < 0 || value >= tableModulus) {
        throw new BadInputException(Excerpt.quote(text) + " is not a residue");
      }
      return value;
    }
    int slash = text.indexOf('/');
    int start = text.startsWith("-") ? 1 : 0;
    long value = residue(text, start, slash < 0 ? text.length() : slash, modulus);
    if (slash >= 0) {
      value =
          modulus.multiply(
              value, modulus.inverse(residue(text, slash + 1, text.length(), modulus)));
    }
    return start == 0 ? value : modulus.subtract(0, value);
  }

  private static long residue(String text, int from, int to, Modulus modulus) {
    int at = from + (to - from - 1) % CHUNK_DIGITS + 1;
    long value = digits(text, from, at);
    for (; at < to; at += CHUNK_DIGITS) {
      // A chunk is below 2⁶⁰, and so below the prime.
      value = modulus.add(modulus.multiply(value, CHUNK), digits(text, at, at + CHUNK_DIGITS));
    }
    return value;
  }

  private static long digits(String text, int from, int to) {
    long value = 0;
    int outside = from < to ? 0 : -1;
    for (int i = from; i < to; i++) {
      int digit = text.charAt(i) - '0';
      outside |= digit | (9 - digit);
      value = 10 * value + digit;
    }
    if (outside < 0) {
      throw new BadInputException(Excerpt.quote(text) + " is not a number");
    }
    return value;
  }

  /** What passing means for polynomials up to this degree. */
  public String promise(long degree) {
    if (tableModulus == 0) {
      // A wrong polynomial passes at a point if that is one of its at most 2²⁸ roots, or if the
      // prime is one of the fewer than 2²⁴ of this size, out of 2⁵⁴, that divide a difference.
      return "A wrong result passes with probability below 2^-58.";
    }
    String one = "One wrong coefficient in a polynomial is always caught. ";
    if (degree >= tableModulus - 1 || !BigInteger.valueOf(tableModulus).isProbablePrime(64)) {
      return one + "Several could cancel unseen, as the modulus is not a prime above n + 1.";
    }
    double chance = Math.pow((double) degree / (double) (tableModulus - 1), MODULAR_POINTS);
    return one + String.format(Locale.ROOT, "Several pass with probability at most %.1e.", chance);
  }
}
