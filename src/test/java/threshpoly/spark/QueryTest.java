package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import threshpoly.testing.Outcome;
import threshpoly.testing.SparkTest;

class QueryTest extends SparkTest {
  @Test
  void printsATableAndSaysWhereItIsCut() {
    assertThat(
            query(
                    "--max-n=2",
                    "SELECT sequence, coefficients, second_eigenvalue IS NULL AS one, NULL AS x"
                        + " FROM graphs ORDER BY id;")
                .succeeded()
                .out())
        .isEqualTo(
            """
            sequence | coefficients | one   | x
            -------- | ------------ | ----- | ----
            0        | 0 1          | true  | NULL
            00       | 0 0 1        | false | NULL
            01       | -1 0 1       | false | NULL
            """);
    List<String> lines =
        query("--max-n=40", "SELECT id FROM graphs").succeeded().out().lines().toList();
    assertThat(lines).hasSize(1003).last().asString().startsWith("Cut at 1,000 rows");
    assertThat(query("--max-n=11", "SELECT id FROM graphs LIMIT 1000").succeeded().out())
        .doesNotContain("Cut");
  }

  @Test
  void printsAllRowsAsCsvInTheirOrder() throws IOException {
    Path sql =
        Files.writeString(
            dir.resolve("q.sql"),
            "-- all\r\nSELECT id, 'a,b' AS t FROM graphs ORDER BY id DESC;\r\n",
            StandardCharsets.UTF_16);
    assertThat(
            query("--max-n=17", "--file", sql, "--output-format=csv")
                .succeeded()
                .out()
                .lines()
                .toList())
        .isEqualTo(
            Stream.concat(
                    Stream.of("id,t"),
                    IntStream.range(1, 1 << 17).mapToObj(i -> (1 << 17) - i + ",\"a,b\""))
                .toList());
  }

  @Test
  void writesItsAnswerAsATable() throws IOException {
    String sql =
        "SELECT n, count(*), max(edges) AS e, collect_set(runs) AS r FROM graphs GROUP BY n";
    assertThat(query("--max-n=2", sql, "--output", out()).succeeded().err())
        .contains("Done: 2 rows");
    assertThat(select("*", out())).containsExactly("1|1|0|[1]", "2|2|1|[1]");
    query("--max-n=2", sql, "--output", out()).failed(1, "--overwrite");
    query("--max-n=2", "SELECT n, n FROM graphs", "--output", out(), "--overwrite")
        .failed(2, "two columns named n");
    query("--max-n=1", "SELECT * FROM graphs", "--output", out(), "--overwrite").succeeded();
    assertThat(select("sequence, degrees, second_eigenvalue", out())).containsExactly("0|[0]|null");
    assertThat(Outcome.of("verify", "--table", out()).succeeded().out())
        .contains("Not checked: the rows");
    Files.write(files(out(), ".parquet").get(0), new byte[3]);
    Outcome.of("verify", "--table", out()).failed(1, "has 3 bytes");
  }

  /** The polynomial of the last graph would be refused, and so would its eigenvalues. */
  @Test
  void computesOnlyTheNamedColumnsOfAnInput() throws IOException {
    Path input = file("in.csv", "sequence,label,edges\n0011,=a,x\n011,b,y\n1^100000,b,z\n");
    assertThat(
            query(
                    "--input",
                    input,
                    "--output-format=csv",
                    "SELECT label, round(max(energy), 3) AS e, max(edges), max(multiplicity_0) FROM"
                        + " graphs GROUP BY label ORDER BY label")
                .succeeded()
                .out())
        .endsWith("'=a,5.123,x,1\nb,199998.0,z,0\n");
    query("--input", input, "SELECT * FROM graphs").failed(1, "line 4", "limited to");
    assertThat(
            query("--input=sample-data/weighted.csv", "--output-format=csv", "SELECT * FROM graphs")
                .succeeded()
                .out())
        .startsWith("id,n,sequence,coefficients,determinant,diagonal,off_diagonal\n")
        .contains(",0 -4 -5 0 1,");
  }

  @Test
  void losesNoBadRowInSilence() throws IOException {
    Path input = graphs(List.of("01", "0x1", "011"));
    String sql = "SELECT count(*) FROM graphs";
    query("--input", input, sql).failed(1, "line 3, id 'g1'");
    Outcome skipped = query("--input", input, "--on-error=skip", sql).succeeded();
    assertThat(skipped.out()).endsWith("2\n");
    assertThat(skipped.err()).contains("skipped 1 bad row", "line 3");
    query("--input", input, "--on-error=skip", sql, "--output", out()).succeeded();
    assertThat(select("id", out().resolve("_rejected"))).containsExactly("g1");
    query("--input", out(), sql, "--output", out(), "--overwrite").failed(1, "overlaps");
  }

  @Test
  void hasTheFunctions() {
    assertThat(
            query(
                    "--max-n=1",
                    "--output-format=csv",
                    "SELECT threshold_eigenvalues_below('0011', -1),"
                        + " threshold_eigenvalues_below('0011', '-1/2'),"
                        + " threshold_eigenvalues_below('0011', 2.57),"
                        + " threshold_energy_digits('001', 20), threshold_runs('0011')")
                .succeeded()
                .out())
        .endsWith("\n1,2,4,2.82842712474619009760,2\n");
    query("--max-n=1", "SELECT threshold_energy_digits(sequence, 1.5) FROM graphs")
        .failed(1, "'1.5' is not an integer");
  }

  @Test
  void explainsMistakes() {
    assertThat(
            query("--max-n=3", "SELECT enrgy FROM graphs")
                .failed(
                    2,
                    "no column `enrgy`",
                    "id, n, sequence, coefficients, edges",
                    "second_eigenvalue")
                .err())
        .doesNotContain("UNRESOLVED");
    query("--max-n=3", "SELECT n FROM graph").failed(2, "no table `graph`", "FROM graphs");
    query("--max-n=3", "SELEC n").failed(2, "Syntax error");
    query("--max-n=3").failed(2, "--file");
    query("--max-n=3", "--file=none.sql").failed(1, "none.sql");
    query("SELECT 1").failed(2, "--max-n", "--input");
    query("--max-edges=3", "SELECT 1").failed(2, "need --max-n");
    query("--max-n=3", "--notation=graph6", "SELECT 1").failed(2, "no input");
    query("--max-n=3", "--seed=1", "SELECT 1").failed(2, "belong to --sample");
    query("--max-n=3", "--output-format=orc", "SELECT 1").failed(2, "give --output");
    query("--min-n=99999", "--max-n=99999", "--sample=1", "SELECT * FROM graphs")
        .failed(1, "one row holds", "--modulus");
    query("--max-n=50", "SELECT count(*) FROM graphs").failed(2, "the limit is 44", "--max-edges");
    query(
            "--min-n=40",
            "--max-n=40",
            "--min-edges=780",
            "SELECT n FROM graphs WHERE edges * 9223372036854775807 > 1")
        .failed(1, "cannot be decided", "exact(a) * b");
  }
}
