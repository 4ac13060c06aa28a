package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import threshpoly.testing.Duck;
import threshpoly.testing.Outcome;
import threshpoly.testing.Sequences;
import threshpoly.testing.SparkTest;

/** What our own Parquet writer makes, as DuckDB and Spark read it. */
class ParquetWriterTest extends SparkTest {
  /** Enough rows for several pages, with nulls and every type that the column writer takes. */
  @Test
  void bothReadersSeeEveryPageAndTrustTheStatistics() {
    Path input = dir.resolve("in.parquet");
    Duck.sql(
        "COPY (SELECT i AS id, bin(i + 256) AS sequence, CASE WHEN i %% 3 > 0 THEN i %% 7 = 0 END"
            + " AS flag, nullif(i / 4, 2) AS real, CASE WHEN i %% 5 > 0 THEN repeat('é', i %% 90)"
            + " END AS text FROM range(40000) t(i)) TO '%s'",
        input);
    Path table = table("compute", input, "--coefficient-type", "long", "--with", "edges");
    assertThat(select("id, flag, real, text", table))
        .isEqualTo(Duck.sql("SELECT id, flag, real, text FROM '%s' ORDER BY ALL", input));
    for (String condition :
        List.of(
            "id = 39999", "flag IS NULL", "real > 9000", "text IS NULL", "n = 16", "text = 'éé'")) {
      assertThat(Duck.sql("SELECT count(*) FROM '%s/*.parquet' WHERE %s", table, condition))
          .isEqualTo(
              Duck.sql(
                  "SELECT count(*) FROM (SELECT *, length(sequence) AS n FROM '%s') WHERE %s",
                  input, condition))
          .containsExactly("" + SPARK.read().parquet(table.toString()).where(condition).count());
    }
    assertThat(SPARK.read().parquet(table.toString()).where("coefficients[n - 2] = -edges").count())
        .isEqualTo(40_000);
  }

  private static List<String> bounds(Path table, String column) {
    return Duck.sql(
        "SELECT stats_min_value, stats_max_value FROM parquet_metadata('%s/*.parquet') WHERE"
            + " path_in_schema = '%s'",
        table, column);
  }

  /** Readers skip files by these, and compare them as unsigned bytes. */
  @Test
  void recordsTheLeastAndTheGreatestText() throws IOException {
    Path table = table("compute", file("in.csv", "id,sequence\nm,01\né,0\nab,011\nz,001\n"));
    assertThat(bounds(table, "id")).containsExactly("ab|é");
    assertThat(bounds(table, "sequence")).containsExactly("0|011");
  }

  @Test
  void recordsTheBoundsOfACensusInAnyOrder() {
    Outcome.of("enumerate", "--min-n", 30, "--max-n", 30, "--sample", 300, "--output", out())
        .succeeded();
    Path table = out().resolve("n=30");
    assertThat(bounds(table, "sequence"))
        .isEqualTo(Duck.sql("SELECT min(sequence), max(sequence) FROM '%s/*.parquet'", table));
  }

  @Test
  void recordsTheBoundsOfDoublesAndBooleansUnlessThereIsANaN() {
    Path input = dir.resolve("in.parquet");
    Duck.sql(
        "COPY (SELECT sequence, odd::DOUBLE AS odd, true AS yes FROM (VALUES ('0', '1'), ('01',"
            + " 'nan'), ('010', '2')) t(sequence, odd)) TO '%s'",
        input);
    Path table = table("compute", input, "--with", "least_eigenvalue,spectral_radius,connected");
    assertThat(bounds(table, "spectral_radius")).containsExactly("-0.0|1.0");
    assertThat(bounds(table, "least_eigenvalue")).containsExactly("-1.0|0.0");
    assertThat(bounds(table, "connected")).containsExactly("false|true");
    assertThat(bounds(table, "yes")).containsExactly("true|true");
    assertThat(bounds(table, "odd")).containsExactly("null|null");
    assertThat(SPARK.read().parquet(table.toString()).where("odd > 5").count()).isEqualTo(1);
  }

  @Test
  void repeatedCellsSpanPages() throws IOException {
    Path table =
        table("compute", graphs(List.of("01 0^1100000", "011")), "--layout=terms", "--modulus=97");
    assertThat(
            Duck.sql(
                "SELECT id, n, count(*), max(power), sum(coefficient) FROM '%s/*.parquet' GROUP BY"
                    + " ALL ORDER BY id",
                table))
        .containsExactly("g0|1100002|1100003|1100002|97", "g1|3|4|3|190");
  }

  /** Each group has other pages, dictionaries and bounds, in the memory of the one before. */
  @Test
  void rowGroupsAreIndependent() throws IOException {
    Path table =
        table("compute", graphs(List.of("01 0^5700000", "0011")), "--layout=terms", "--modulus=97");
    assertThat(
            Duck.sql(
                "SELECT id, count(*), count(DISTINCT power), sum(coefficient) FROM '%s/*.parquet'"
                    + " GROUP BY ALL ORDER BY id",
                table))
        .containsExactly("g0|5700003|5700003|97", "g1|5|5|186");
    assertThat(bounds(table, "id")).containsExactly("g0|g0", "g0|g1");
  }

  @Test
  void localFilesGetHadoopsPermissions() throws IOException {
    Path file = files(table("compute", graphs(List.of("01"))), ".parquet").get(0);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-r--r--");
  }

  /** The second graph has several runs of terms. An option selects Spark's own writer. */
  @ParameterizedTest
  @CsvSource({
    "70000, --modulus=97, --with=edges",
    "500, --modulus=97, --coefficient-type=decimal",
    "3000, '--with=connected,energy', --matrix=adjacency"
  })
  void runsOfTermsAreTheRowsThatSparkWouldWrite(int n, String first, String second) {
    Path input = dir.resolve("in.parquet");
    Duck.sql(
        "COPY (FROM (VALUES ('a', '011'), ('b', '%s'), (NULL, '00'), ('a', '0101')) t(id,"
            + " sequence)) TO '%s'",
        Sequences.random(n, 1), input);
    Path ours = table("compute", input, "--layout=terms", first, second);
    Path sparks =
        table(
            "compute", input, "--layout=terms", first, second, "--output-option=compression=none");
    String digest = "SELECT count(*), sum(hash(t)) FROM '%s/*.parquet' t WHERE %s";
    for (String condition : List.of("true", "id = 'b' AND power = " + n, "id IS NULL", "n = 4")) {
      List<String> expected = Duck.sql(digest, sparks, condition);
      assertThat(Duck.sql(digest, ours, condition)).isEqualTo(expected);
      assertThat(expected.get(0))
          .startsWith(SPARK.read().parquet(ours.toString()).where(condition).count() + "|");
    }
  }
}
