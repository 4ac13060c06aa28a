package threshpoly.spark;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import threshpoly.arith.Modulus;
import threshpoly.graph.Rational;
import threshpoly.kernel.Fractions;
import threshpoly.kernel.ValueSize;
import threshpoly.spark.tree.Capacity;
import threshpoly.spark.tree.Lazy;

/** {@code evaluate}; or, with no points, {@code determinant}. */
final class ValueOperation implements Operation {
  private static final long serialVersionUID = 1;

  /** A digit is a fifth of a limb, in up to eight transforms of twice the length and two primes. */
  private static final double BYTES_PER_DIGIT = 20;

  private final InputSubjects subjects;
  private final ArrayList<Rational> points;
  private final Column id;

  ValueOperation(InputSubjects subjects, List<Rational> points) {
    this.subjects = subjects;
    this.points = new ArrayList<>(points);
    id = subjects.id();
    long modulus = subjects.options.modulus;
    for (Rational x : points) {
      if (modulus != 0
          && !x.denominator().gcd(BigInteger.valueOf(modulus)).equals(BigInteger.ONE)) {
        throw new UsageException("--at " + x + " has no residue modulo " + modulus);
      }
    }
  }

  @Override
  public InputSchema input() {
    return subjects.input;
  }

  @Override
  public Options options() {
    return subjects.options;
  }

  @Override
  public StructType schema() {
    StructType start = Column.schema(List.of(id, GraphColumns.N));
    return points.isEmpty()
        ? start.add("determinant", GraphColumns.numberType(options()))
        : start.add("x", DataTypes.StringType).add("value", GraphColumns.numberType(options()));
  }

  @Override
  public Estimate estimate(Object[] row, Capacity capacity) {
    Subject subject = subjects.of(row);
    List<Rational> at = points.isEmpty() ? List.of(Rational.of(0)) : points;
    if (options().modulus != 0) {
      Fractions.inverse(subject.vertices().denominator(), new Modulus(options().modulus));
      return Estimate.local(at.size() * (1e-6 + 2e-8 * subject.matrix.order()), 20.0 * at.size());
    }
    double[] digits =
        at.stream().mapToDouble(x -> ValueSize.digits(subject.vertices(), x)).toArray();
    double all = Arrays.stream(digits).sum();
    double most = Arrays.stream(digits).max().orElseThrow();
    return new Estimate(1e-6 + 3e-7 * all, all, BYTES_PER_DIGIT * most, 0, 0);
  }

  @Override
  public void requireFit(Object[] row, Estimate estimate, Evaluator evaluator) {
    if (options().modulus == 0 && options().type() != CoefficientType.STRING) {
      rows(row, evaluator).forEachRemaining(computed -> {});
    }
  }

  @Override
  public Iterator<Object[]> rows(Object[] row, Evaluator evaluator) {
    Subject subject = subjects.of(row);
    Object key = id.value().of(subject, evaluator);
    int n = subject.matrix.order();
    if (points.isEmpty()) {
      return Lazy.one(new Object[] {key, n, evaluator.determinant(subject.matrix)});
    }
    return Lazy.range(
        0,
        points.size(),
        i -> {
          Rational x = points.get((int) i);
          return new Object[] {key, n, x.toString(), evaluator.valueAt(subject.matrix, x)};
        });
  }
}
