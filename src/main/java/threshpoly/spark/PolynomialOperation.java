package threshpoly.spark;

import java.math.BigInteger;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.Set;
import org.apache.spark.sql.types.StructType;
import threshpoly.arith.Modulus;
import threshpoly.kernel.Chain;
import threshpoly.kernel.ExactPlan;
import threshpoly.kernel.Fractions;
import threshpoly.kernel.Kernel;
import threshpoly.kernel.Spectrum;
import threshpoly.spark.tree.Capacity;
import threshpoly.spark.tree.ExactStages;
import threshpoly.spark.tree.ModularStages;

/** {@code compute}. Its time estimates are fitted to the figures of `benchmark.sh kernel`. */
final class PolynomialOperation implements Operation {
  private static final long serialVersionUID = 1;

  /** C(n, 3) fits a long up to here. */
  private static final int TRIANGLES_FIT_UP_TO = 3_810_779;

  /** A row that may not fit its type is computed to find out, if that takes no longer than this. */
  private static final double TRIAL_SECONDS = 1;

  private static final double WRITE_SECONDS_A_BYTE = 4e-9;

  private final InputSubjects subjects;
  private final PolynomialTable table;
  private final EnumSet<Invariant> computed;

  /** The invariants are those that are written or that the filter uses. */
  PolynomialOperation(InputSubjects subjects, PolynomialTable table, EnumSet<Invariant> computed) {
    this.subjects = subjects;
    this.table = table;
    this.computed = computed;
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
    return table.schema();
  }

  @Override
  public Set<String> foreign() {
    return table.foreign();
  }

  @Override
  public Estimate estimate(Object[] row, Capacity capacity) {
    Subject subject = subjects.of(row);
    int order = subject.matrix.order();
    double n = order;
    Kernel.requireDegree(order);
    if (order > TRIANGLES_FIT_UP_TO && computed.contains(Invariant.TRIANGLES)) {
      subject.graph().triangles();
    }
    double seconds = 1e-6;
    if (computed.contains(Invariant.ENERGY) || computed.contains(Invariant.EIGENVALUES)) {
      if (order > Spectrum.MAX_CELLS) {
        subject.spectrum().requireFewCells();
      }
      seconds += 1e-8 * Math.pow(Math.min(n, Spectrum.MAX_CELLS), 2);
    }
    if (options().modulus != 0) {
      Fractions.inverse(subject.vertices().denominator(), new Modulus(options().modulus));
      return new Estimate(
          seconds + 4e-7 * n,
          n * (Math.log10((double) options().modulus) + 1),
          300 * n,
          ModularStages.taskBytes(order, capacity),
          100 * n);
    }
    if (subject.vertices().adjacencyOf() != null && order <= Kernel.ADDITIONS_UP_TO) {
      // Too common and too cheap to plan: n² bits bound the text, and a sixth of that is usual.
      double text = 2 * n + n * n / 6;
      seconds += n * (5e-8 + n * (2e-10 + n * 4e-13)) + WRITE_SECONDS_A_BYTE * text;
      return new Estimate(seconds, text, 8 * text, 1e6, text);
    }
    Chain chain = Chain.of(subject.matrix);
    ExactPlan plan = new ExactPlan(chain);
    double tree = ExactStages.taskBytes(chain, plan);
    return new Estimate(
        seconds
            + 1.5e-7 * chain.coreLength() * plan.mostPrimes()
            + WRITE_SECONDS_A_BYTE * plan.textBytes(),
        plan.textBytes(),
        tree + plan.residueBytes() + plan.textBytes(),
        tree,
        plan.residueBytes());
  }

  @Override
  public void requireFit(Object[] row, Estimate estimate, Evaluator evaluator) {
    if (options().modulus != 0 || options().type() == CoefficientType.STRING) {
      return;
    }
    Subject subject = subjects.of(row);
    Chain chain = Chain.of(subject.matrix);
    // The bounds that these two rest on hold for the determinant and the factor as well.
    if (Kernel.inWords(chain) != null
        || (chain.denominator().equals(BigInteger.ONE) && new ExactPlan(chain).mostPrimes() == 1)) {
      return;
    }
    if (estimate.seconds() > TRIAL_SECONDS) {
      throw options().type().doesNotFit("the coefficients of so large a graph may not");
    }
    evaluator.coefficients(chain);
    if (computed.contains(Invariant.FACTOR)) {
      evaluator.coefficients(Chain.nontrivialFactor(subject.runs()));
    }
  }

  @Override
  public Iterator<Object[]> rows(Object[] row, Evaluator evaluator) {
    return table.rows(subjects.of(row), evaluator);
  }
}
