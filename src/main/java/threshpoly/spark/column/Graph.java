package threshpoly.spark.column;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Objects;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.graph.ChainGraph;
import threshpoly.graph.Cotree;
import threshpoly.graph.Excerpt;
import threshpoly.graph.Family;
import threshpoly.graph.GraphIds;
import threshpoly.graph.Matrix;
import threshpoly.graph.MatrixChoice;
import threshpoly.graph.Member;
import threshpoly.graph.MemberIds;
import threshpoly.graph.Rational;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.ThresholdMember;
import threshpoly.graph.Vertices;
import threshpoly.kernel.Chain;
import threshpoly.kernel.ExactSpectrum;
import threshpoly.kernel.ExactSpectrum.Signs;
import threshpoly.kernel.Integrality;
import threshpoly.kernel.PrefixRecurrence;
import threshpoly.kernel.Radius;
import threshpoly.kernel.Spectrum;
import threshpoly.kernel.TrivialRoots;

/** One row's graph or weighted matrix, with what several of its columns share. */
public final class Graph {
  private static final int ID_BYTES = 16;
  private static final int SYMBOLS_AT_ONCE = 1 << 16;

  public final Matrix matrix;
  final Calculator calculator;

  /** Not 0 for an enumerated adjacency matrix, whose polynomial has a short cut. */
  private long enumeratedId;

  private @Nullable Runs runs;
  private @Nullable Spectrum spectrum;
  private @Nullable ExactSpectrum exact;
  private @Nullable Signs signs;
  private @Nullable Integer minusOnes;

  public Graph(Matrix matrix, Calculator calculator) {
    this.matrix = matrix;
    this.calculator = calculator;
  }

  public Graph(Family family, long id, MatrixChoice choice, Calculator calculator) {
    this(choice.of(MemberIds.graph(family, id)), calculator);
    enumeratedId = isAdjacency() && order() <= PrefixRecurrence.MAX_ORDER ? id : 0;
  }

  public int order() {
    return matrix.order();
  }

  /** Or the cotree; null for a weighted matrix. */
  public @Nullable String sequence() {
    return Objects.toString(Matrix.graphOf(matrix), null);
  }

  /** A failure, with the name of the generated graph that it is about. */
  public BadInputException blame(BadInputException failure) {
    return new BadInputException(
        "graph " + Excerpt.quote(String.valueOf(sequence())) + ": " + failure.getMessage());
  }

  public Object coefficients() {
    return enumeratedId != 0
        ? calculator.coefficients(enumeratedId)
        : calculator.coefficients(
            calculator.modulus == 0 ? Chain.of(matrix) : Chain.modular(matrix));
  }

  public Object determinant() {
    return calculator.determinant(matrix);
  }

  public Member graph() {
    return Objects.requireNonNull(Matrix.graphOf(matrix), "a weighted matrix has no graph");
  }

  private ThresholdGraph threshold() {
    return ((ThresholdMember) graph()).graph();
  }

  private Runs runs() {
    if (runs == null) {
      runs = new Runs(threshold());
    }
    return runs;
  }

  Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = new Spectrum(matrix, calculator::radius);
    }
    return spectrum;
  }

  private ExactSpectrum exact() {
    if (exact == null) {
      exact = new ExactSpectrum(matrix);
    }
    return exact;
  }

  // A threshold graph's adjacency matrix has a short cut to each of these.

  public boolean isAdjacency() {
    return matrix instanceof ThresholdMatrix threshold
        && Vertices.of(threshold).adjacencyOf() != null;
  }

  public Signs signs() {
    if (signs == null) {
      signs =
          isAdjacency()
              ? new Signs(runs().pairs(), runs().ones(), runs().multiplicityOfZero())
              : exact().around(Rational.of(0));
    }
    return signs;
  }

  int minusOnes() {
    if (minusOnes == null) {
      minusOnes =
          isAdjacency() ? runs().multiplicityOfMinusOne() : exact().around(Rational.of(-1)).at();
    }
    return minusOnes;
  }

  Object factor() {
    return isAdjacency()
        ? calculator.coefficients(Chain.nontrivialFactor(runs()))
        : calculator.factor(new TrivialRoots(matrix, signs().at(), minusOnes()));
  }

  boolean isIntegral() {
    return isAdjacency()
        ? Integrality.isIntegral(threshold(), calculator.radius())
        : exact().isIntegral();
  }

  int distinctEigenvalues() {
    return isAdjacency()
        ? runs().nontrivial() + Math.min(1, signs().at()) + Math.min(1, minusOnes())
        : exact().distinct();
  }

  double radius() {
    return Radius.has(matrix)
        ? calculator.radius().of(GraphIds.of(threshold()))
        : spectrum().radius();
  }

  double energy() {
    return isAdjacency() ? calculator.energy().of(threshold()) : spectrum().energy();
  }

  /** The start of the SHA-256 of the canonical text, or of the weights, in hexadecimal. */
  public String derivedId() {
    MessageDigest digest = DigestUtils.getSha256Digest();
    Member member = Matrix.graphOf(matrix);
    int order = matrix.order();
    if (member == null && matrix instanceof ThresholdMatrix weighted) {
      for (int i = 0; i < order; i++) {
        String weights = weighted.entry(i, i) + " " + weighted.entry(i, order - 1) + "\n";
        digest.update(weights.getBytes(StandardCharsets.US_ASCII));
      }
    } else if (member instanceof Cotree tree) {
      digest.update(tree.toString().getBytes(StandardCharsets.US_ASCII));
    } else {
      ThresholdGraph graph = member instanceof ChainGraph chain ? chain.symbols() : threshold();
      byte[] symbols = new byte[Math.min(order, SYMBOLS_AT_ONCE)];
      for (int from = 0; from < order; from += symbols.length) {
        int count = Math.min(symbols.length, order - from);
        for (int i = 0; i < count; i++) {
          symbols[i] = (byte) (graph.isDominating(from + i) ? '1' : '0');
        }
        digest.update(symbols, 0, count);
      }
    }
    return HexFormat.of().formatHex(digest.digest(), 0, ID_BYTES);
  }
}
