package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.testing.Duck;
import threshpoly.testing.Outcome;
import threshpoly.testing.SparkTest;

/** Exact numbers on their way into and out of query and --where. */
class ExactCommandsTest extends SparkTest {
  private static final String SAMPLE = "sample-data/graphs.csv";
  private static final boolean ANSI_OFF =
      "false".equals(System.getProperty("spark.sql.ansi.enabled"));

  @Test
  void aConditionTellsNeighboursApart() {
    String condition = "n = 100 AND coefficients[60] <> 626999682810960086909080";
    assertThat(select("id", table("compute", SAMPLE, "--where", condition + "9")))
        .containsExactly("blocks");
    assertThat(over(SAMPLE, "SELECT id FROM graphs WHERE " + condition + "8")).isEmpty();
    query("--input", SAMPLE, "SELECT id FROM graphs WHERE determinant < " + "9".repeat(39))
        .failed(2, "write it in quotes");
  }

  @Test
  void anEarlierPartOfAConditionGuardsALaterOne() {
    String condition = "n > 3 AND coefficients[4] + 1 > 1 AND coefficients[4] + 1 < 3 AND n < 5";
    assertThat(over(SAMPLE, "SELECT id FROM graphs WHERE " + condition))
        .containsExactlyInAnyOrder("diamond", "k4");
    assertThat(select("id", table("compute", SAMPLE, "--where", condition)))
        .containsExactly("diamond", "k4");
    assertThat(
            query("--max-n=9", "SELECT count(*) FROM graphs WHERE " + condition).succeeded().out())
        .endsWith("\n8\n");
  }

  /** Cayley's formula counts the clique's trees, and no other graph has as many. */
  @ParameterizedTest
  @ValueSource(ints = {17, 18, 28, 29, 40})
  void aCensusIsExactInEachOfItsTypes(int n) {
    String trees = BigInteger.valueOf(n).pow(n - 2).toString();
    Outcome.of(
            "enumerate",
            "--min-n",
            n,
            "--max-n",
            n,
            "--max-runs=2",
            "--output",
            out(),
            "--where",
            String.format(
                "spanning_trees > '%s/2' AND spanning_trees - 1 < '%s' AND exact(spanning_trees) ="
                    + " pow(n, n - 2)",
                trees, trees))
        .succeeded();
    assertThat(Duck.sql("SELECT sequence FROM '%s/*/*.parquet'", out()))
        .containsExactly("0" + "1".repeat(n - 1));
  }

  @Test
  void anOverflowIsRefusedWithTheSpellingThatIsExact() {
    String sql = "SELECT max(%s * spanning_trees) FROM graphs WHERE edges = 120";
    query("--max-n=16", String.format(sql, "spanning_trees"))
        .failed(1, "cannot be decided", "exact(a) * b");
    assertThat(
            query("--max-n=16", "--min-n=16", String.format(sql, "exact(spanning_trees)"))
                .succeeded()
                .out())
        .endsWith("\n" + BigInteger.valueOf(16).pow(28) + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "csv", "json"})
  void aTableReadBackStillHasNumbers(String format) throws IOException {
    Path input = graphs(List.of("011", "0011", "01111", "0111111"));
    Path table =
        table("compute", input, "--with=spanning_trees,edges,energy", "--output-format", format);
    assertThat(
            over(
                table,
                "SELECT max(spanning_trees), max(edges), round(max(energy)), round(avg(edges)) FROM"
                    + " graphs"))
        .containsExactly("16807,21,12.0,10.0");
    assertThat(
            select(
                "id",
                table(
                    "compute",
                    table,
                    "--with=spanning_trees",
                    "--where",
                    "input_spanning_trees BETWEEN 9 AND 200")))
        .containsExactly("g2");

    // Only the manifest can tell that these columns are numbers, here and one table later.
    query(
            "--input",
            input,
            "--output",
            out(),
            "--output-format",
            format,
            "SELECT 5 * n AS id, sequence, -spanning_trees AS k, array(spanning_trees)[0] * 2 AS"
                + " twice FROM graphs")
        .succeeded();
    assertThat(over(out(), "SELECT min(k), max(twice) FROM graphs"))
        .containsExactly("-16807,33614");
    assertThat(over(table("compute", out()), "SELECT min(k), max(twice) FROM graphs"))
        .containsExactly("-16807,33614");
  }

  @Test
  void oneFileOfATableHasThemToo() throws IOException {
    Path table = table("compute", graphs(List.of("011", "0011", "01111")), "--with=spanning_trees");
    assertThat(
            over(
                table + "/*.parquet",
                "SELECT max(spanning_trees), min(input_coefficients[1]) FROM graphs"))
        .containsExactly("125,-15");
  }

  @Test
  void soHasATableThatAQueryNamesByItsPath() {
    Path terms = table("compute", SAMPLE, "--layout=terms");
    Path values = table("evaluate", SAMPLE, "--at=9,10,1/2");
    String sql =
        "SELECT (SELECT max(t.coefficient) = max(array_max(coefficients)) FROM parquet.`%s` t JOIN"
            + " graphs USING (id)), max(x), -min(value) FROM parquet.`%s` WHERE id = 'triangle'";
    assertThat(over(SAMPLE, String.format(sql, terms, values))).containsExactly("true,10,27/8");
  }

