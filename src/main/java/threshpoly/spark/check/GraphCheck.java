package threshpoly.spark.check;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.ChainGraph;
import threshpoly.graph.Cotree;
import threshpoly.graph.Family;
import threshpoly.graph.Matrix;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Member;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.ThresholdMember;
import threshpoly.graph.TreeMatrix;
import threshpoly.graph.Vertices;
import threshpoly.kernel.Elimination;
import threshpoly.notation.Notation;
import threshpoly.notation.Reading;
import threshpoly.spark.runtime.Cells;

/** What is true of one graph, found by other methods than those that fill its extra columns. */
public final class GraphCheck {
  private final Matrix matrix;
  private final TermCheck terms;
  private @Nullable Elimination spectrum;
  private @Nullable GraphCounts counts;
  public final int n;

  public GraphCheck(Matrix matrix, TermCheck terms) {
    this.matrix = matrix;
    this.terms = terms;
    n = matrix.order();
  }

  public GraphCounts counts() {
    if (counts == null) {
      counts = GraphCounts.of(graph());
    }
    return counts;
  }

  public Elimination spectrum() {
    if (spectrum == null) {
      spectrum = new Elimination(matrix);
    }
    return spectrum;
  }

  public int zeros() {
    return spectrum().multiplicity(0, terms.prime());
  }

  public int minusOnes() {
    return spectrum().multiplicity(-1, terms.prime());
  }

  public int distinctEigenvalues() {
    return spectrum().distinct(terms.prime());
  }

  /**
   * The zeros are counted exactly. Any other eigenvalue within the slack of 0 may have either sign.
   */
  public boolean hasInertia(Claim claim) {
    int zeros = zeros();
    int negative = claim.words.size() == 3 ? Integer.parseInt(claim.words.get(1)) : -1;
    return claim.is(n - negative - zeros, negative, zeros)
        && spectrum().below(-spectrum().slack()) <= negative
        && negative + zeros <= spectrum().below(spectrum().slack());
  }

  private Member graph() {
    return Objects.requireNonNull(Matrix.graphOf(matrix));
  }

  public boolean hasDegrees(Claim claim) {
    return terms
        .degreeSums()
        .match(graph(), claim.words.stream().mapToInt(Integer::parseInt).toArray());
  }

  /** The runs in the text. A threshold graph's first symbol counts as equal to its second. */
  public long runs() {
    String text = graph().toString();
    return 1
        + IntStream.range(graph() instanceof ChainGraph ? 1 : 2, n)
            .filter(v -> text.charAt(v) != text.charAt(v - 1))
            .count();
  }

  public boolean hasGraph6(Claim claim) {
    Family family =
        graph() instanceof Cotree
            ? Family.COGRAPH
            : graph() instanceof ChainGraph ? Family.CHAIN : Family.THRESHOLD;
    return Reading.of(family, Notation.GRAPH6, claim.toString(), doubt -> {}).equals(graph());
  }

  /** Kirchhoff's theorem: the determinant of the Laplacian without one vertex. */
  public boolean hasSpanningTrees(Claim claim) {
    if (n > 1 && graph() instanceof ThresholdMember threshold) {
      return hasDeterminant(
          new Minor(Vertices.of(MatrixKind.LAPLACIAN.of(threshold.graph()))).matrix(), claim);
    }
    return terms.addAll(terms.ofSpanningTrees(graph()), n, claim.words()).fault() == null;
  }

  private record Minor(Vertices whole) implements Vertices {
    @Override
    public int order() {
      return whole.order() - 1;
    }

    @Override
    public BigInteger diagonal(int vertex) {
      return whole.diagonal(vertex);
    }

    @Override
    public BigInteger weight(int vertex) {
      return whole.weight(vertex);
    }
  }

  public boolean isIntegral() {
    return terms.isIntegral(spectrum());
  }

  public boolean hasDeterminant(Claim claim) {
    return hasDeterminant(matrix, claim);
  }

  private boolean hasDeterminant(Matrix of, Claim claim) {
    return terms.addAll(terms.ofValues(of, List.of()), of.order(), claim.words()).fault() == null;
  }

  public boolean hasFactor(Claim claim) {
    int zeros = zeros();
    int minusOnes = minusOnes();
    if (matrix instanceof TreeMatrix tree) {
      return terms.isFactor(tree, zeros, minusOnes, claim.words());
    }
    return terms
            .addAll(
                terms.ofFactor((ThresholdMatrix) matrix, zeros, minusOnes),
                n - zeros - minusOnes,
                claim.words())
            .fault()
        == null;
  }

  /** A stored cell, as the text of each of its elements, which is the same in every file format. */
  public record Claim(List<String> words) {
    public static Claim of(@Nullable Object cell) {
      return new Claim(Cells.parts(cell).stream().map(Cells::text).toList());
    }

    public boolean is(Object... truth) {
      return words.equals(Arrays.stream(truth).map(Object::toString).toList());
    }

    /** Throws NumberFormatException unless it is one number. */
    public double real() {
      return Double.parseDouble(toString());
    }

    public double[] reals() {
      return words.stream().mapToDouble(Double::parseDouble).toArray();
    }

    @Override
    public String toString() {
      return String.join(" ", words);
    }
  }
}
