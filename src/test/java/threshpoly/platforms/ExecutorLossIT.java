package threshpoly.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.kernel.CharacteristicPolynomial;
import threshpoly.testing.Duck;
import threshpoly.testing.Sequences;
import threshpoly.testing.Shell;

/** A spread graph, on executors that die in every stage and take their shuffle files with them. */
class ExecutorLossIT {
  @TempDir Path dir;

  /** Three stages wait for an executor, check the input and fetch the graph. */
  @ParameterizedTest
  @CsvSource({"50001, 1000000007, 10", "3001, 0, 5"})
  void theTableIsTheSame(int n, long modulus, int stages) throws Exception {
    String sequence = Sequences.random(n, 1);
    Files.writeString(dir.resolve("in.txt"), sequence);
    Path killed = Files.createDirectory(dir.resolve("killed"));
    Shell.run(
            dir,
            Shell.SUBMIT,
            List.of(
                "--master",
                "local-cluster[2,1,1024]",
                "--jars",
                Shell.jarOf(ExecutorKiller.class, dir)),
            List.of("--conf", "spark.plugins=" + ExecutorKiller.class.getName()),
            List.of("--conf", ExecutorKiller.FOLDER + "=" + killed),
            List.of("--conf", "spark.deploy.maxExecutorRetries=-1"),
            List.of("compute", "--input", "in.txt", "--output", "out", "--layout", "terms"),
            List.of("--distribute-above", 0),
            modulus == 0 ? List.of() : List.of("--modulus", modulus))
        .succeeded();
    assertThat(killed.toFile().list()).hasSize(stages);
    ThresholdMatrix matrix = Sequences.adjacency(sequence);
    assertThat(Duck.sql("SELECT coefficient FROM '%s/out/*.parquet' ORDER BY power", dir))
        .isEqualTo(
            modulus == 0
                ? CharacteristicPolynomial.exact(matrix)
                : LongStream.of(CharacteristicPolynomial.modulo(matrix, modulus))
                    .mapToObj(Long::toString)
                    .toList());
  }
}
