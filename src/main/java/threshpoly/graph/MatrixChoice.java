package threshpoly.graph;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which matrix M of a graph: a {@link MatrixKind}, A_α = αD + (1 - α)A, or the normalized
 * Laplacian. All have a polynomial det(xS - M′)/det S, where M′ is in integers and S is the
 * denominator times a diagonal of slopes.
 *
 * @param kind null for the other two
 * @param alpha null unless it is A_α
 */
public record MatrixChoice(@Nullable MatrixKind kind, @Nullable Rational alpha)
    implements Serializable {
  public static final MatrixChoice ADJACENCY = of(MatrixKind.ADJACENCY);
  public static final MatrixChoice LAPLACIAN = of(MatrixKind.LAPLACIAN);
  public static final MatrixChoice NORMALIZED_LAPLACIAN = new MatrixChoice(null, null);
  public static final String ALPHA = "alpha";

  /** This keeps a weight within 2³⁰, and a diagonal entry within 2⁵⁸. */
  public static final int MAX_DENOMINATOR = 1_000_000_000;

  /** All but A_α. */
  public static final List<MatrixChoice> FIXED =
      Stream.concat(
              Stream.of(MatrixKind.values()).map(MatrixChoice::of), Stream.of(NORMALIZED_LAPLACIAN))
          .toList();

  /** The values of {@code --matrix}. */
  public static final List<String> NAMES =
      Stream.concat(FIXED.stream().map(MatrixChoice::name), Stream.of(ALPHA)).toList();

  public static MatrixChoice of(MatrixKind kind) {
    return new MatrixChoice(kind, null);
  }

  public boolean is(MatrixKind other) {
    return kind == other;
  }

  public boolean isNormalized() {
    return kind == null && alpha == null;
  }

  /** A chain graph's 2×2 product keeps count of one side only, so it needs 0 off the edges. */
  public boolean serves(Family family) {
    return family != Family.CHAIN || weight(false) == 0;
  }

  /** Throws BadInputException if the graph has no such matrix. */
  public Matrix of(Member graph) {
    if (kind != null && graph instanceof ThresholdMember threshold) {
      return kind.of(threshold.graph());
    }
    if (kind == MatrixKind.DISTANCE && !graph.isConnected()) {
      throw MatrixKind.noDistances();
    }
    if (isNormalized() && graph.hasIsolatedVertex()) {
      throw new BadInputException(
          "the graph has an isolated vertex, so it has no normalized Laplacian");
    }
    return new TreeMatrix(graph, this);
  }

  public int denominator() {
    return alpha == null ? 1 : alpha.denominator().intValue();
  }

  /** The entry of M′ for two vertices. */
  public int weight(boolean adjacent) {
    if (kind != null) {
      return adjacent ? kind.adjacent : kind.apart;
    }
    return !adjacent ? 0 : alpha == null ? -1 : denominator() - alpha.numerator().intValue();
  }

  public long diagonal(int degree) {
    return alpha != null
        ? alpha.numerator().longValue() * degree
        : kind == null || kind.hasDegrees ? degree : 0;
  }

  public int slope(int degree) {
    return isNormalized() ? degree : 1;
  }

  /** The value of {@code --matrix}. */
  public String name() {
    return kind != null ? kind.toString() : alpha != null ? ALPHA : "normalized-laplacian";
  }

  @Override
  public String toString() {
    return alpha == null ? name() : ALPHA + " = " + alpha;
  }
}
