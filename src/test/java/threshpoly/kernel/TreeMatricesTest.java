package threshpoly.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.arith.Engine;
import threshpoly.arith.Modulus;
import threshpoly.graph.ChainGraph;
import threshpoly.graph.CographIds;
import threshpoly.graph.Cotree;
import threshpoly.graph.Family;
import threshpoly.graph.Integers;
import threshpoly.graph.Matrix;
import threshpoly.graph.MatrixChoice;
import threshpoly.graph.Member;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdMember;
import threshpoly.graph.TreeMatrix;
import threshpoly.notation.Notation;
import threshpoly.testing.Cotrees;
import threshpoly.testing.Dense;
import threshpoly.testing.DenseGraph;
import threshpoly.testing.Sequences;

/** Cographs, chain graphs, A_α and the normalized Laplacian, against dense matrices. */
class TreeMatricesTest {
  private static final Modulus PRIME = new Modulus((1L << 61) - 1);
  private static final long[] MODULI = {998_244_353, (1L << 61) - 1, 1_000_003L * 1_000_033};
  private static final Kernel KERNEL = new Kernel(Engine.best());

  private static void assertPolynomial(Kernel kernel, Matrix matrix, List<String> expected) {
    Chain chain = Chain.of(matrix);
    assertThat(kernel.exact(chain)).as("%s", matrix).containsExactlyElementsOf(expected);
    String[] byTree = new String[expected.size()];
    kernel.byTree(chain, (text, power) -> byTree[power] = text);
    chain.denominators().fractions().divide(byTree, 0);
    assertThat(byTree).as("%s", matrix).containsExactlyElementsOf(expected);
    assertThat(Chain.longestCore(matrix)).isGreaterThanOrEqualTo(chain.coreLength());
  }

  private static String valueAt(List<String> coefficients, Rational x) {
    Rational value = Rational.of(0);
    for (int k = coefficients.size() - 1; k >= 0; k--) {
      Rational c = Rational.parse(coefficients.get(k));
      BigInteger below = value.denominator().multiply(x.denominator());
      value =
          new Rational(
              value
                  .numerator()
                  .multiply(x.numerator())
                  .multiply(c.denominator())
                  .add(c.numerator().multiply(below)),
              below.multiply(c.denominator()));
    }
    return value.toString();
  }

  private static void assertValues(Matrix matrix, List<String> expected, String point) {
    Rational x = Rational.parse(point);
    String value = valueAt(expected, x);
    long residue = Dense.modulo(List.of(value), PRIME.value())[0];
    assertThat(Evaluation.at(matrix, x)).as("%s at %s", matrix, x).isEqualTo(value);
    assertThat(Evaluation.at(matrix, x, PRIME.value())).isEqualTo(residue);
    if (matrix instanceof TreeMatrix tree) {
      assertThat(PairValues.valueAt(tree, Dense.modulo(List.of(point), PRIME.value())[0], PRIME))
          .isEqualTo(residue);
    }
  }

  @ParameterizedTest
  @EnumSource(Family.class)
  void everyGraphUpToNineVertices(Family family) {
    for (int n = 1; n <= 9; n++) {
      for (Member graph : DenseGraph.all(family, n)) {
        DenseGraph dense = DenseGraph.of(graph);
        for (MatrixChoice choice : DenseGraph.matricesOf(graph)) {
          if (choice.of(graph) instanceof TreeMatrix matrix) {
            List<String> expected = dense.polynomial(choice);
            assertPolynomial(KERNEL, matrix, expected);
            assertThat(KERNEL.modular(Chain.of(matrix), PRIME))
                .isEqualTo(Dense.modulo(expected, PRIME.value()));
            assertValues(matrix, expected, n % 2 == 0 ? "0" : "-3/2");
          }
        }
      }
    }
  }

  private static List<Member> graphs(int n) {
    List<Member> graphs = new ArrayList<>();
    Cotrees.shapes(n).values().forEach(text -> graphs.add(Cotrees.parse(text)));
    graphs.add(Cotrees.parse("J(U(" + Cotrees.random(n / 8, 2) + "^2,v)^3,U(J(v^2)^3)^2)"));
    graphs.add(ChainGraph.of(Notation.CREATION.parse(Sequences.random(n - 1, 1) + "1")));
    graphs.add(ChainGraph.of(Notation.CREATION.parse(Sequences.alternating(n) + "00")));
    graphs.add(new ThresholdMember(Notation.CREATION.parse(Sequences.random(n - 1, 1) + "1")));
    return graphs;
  }

  /** The quotients' degrees fall on both sides of a leaf's. */
  @ParameterizedTest
  @ValueSource(ints = {31, 40})
  void largerGraphsInEveryRingAndEngine(int n) {
    for (Member graph : graphs(n)) {
      for (MatrixChoice choice : DenseGraph.matricesOf(graph)) {
        List<String> expected = DenseGraph.of(graph).polynomial(choice);
        Matrix matrix = choice.of(graph);
        for (Kernel kernel : List.of(KERNEL, new Kernel(Engine.scalar("a test")))) {
          assertPolynomial(kernel, matrix, expected);
        }
        for (long modulus : MODULI) {
          assertThat(KERNEL.modular(Chain.of(matrix), new Modulus(modulus)))
              .isEqualTo(Dense.modulo(expected, modulus));
        }
        assertValues(matrix, expected, "7/5");
        if (matrix instanceof TreeMatrix tree) {
          assertThat(new TreeValues(tree, Rational.parse("-7/5")).exact(3))
              .isEqualTo(valueAt(expected, Rational.parse("-7/5")));
        }
      }
    }
  }

