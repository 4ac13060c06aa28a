package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.kernel.Chain;
import threshpoly.kernel.CharacteristicPolynomial;
import threshpoly.notation.Notation;
import threshpoly.notation.Numbers;
import threshpoly.spark.runtime.Capacity;
import threshpoly.spark.runtime.Cells;
import threshpoly.spark.tree.ExactStages;
import threshpoly.spark.tree.ModularStages;
import threshpoly.spark.tree.Piece;
import threshpoly.testing.Sequences;
import threshpoly.testing.SparkTest;

/** The oracle is the local kernel. */
class DistributedTest extends SparkTest {
  private static final JavaSparkContext CONTEXT =
      JavaSparkContext.fromSparkContext(SPARK.sparkContext());
  private static final List<String> SEQUENCES =
      List.of(
          "0",
          "01",
          "0^9",
          "1^333",
          Sequences.random(7, 1),
          Sequences.random(1001, 2),
          Sequences.alternating(515));

  private static List<ThresholdMatrix> matrices() {
    List<ThresholdMatrix> matrices =
        new ArrayList<>(SEQUENCES.stream().map(Sequences::adjacency).toList());
    matrices.add(MatrixKind.LAPLACIAN.of(Notation.CREATION.parse(Sequences.random(301, 3))));
    matrices.add(MatrixKind.SEIDEL.of(Notation.CREATION.parse(Sequences.random(290, 4))));
    matrices.add(MatrixKind.SIGNLESS_LAPLACIAN.of(Notation.CREATION.parse("0^40 1^30 0^9")));
    matrices.add(Numbers.weighted("1/7 -5/7 3/7 ".repeat(30), "1/7 2/7 ".repeat(44) + "1/11"));
    matrices.add(Numbers.weighted("1/7 -5 " + "9".repeat(40) + " 0 2", "3 -1/11 0 8"));
    return matrices;
  }

  /** Small memory makes many short blocks, and many cores make many subtrees. */
  @ParameterizedTest
  @CsvSource({
    "1, 1000000000, 998244353",
    "3, 30000, 1000",
    "7, 60000, 2305843009213693951",
    "37, 1000000000, 2",
    "1, 1000000000, 0",
    "5, 1000000000, 0"
  })
  void equalsLocalForAnyCluster(int cores, long taskBytes, long modulus) {
    List<ThresholdMatrix> matrices = matrices();
    Capacity capacity = new Capacity(cores, taskBytes, Long.MAX_VALUE, "");
    JavaRDD<Piece> pieces =
        modulus == 0
            ? ExactStages.run(matrices, capacity)
            : ModularStages.run(matrices, modulus, capacity);
    List<String> found =
        pieces
            .flatMap(
                piece -> {
                  List<?> values = Cells.elements(piece.values());
                  return IntStream.range(0, values.size())
                      .mapToObj(
                          k -> piece.graph() + " " + (piece.firstPower() + k) + " " + values.get(k))
                      .iterator();
                })
            .collect();
    List<String> expected = new ArrayList<>();
    for (int graph = 0; graph < matrices.size(); graph++) {
      ThresholdMatrix matrix = matrices.get(graph);
      List<?> local =
          modulus == 0
              ? CharacteristicPolynomial.exact(matrix)
              : Arrays.stream(CharacteristicPolynomial.modulo(matrix, modulus)).boxed().toList();
      for (int k = Chain.of(matrix).shift(); k < local.size(); k++) {
        expected.add(graph + " " + k + " " + local.get(k));
      }
    }
    assertThat(found.stream().sorted().toList()).isEqualTo(expected.stream().sorted().toList());
  }

  @ParameterizedTest
  @CsvSource({
    "graphs, --with=edges",
    "terms, --with=edges",
    "graphs, --modulus=1000003",
    "terms, --modulus=1000003",
    "terms, --where=n>9"
  })
  void largeAndSmallGraphsShareOneTable(String layout, String option) throws IOException {
    Path input = graphs(SEQUENCES);
    assertThat(
            run(
                    "compute",
                    input,
                    out(),
                    "--layout",
                    layout,
                    option,
                    "--distribute-above",
                    "0.00002")
                .succeeded()
                .err())
        .contains("7 rows (3 spread over the cluster)");
    assertThat(select("*", out()))
        .isEqualTo(select("*", table("compute", input, "--layout", layout, option)));
  }

  private static Dataset<Row> input(List<String> sequences) {
    return SPARK.createDataset(sequences, Encoders.STRING()).toDF("sequence");
  }

  @Test
  void manyGraphsShareLabelledStagesAndCloseReleasesThem() {
    List<String> sequences =
        IntStream.range(0, 12).mapToObj(i -> Sequences.random(400, i)).toList();
    Options options = Options.defaults().layout(Layout.TERMS).modulus(97).distributeAbove(0);
    Computation computation = Threshpoly.compute(input(sequences), options);
    String lineage = computation.table().toJavaRDD().toDebugString();
    assertThat(lineage).contains("subtrees", "level 1 of 1");
    assertThat(lineage.split("ShuffledRDD", -1).length - 1).isEqualTo(1);
    assertThat(computation.table().count()).isEqualTo(12 * 401);
    long before = shuffleFiles();
    computation.close();
    assertThat(shuffleFiles()).isLessThan(before);
    assertThat(CONTEXT.getPersistentRDDs()).isEmpty();
  }

  private static long shuffleFiles() {
    File[] folders = SPARK.sparkContext().env().blockManager().diskBlockManager().localDirs();
    return Arrays.stream(folders)
        .flatMap(folder -> Arrays.stream(folder.listFiles()))
        .mapToLong(folder -> folder.list().length)
        .sum();
  }

  @Test
  void aValueThatOutgrowsATaskIsRefusedWithTheRemedy() {
    assertThatThrownBy(
            () -> Threshpoly.determinant(input(List.of("1^100000000")), Options.defaults()))
        .hasMessageContainingAll("a task has", "--executor-memory");
  }
}