  @Test
  void anInputsWordsStayWordsUnderTheNameOfANumber() throws IOException {
    Path input = file("in.csv", "sequence,rank,determinant\n01,gold,-1.0\n011,bronze,n/a\n");
    assertThat(
            over(
                input,
                "SELECT rank, determinant, determinant = -1, rank < 'c' FROM graphs ORDER BY rank"))
        .containsExactly("bronze,n/a,false,true", "gold,-1.0,true,false");
    String sum = "SELECT sum(determinant) FROM graphs";
    if (ANSI_OFF) {
      assertThat(over(input, sum)).containsExactly("-1");
    } else {
      query("--input", input, sum).failed(1, "'n/a' is used as a number");
    }
  }

  @Test
  void anAnswerIsStoredInPlainTypes() {
    String sql =
        "SELECT determinant * 2 AS d, determinant / 4 AS q, struct(coefficients) AS s FROM graphs"
            + " WHERE id = 'triangle'";
    query("--input", SAMPLE, sql, "--output", out()).succeeded();
    assertThat(select("d, typeof(d), q, typeof(q), s.coefficients", out()))
        .containsExactly("4|VARCHAR|0.5|DOUBLE|[-2, -3, 0, 1]");
    Path folder = dir.resolve("inserted");
    query("--input", SAMPLE, "INSERT OVERWRITE DIRECTORY '" + folder + "' USING parquet " + sql)
        .succeeded();
    assertThat(select("*", folder)).isEqualTo(select("*", out()));
  }

  @Test
  void aStatementWritesTextsToACatalog() throws IOException {
    assumeTrue(SPARK.version().startsWith("3."), "Iceberg has no runtime for this Spark");
    FileUtils.deleteDirectory(Path.of("target/lake/db/answers").toFile());
    String rows = "SELECT id, determinant FROM graphs WHERE n = ";
    query("--input", SAMPLE, "CREATE TABLE lake.db.answers USING iceberg AS " + rows + 2)
        .succeeded();
    query(
            "--input",
            SAMPLE,
            "WITH g AS (" + rows + "3) INSERT INTO lake.db.answers SELECT * FROM g")
        .succeeded();
    assertThat(SPARK.table("lake.db.answers").collectAsList())
        .map(row -> row.mkString(" "))
        .containsExactlyInAnyOrder("edge -1", "triangle 2");
  }

  @Test
  void aFrameOfValuesIsRefusedWithTheRemedy() {
    String sql = "SELECT count(*) OVER (ORDER BY %s RANGE 1 PRECEDING) FROM graphs WHERE n = 3";
    query("--input", SAMPLE, String.format(sql, "determinant")).failed(2, "Cast the exact number");
    assertThat(over(SAMPLE, String.format(sql, "double(determinant)"))).containsExactly("1");
  }

  @Test
  void aListOfTextsIsInTheOrderOfTheirNumbers() {
    assumeTrue(!SPARK.version().startsWith("3."), "listagg came with Spark 4");
    String list = "listagg(spanning_trees, ' ') WITHIN GROUP (ORDER BY spanning_trees)";
    assertThat(over(SAMPLE, "SELECT " + list + " FROM graphs WHERE n IN (3, 4)"))
        .containsExactly("3 8 16");
  }

  @Test
  void ansiModeIsTheUsersChoice() {
    Options options = Options.defaults().where("coefficients[4] = 1");
    SparkSession session = SPARK.newSession();
    session.conf().set("spark.sql.ansi.enabled", false);
    try (Computation kept =
        Threshpoly.compute(session.read().parquet("sample-data/graphs.parquet"), options)) {
      assertThat(kept.table().collectAsList())
          .map(row -> row.getString(0))
          .containsExactlyInAnyOrder("diamond", "k4");
    }
    // The caller's own SQL is not touched.
    assertThat(session.sql("SELECT 9223372036854775807 + 1").first().getLong(0))
        .isEqualTo(Long.MIN_VALUE);
    Outcome outcome = run("compute", SAMPLE, out(), "--where", "coefficients[4] = 1");
    if (ANSI_OFF) {
      outcome.succeeded();
    } else {
      outcome.failed(1, "--where cannot be decided", "get()");
    }
  }

  @Test
  void aFunctionOfThresholdGraphsWarnsElsewhere() throws IOException {
    String sql = "SELECT max(threshold_energy(sequence)) FROM graphs";
    assertThat(query("--max-n=3", "--family=chain", sql).succeeded().err())
        .contains("Warning: threshold_energy", "--family chain");
    assertThat(query("--max-n=3", sql).succeeded().err()).doesNotContain("Warning");
    Object[] options = {"--matrix=seidel", "--where=threshold_rank(sequence) = 2"};
    assertThat(run("compute", graphs(List.of("01")), out(), options).succeeded().err())
        .contains("Warning: threshold_rank", "--matrix seidel");
    assertThat(
            Outcome.of(
                    "enumerate",
                    "--max-n=2",
                    "--output",
                    dir.resolve("all"),
                    options[0],
                    options[1])
                .succeeded()
                .err())
        .contains("Warning: threshold_rank", "Done: 1 graph");
  }
}