  private static void assertAtAPoint(TreeMatrix matrix, long[] residues, Modulus m) {
    long x = m.reduce(123_456_789_012L);
    long value = 0;
    for (int k = residues.length - 1; k >= 0; k--) {
      value = m.add(m.multiply(value, x), residues[k]);
    }
    assertThat(residues).hasSize(matrix.order() + 1);
    assertThat(value)
        .as("%s modulo %d", matrix.choice(), m.value())
        .isEqualTo(PairValues.valueAt(matrix, x, m));
  }

  /** Here the size of a coefficient is bounded on circles. */
  @Test
  void exactPolynomialsAreRightAtAPointAndCloseToTheirBound() {
    for (Member graph : graphs(700)) {
      for (MatrixChoice choice : DenseGraph.matricesOf(graph)) {
        if (choice.of(graph) instanceof TreeMatrix matrix) {
          Chain chain = Chain.of(matrix);
          SizeBound bound = new SizeBound(chain);
          String[] text = new String[matrix.order() + 1];
          KERNEL.byTree(chain, (coefficient, power) -> text[power] = coefficient);
          double[] bits =
              Stream.of(text)
                  .skip(chain.shift())
                  .mapToDouble(c -> Integers.log2(new BigInteger(c)))
                  .toArray();
          for (int k = 0; k < bits.length; k++) {
            assertThat(bits[k]).isLessThanOrEqualTo(bound.bits(k, k + 1));
          }
          int largest =
              Arrays.stream(bits).boxed().toList().indexOf(Arrays.stream(bits).max().orElseThrow());
          if (chain.coreLength() > SizeBound.ONE_RADIUS_UP_TO && chain.factors().size() > 0) {
            assertThat(bound.bits(largest, largest + 1))
                .as("%s", choice)
                .isLessThan(1.1 * bits[largest] + 40);
          }
          long[] residues = Dense.modulo(List.of(text), PRIME.value());
          chain.denominators().divide(residues, 0, PRIME);
          assertAtAPoint(matrix, residues, PRIME);
          String value = Evaluation.at(matrix, Rational.of(3));
          assertThat(Dense.modulo(List.of(value), PRIME.value()))
              .containsExactly(PairValues.valueAt(matrix, 3, PRIME));
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {998_244_353, 257, 1L << 40})
  void residuesAreRightAtAPoint(long value) {
    Modulus modulus = new Modulus(value);
    for (Member graph : graphs(value == 998_244_353 ? 150_000 : 3000)) {
      for (MatrixChoice choice : List.of(MatrixChoice.ADJACENCY, DenseGraph.THIRD)) {
        if (choice.of(graph) instanceof TreeMatrix matrix) {
          assertAtAPoint(matrix, KERNEL.modular(Chain.of(matrix), modulus), modulus);
        }
      }
    }
  }

  @Test
  void aMillionLevelsNeedNoStack() {
    String deep = Cotrees.path(1_000_001);
    Cotree graph = Cotrees.parse("U(" + deep + "," + deep.replace("(v,v)", "(v,v,v)") + ")");
    assertThat(Cotrees.parse(graph.toString())).isEqualTo(graph);
    assertThat(Cotrees.parse("U(" + deep + "," + deep + ")").copies(1)).isEqualTo(2);
    TreeMatrix matrix = new TreeMatrix(graph, MatrixChoice.ADJACENCY);
    Modulus modulus = new Modulus(998_244_353);
    assertAtAPoint(matrix, KERNEL.modular(Chain.of(matrix), modulus), modulus);
    assertThat(Evaluation.at(matrix, Rational.of(5), PRIME.value()))
        .isEqualTo(PairValues.valueAt(matrix, 5, PRIME));
  }

  @Test
  void partsAreSharedInAnyOrderUpToTheLargestCensus() {
    SharedParts shared = new SharedParts();
    long end = CographIds.first(SharedParts.MAX_ORDER + 1);
    LongStream.concat(
            LongStream.range(1, CographIds.first(11)),
            LongStream.concat(new Random(1).longs(2000, 1, end), LongStream.range(end - 3000, end)))
        .forEach(
            id -> {
              Cotree graph = CographIds.graph(id);
              SharedParts.Parts parts = shared.of(graph.order(), id);
              long[] words = new long[graph.order() + 1];
              parts.coefficients(words);
              assertThat(parts.text()).isEqualTo(graph.toString());
              assertAtAPoint(
                  new TreeMatrix(graph, MatrixChoice.ADJACENCY),
                  Arrays.stream(words).map(PRIME::reduce).toArray(),
                  PRIME);
            });
  }

  /** With the last, k·w² outgrows a word. */
  @ParameterizedTest
  @ValueSource(strings = {"0", "1", "1/2", "0.123456789"})
  void alphaAtItsEnds(String alpha) {
    MatrixChoice choice = new MatrixChoice(null, Rational.parse(alpha));
    for (Member graph :
        List.of(
            Cotrees.parse("J(U(J(v^9),v)^2,U(v^3),v^8)"),
            ChainGraph.of(Notation.CREATION.parse("0 1^9 0^2 1^9 0")))) {
      List<String> expected = DenseGraph.of(graph).polynomial(choice);
      assertPolynomial(KERNEL, choice.of(graph), expected);
      assertValues(choice.of(graph), expected, "1/7");
      assertThat(KERNEL.modular(Chain.of(choice.of(graph)), PRIME))
          .isEqualTo(Dense.modulo(expected, PRIME.value()));
    }
  }
}
