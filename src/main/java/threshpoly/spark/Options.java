package threshpoly.spark;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import threshpoly.PublicApi;
import threshpoly.arith.Modulus;
import threshpoly.graph.MatrixKind;
import threshpoly.notation.Notation;

/** The command line's options of the same names. Immutable: each method returns a changed copy. */
@PublicApi
public final class Options implements Serializable {
  private static final long serialVersionUID = 1;

  @Nullable Notation notation;
  boolean weighted;
  @Nullable String sequenceColumn;
  @Nullable String idColumn;
  MatrixKind matrix = MatrixKind.ADJACENCY;

  /** Zero for exact results. */
  long modulus;

  Layout layout = Layout.GRAPHS;
  @Nullable CoefficientType coefficientType;
  EnumSet<Invariant> invariants = EnumSet.noneOf(Invariant.class);
  @Nullable String where;
  boolean skipBadRows;
  @Nullable Double distributeAbove;

  private Options() {}

  public static Options defaults() {
    return new Options();
  }

  private Options copy(Consumer<Options> change) {
    Options copy = new Options();
    copy.notation = notation;
    copy.weighted = weighted;
    copy.sequenceColumn = sequenceColumn;
    copy.idColumn = idColumn;
    copy.matrix = matrix;
    copy.modulus = modulus;
    copy.layout = layout;
    copy.coefficientType = coefficientType;
    copy.invariants = invariants.clone();
    copy.where = where;
    copy.skipBadRows = skipBadRows;
    copy.distributeAbove = distributeAbove;
    change.accept(copy);
    return copy;
  }

  public Options notation(Notation value) {
    return copy(
        o -> {
          o.notation = value;
          o.weighted = false;
        });
  }

  /** Reads matrices from the columns {@code diagonal} and {@code off_diagonal}. */
  public Options weighted() {
    return copy(
        o -> {
          o.notation = null;
          o.weighted = true;
        });
  }

  public Options sequenceColumn(String name) {
    return copy(o -> o.sequenceColumn = name);
  }

  public Options idColumn(String name) {
    return copy(o -> o.idColumn = name);
  }

  public Options matrix(MatrixKind value) {
    return copy(o -> o.matrix = value);
  }

  /** Gives residues in [0, value), for 2 ≤ value &lt; 2⁶². */
  public Options modulus(long value) {
    if (value < 2 || value >= Modulus.LIMIT) {
      throw new UsageException("--modulus must be at least 2 and below 2^62, not " + value);
    }
    return copy(o -> o.modulus = value);
  }

  public Options layout(Layout value) {
    return copy(o -> o.layout = value);
  }

  public Options coefficientType(CoefficientType value) {
    return copy(o -> o.coefficientType = value);
  }

  /** Adds columns. They come in the order of {@link Invariant}. */
  public Options with(Invariant... columns) {
    return copy(o -> o.invariants.addAll(List.of(columns)));
  }

  /** Keeps the graphs for which this Spark SQL condition is true. */
  public Options where(String condition) {
    return copy(o -> o.where = condition);
  }

  /** Sets bad rows aside in {@link Computation#rejected} instead of failing. */
  public Options skipBadRows() {
    return copy(o -> o.skipBadRows = true);
  }

  /** Spreads a graph over the cluster if one core would need more than about this many seconds. */
  public Options distributeAbove(double seconds) {
    if (!(seconds >= 0)) {
      throw new UsageException("--distribute-above cannot be negative");
    }
    return copy(o -> o.distributeAbove = seconds);
  }

  CoefficientType type() {
    if (coefficientType != null) {
      return coefficientType;
    }
    return modulus == 0 ? CoefficientType.STRING : CoefficientType.LONG;
  }
}
