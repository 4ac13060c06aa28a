package threshpoly.kernel;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Modulus;
import threshpoly.graph.Integers;
import threshpoly.graph.Matrix;
import threshpoly.graph.Rational;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.Vertices;

/**
 * A polynomial as the linear factors that twins give, and the rest. A Laplacian of a cograph has no
 * rest. Unless the rest is in residues, it has none of those roots, nor 0 or -1, and is not linear.
 *
 * @param roots with their multiplicities; 0 first, and then ascending
 * @param rest monic, lowest power first
 */
public record KnownFactors(SortedMap<Rational, Integer> roots, List<String> rest) {
  private static final Modulus PRIME = new Modulus((1L << 61) - 1);

  private static final Comparator<Rational> ORDER =
      Comparator.<Rational, Boolean>comparing(root -> root.numerator().signum() != 0)
          .thenComparing(
              (a, b) ->
                  a.numerator()
                      .multiply(b.denominator())
                      .compareTo(b.numerator().multiply(a.denominator())));

  /** The modulus is 0 for an exact rest. The roots are exact in any case. */
  public static KnownFactors of(Matrix matrix, long modulus) {
    SortedMap<Rational, Integer> roots = new TreeMap<>(ORDER);
    ThresholdGraph graph =
        Chain.simplest(matrix) instanceof ThresholdMatrix threshold
            ? Vertices.of(threshold).adjacencyOf()
            : null;
    Chain whole = graph != null ? Chain.of(matrix) : VertexChain.whole(matrix);
    BigInteger base = whole.denominators().base;
    roots.put(Rational.of(0), whole.shift());
    roots.put(Rational.of(-1), 0);
    Roots known = whole.roots();
    for (int i = 0; i < known.size(); i++) {
      roots.merge(
          new Rational(
              BigInteger.valueOf(known.get(i)), base.multiply(BigInteger.valueOf(known.slope(i)))),
          1,
          Integer::sum);
    }
    Chain quotient =
        whole instanceof VertexChain cells
            ? VertexChain.ofQuotient(cells.factors())
            : Chain.nontrivialFactor(new Runs(Objects.requireNonNull(graph)));
    List<String> rest =
        Kernel.borrow(
            kernel ->
                modulus == 0
                    ? exact(kernel, quotient, base, roots)
                    : residues(kernel, quotient, base, new Modulus(modulus)));
    roots.values().removeIf(multiplicity -> multiplicity == 0);
    return new KnownFactors(roots, rest);
  }

  /** The chain's variable is the base times x. */
  private static List<String> residues(Kernel kernel, Chain quotient, BigInteger base, Modulus m) {
    long[] rest = kernel.modular(quotient, m);
    long factor =
        Denominators.residue(BigInteger.ONE, BigInteger.valueOf(rest[rest.length - 1]), m);
    long step = Denominators.residue(BigInteger.ONE, base, m);
    for (int k = rest.length - 1; k >= 0; k--, factor = m.multiply(factor, step)) {
      rest[k] = m.multiply(rest[k], factor);
    }
    return Arrays.stream(rest).mapToObj(Long::toString).toList();
  }

  private static List<String> exact(
      Kernel kernel, Chain quotient, BigInteger base, SortedMap<Rational, Integer> roots) {
    long[] residues = kernel.modular(quotient, PRIME);
    List<Rational> likely =
        roots.keySet().stream()
            .filter(
                root -> mayBeRoot(residues, root.numerator().multiply(base), root.denominator()))
            .toList();
    List<String> text = List.of(kernel.exact(quotient));
    if (likely.isEmpty()
        && text.size() != 2
        && base.equals(BigInteger.ONE)
        && text.get(text.size() - 1).equals("1")) {
      return text;
    }
    BigInteger[] rest = text.stream().map(Integers::parse).toArray(BigInteger[]::new);
    for (Rational root : likely) {
      Rational scaled = new Rational(root.numerator().multiply(base), root.denominator());
      for (BigInteger[] next; (next = divided(rest, scaled)) != null; rest = next) {
        roots.merge(root, 1, Integer::sum);
      }
    }
    if (rest.length == 2) {
      roots.merge(new Rational(rest[0].negate(), rest[1].multiply(base)), 1, Integer::sum);
      return List.of("1");
    }
    String[] monic = new String[rest.length];
    BigInteger denominator = rest[rest.length - 1];
    for (int k = rest.length - 1; k >= 0; k--, denominator = denominator.multiply(base)) {
      monic[k] = new Rational(rest[k], denominator).toString();
    }
    return List.of(monic);
  }

  /** Whether p/q is a root modulo the prime. */
  private static boolean mayBeRoot(long[] residues, BigInteger p, BigInteger q) {
    long point = PRIME.multiply(PRIME.reduce(p), PRIME.inverse(PRIME.reduce(q)));
    long value = 0;
    for (int k = residues.length - 1; k >= 0; k--) {
      value = PRIME.add(PRIME.multiply(value, point), residues[k]);
    }
    return value == 0;
  }

  /** A polynomial over qx - p; null unless p/q is a root. By Gauss's lemma it is in integers. */
  private static BigInteger @Nullable [] divided(BigInteger[] polynomial, Rational root) {
    BigInteger[] quotient = new BigInteger[polynomial.length - 1];
    BigInteger carried = polynomial[quotient.length];
    for (int k = quotient.length - 1; k >= 0; k--) {
      BigInteger[] division = carried.divideAndRemainder(root.denominator());
      if (division[1].signum() != 0) {
        return null;
      }
      quotient[k] = division[0];
      carried = polynomial[k].add(quotient[k].multiply(root.numerator()));
    }
    return carried.signum() == 0 ? quotient : null;
  }
}
