package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.testing.FaultyFileSystem.Machine;
import threshpoly.testing.Outcome;
import threshpoly.testing.SparkTest;

class SuccessMarkerTest extends SparkTest {
  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv", "json", "org.apache.spark.sql.parquet"})
  void isRemovedFirstAndWrittenLast(String name) throws IOException {
    String format = "--output-format=" + name;
    Path input = graphs(List.of("01", "x"));
    run("compute", input, out(), format, "--on-error=skip").succeeded();
    assertThat(out().resolve("_rejected/_SUCCESS")).isEmptyFile();
    assertThat(Files.readString(out().resolve("_manifest.json"))).doesNotContain("_SUCCESS");

    Machine machine = new Machine(SPARK.sparkContext().hadoopConfiguration(), true);
    run("compute", graphs(List.of("011")), machine.locate(out()), format, "--overwrite")
        .succeeded();
    String marker = out().resolve("_SUCCESS").toString();
    assertThat(machine.operations)
        .filteredOn(op -> op.matches("(create|delete|rename)( \\S+)? \\S+/out/(?!_unfinished).*"))
        .startsWith("delete " + marker)
        .endsWith("create " + marker);
    assertThat(out().resolve("_rejected")).doesNotExist();
    Outcome.of("verify", "--table", out()).succeeded();
  }

  @Test
  void everyCommandLeavesOneAndAFailureKeepsThatOfTheOldTable() throws IOException {
    Path polynomials = table("compute", graphs(List.of("01")));
    query("SELECT 1 AS x", "--max-n=1", "--output", out()).succeeded();
    assertThat(List.of(out(), table("identify", polynomials), table("determinant", polynomials)))
        .allMatch(table -> Files.exists(table.resolve("_SUCCESS")));
    run("compute", graphs(List.of("x")), out(), "--overwrite").failed(1, "id 'g0'");
    assertThat(out().resolve("_SUCCESS")).isEmptyFile();
  }

  @Test
  void aWholeTableWithoutOneGetsItFromResumeOrRecover() throws IOException {
    Path marker = out().resolve("_SUCCESS");
    Outcome.of("enumerate", "--max-n=2", "--output", out()).succeeded();
    Files.delete(marker);
    Outcome.of("verify", "--table", out()).succeeded();
    assertThat(marker).doesNotExist();
    Outcome.of("enumerate", "--max-n=2", "--output", out(), "--resume").succeeded();
    Files.delete(marker);
    Outcome.of("recover", "--table", out()).succeeded();
    Files.delete(marker);

    Files.delete(files(out(), ".parquet").get(0));
    Outcome.of("recover", "--table", out()).failed(1, "is damaged", "is missing");
    assertThat(marker).doesNotExist();
    Outcome.of("recover", "--table", dir.resolve("none")).failed(1, "it has no _manifest.json");
  }
}
