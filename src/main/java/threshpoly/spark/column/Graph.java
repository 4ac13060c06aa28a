package threshpoly.spark.column;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Objects;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.graph.GraphIds;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Rational;
import threshpoly.graph.Runs;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.Vertices;
import threshpoly.kernel.Chain;
import threshpoly.kernel.ExactSpectrum;
import threshpoly.kernel.ExactSpectrum.Signs;
import threshpoly.kernel.Integrality;
import threshpoly.kernel.PrefixRecurrence;
import threshpoly.kernel.Spectrum;
import threshpoly.kernel.TrivialRoots;

/** One row's graph or weighted matrix, with what several of its columns share. */
public final class Graph {
  private static final int ID_BYTES = 16;
  private static final int SYMBOLS_AT_ONCE = 1 << 16;

  public final ThresholdMatrix matrix;
  final Calculator calculator;

  /** Not 0 for an enumerated adjacency matrix, whose polynomial has a short cut. */
  private long enumeratedId;

  private @Nullable Runs runs;
  private @Nullable Spectrum spectrum;
  private @Nullable ExactSpectrum exact;
  private @Nullable Signs signs;
  private @Nullable Integer minusOnes;

  public Graph(ThresholdMatrix matrix, Calculator calculator) {
    this.matrix = matrix;
    this.calculator = calculator;
  }

  public Graph(long id, MatrixKind kind, Calculator calculator) {
    this(kind.of(GraphIds.graph(id)), calculator);
    enumeratedId = isAdjacency() && order() <= PrefixRecurrence.MAX_ORDER ? id : 0;
  }

  public int order() {
    return matrix.order();
  }

  /** Null for a weighted matrix. */
  public @Nullable String sequence() {
    return Objects.toString(Vertices.of(matrix).graph(), null);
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

  public ThresholdGraph graph() {
    return Objects.requireNonNull(Vertices.of(matrix).graph(), "a weighted matrix has no graph");
  }

  Runs runs() {
    if (runs == null) {
      runs = new Runs(graph());
    }
    return runs;
  }

  Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = new Spectrum(Vertices.of(matrix));
    }
    return spectrum;
  }

  private ExactSpectrum exact() {
    if (exact == null) {
      exact = new ExactSpectrum(Vertices.of(matrix));
    }
    return exact;
  }

  // The adjacency matrix has a short cut to each of these.

  boolean isAdjacency() {
    return Vertices.of(matrix).adjacencyOf() != null;
  }

  Signs signs() {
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
        : calculator.factor(new TrivialRoots(Vertices.of(matrix), signs().at(), minusOnes()));
  }

  boolean isIntegral() {
    return isAdjacency()
        ? Integrality.isIntegral(graph(), calculator.radius())
        : exact().isIntegral();
  }

  int distinctEigenvalues() {
    return isAdjacency()
        ? runs().nontrivial() + Math.min(1, signs().at()) + Math.min(1, minusOnes())
        : exact().distinct();
  }

  double radius() {
    return isAdjacency() && order() <= GraphIds.MAX_ORDER
        ? calculator.radius().of(GraphIds.of(graph()))
        : spectrum().radius();
  }

  double energy() {
    return isAdjacency() ? calculator.energy().of(graph()) : spectrum().energy();
  }

  /**
   * Largest first: the dominating vertices from the newest, and then the others from the oldest.
   */
  int[] degrees() {
    ThresholdGraph graph = graph();
    int[] degrees = new int[order()];
    for (int v = order() - 1, newer = 0, last = v; v >= 0; v--) {
      if (graph.isDominating(v)) {
        degrees[newer] = newer + v;
        newer++;
      } else {
        degrees[last--] = newer;
      }
    }
    return degrees;
  }

  /** The start of the SHA-256 of the canonical sequence, or of the weights, in hexadecimal. */
  public String derivedId() {
    MessageDigest digest = DigestUtils.getSha256Digest();
    ThresholdGraph graph = Vertices.of(matrix).graph();
    int order = matrix.order();
    if (graph == null) {
      for (int i = 0; i < order; i++) {
        String weights = matrix.entry(i, i) + " " + matrix.entry(i, order - 1) + "\n";
        digest.update(weights.getBytes(StandardCharsets.US_ASCII));
      }
    } else {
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
