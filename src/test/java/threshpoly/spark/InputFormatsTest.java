package threshpoly.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import threshpoly.testing.Duck;
import threshpoly.testing.Outcome;
import threshpoly.testing.Resources;
import threshpoly.testing.Sequences;
import threshpoly.testing.SparkTest;

/** Compression, pipes, JSON's types, and the Parquet that Spark does not take as it is. */
class InputFormatsTest extends SparkTest {
  private static final List<String> ALL = Sequences.all(10);
  private static final byte[] CSV = ("sequence\n" + String.join("\n", ALL) + "\n").getBytes(UTF_8);

  private void assertWholeOrRefused(Path file) throws IOException {
    assertThat(select("sequence", table("compute", file))).isEqualTo(ALL);
    byte[] bytes = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
    assertThat(
            run("compute", file, out(), "--on-error=skip")
                .failed(1, file.getFileName().toString())
                .err())
        .doesNotContain("--verbose");
  }

  @ParameterizedTest
  @CsvSource({
    "in.csv.zst, zstd",
    "in.csv.xz, xz",
    "in.csv.lz4, lz4-framed",
    "in.csv.bz2, bzip2",
    "in, gz"
  })
  void readsCompressedTextUnlessItIsCutOff(String name, String codec)
      throws IOException, CompressorException {
    try (OutputStream out =
        new CompressorStreamFactory()
            .createCompressorOutputStream(codec, Files.newOutputStream(dir.resolve(name)))) {
      out.write(CSV);
    }
    assertWholeOrRefused(dir.resolve(name));
  }

  private Path zip(String... names) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(dir.resolve("in.zip")))) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(name.endsWith("/") ? new byte[0] : CSV);
      }
    }
    return dir.resolve("in.zip");
  }

  @Test
  void readsAnArchiveOfOneFile() throws IOException {
    assertWholeOrRefused(zip("graphs/", "graphs/a.csv", "__MACOSX/._a.csv"));
    run("compute", zip("a.csv", "b.csv"), out()).failed(1, "in.zip", "several files; unpack it");
  }

  private static Outcome piped(byte[] bytes, Object... arguments) {
    InputStream before = System.in;
    System.setIn(new ByteArrayInputStream(bytes));
    try {
      return Outcome.of(arguments);
    } finally {
      System.setIn(before);
    }
  }

  @Test
  void readsStandardInput() throws IOException {
    byte[] nauty = Files.readAllBytes(Resources.path("geng-7.g6"));
    piped(
            nauty,
            "compute",
            "--input",
            "-",
            "--notation=graph6",
            "--on-error=skip",
            "--output",
            out())
        .succeeded();
    assertThat(select("sequence", out())).isEqualTo(Sequences.all(7));
    piped(nauty, "verify", "--input", "-", "--table", out()).succeeded();
    Object[] query = {
      "query", "--input", "-", "--output-format=csv", "SELECT sum(n) AS s FROM graphs"
    };
    piped(nauty, query).failed(1, "standard input, line 1", "--notation graph6");
    piped(new byte[0], query).failed(1, "standard input is empty");
    assertThat(piped(CSV, query).out()).contains("5120");
    assertThat(piped("{\"seq\": \"0^{77}\"}".getBytes(UTF_8), query).out()).contains("77");
    assertThat(piped(Files.readAllBytes(Path.of("sample-data/graphs.parquet")), query).out())
        .isEqualTo(
            Outcome.of("query", "--input", "sample-data/graphs.parquet", query[3], query[4]).out());
    assertThat(
            piped(Outcome.of("show", "0101").out().getBytes(UTF_8), "identify", "--polynomial", "-")
                .out())
        .isEqualToIgnoringNewLines("0101");
  }

  @Test
  void jsonHasTheTypesThatSparkInfersUnlessANumberWouldChange() throws IOException {
    Path input =
        file(
                "in/day=1/a.jsonl",
                """
                {"id":1,"sequence":"01","real":1,"big":1,"flag":true,"list":[1,null],"inner":{"b":[0.30000000000000004],"a":"x"},"mixed":[1],"none":null}
                {"id":2,"sequence":"0","real":2.5e-3,"big":123456789012345678901,"list":[],"inner":{"c":1},"mixed":"y"}
                """)
            .getParent()
            .getParent();
    Path ours = table("compute", input);
    Path sparks = table("compute", input, "--input-option", "multiLine=false");
    assertThat(SPARK.read().parquet(ours.toString()).schema())
        .isEqualTo(SPARK.read().parquet(sparks.toString()).schema());
    assertThat(select("*", ours)).isEqualTo(select("*", sparks));
    Path fine = file("fine.jsonl", "{\"sequence\":\"0\",\"x\":0.12345678901234567891,\"y\":1e400}");
    assertThat(select("x, y", table("compute", fine)))
        .containsExactly("0.12345678901234567891|1e400");
  }

  @Test
  void splitsJsonLinesAndKeepsABrokenOne() throws IOException {
    List<String> all = Sequences.all(13);
    Path input =
        file(
            "in.jsonl",
            all.stream()
                .map(s -> "{\"sequence\": \"" + s + "\"}\n")
                .collect(Collectors.joining("", "", "{\"seq")));
    Path table = table("compute", input, "--on-error=skip");
    assertThat(select("sequence", table)).isEqualTo(all);
    assertThat(select("cause, record", table.resolve("_rejected")))
        .containsExactly("the JSON is cut off|{\"seq");
  }

  @Test
  void damagedJsonGivesATableOrOurOwnError() throws IOException {
    Random random = new Random(16);
    String marks = "\"\\,:[]{}\n1e-.";
    for (int round = 0; round < 24; round++) {
      StringBuilder text =
          new StringBuilder(
              round % 2 == 0
                  ? "{\"id\":1,\"seq\":\"01\"}\n{\"id\":2,\"seq\":[0,1]}\n"
                  : "[\n{\"id\":1,\"seq\":\"01\"},\n{\"seq\":[0,1]}]");
      text.setCharAt(random.nextInt(text.length()), marks.charAt(random.nextInt(marks.length())));
      assertThat(
              run(
                      "determinant",
                      file("in.json", text.toString()),
                      out(),
                      "--overwrite",
                      "--on-error=skip")
                  .err())
          .as(text.toString())
          .containsAnyOf("Done: ", "in.json", "the input has no")
          .doesNotContain("--verbose", "Exception");
    }
  }

  @Test
  void seesAMatrixThatIsLargerThanTheFirstLook() throws IOException {
    String sequence = Sequences.random(400, 1);
    Path input =
        file(
            "in.txt",
            IntStream.range(0, 400)
                .mapToObj(
                    i ->
                        IntStream.range(0, 400)
                            .mapToObj(j -> i == j ? "0" : "" + sequence.charAt(Math.max(i, j)))
                            .collect(Collectors.joining(" ")))
                .collect(Collectors.joining("\n")));
    run("compute", input, out()).failed(1, "--notation matrix");
    assertThat(select("sequence", table("compute", input, "--notation=matrix")))
        .containsExactly(sequence);
  }

  private Path parquet(String name, String columns, String codec) throws IOException {
    Path file = file(name, "");
    Duck.sql("COPY (SELECT %s) TO '%s' (COMPRESSION %s)", columns, file, codec);
    return file;
  }

  @Test
  void takesOrExplainsTheParquetOfOtherWriters() throws IOException {
    run("compute", parquet("b.parquet", "'01' AS sequence", "brotli"), out())
        .failed(1, "b.parquet is compressed with Brotli", "zstd");
    run("compute", parquet("u.parquet", "'01' AS sequence, uuid() AS key", "zstd"), out())
        .failed(1, "u.parquet: column 'key' is a uuid");
    Path nanos =
        parquet(
            "n.parquet",
            "'01' AS sequence, '1970-01-01 00:00:01.000000002'::TIMESTAMP_NS AS seen",
            "zstd");
    assertThat(run("compute", nanos, out()).succeeded().err())
        .contains("'seen' is a timestamp in nanoseconds");
    assertThat(select("seen", out())).containsExactly("1000000002");
    parquet("in/a.parquet", "'a' AS id, '01' AS sequence", "zstd");
    parquet("in/b.parquet", "7 AS graph_id, [0, 0] AS seq", "zstd");
    assertThat(select("id, sequence", table("compute", dir.resolve("in"))))
        .containsExactly("7|00", "a|01");
    parquet("in/c.parquet", "8 AS id, '0' AS sequence", "zstd");
    run("compute", dir.resolve("in"), dir.resolve("other"))
        .failed(1, "column 'id' is text in", "a.parquet, but int32 in");
  }

  @Test
  void identifyReadsListsInEitherOrderAndSignAndSpelledPolynomials() throws IOException {
    Path input =
        file(
            "in.csv", "id,polynomial\na,1 0 -3 -2\nb,2 3 0 -1\nc,(t + 1)^2 (t - 2)\nd,1 0 -3 -1\n");
    assertThat(select("id, n, sequence", table("identify", input)))
        .containsExactly("a|3|011", "b|3|011", "c|3|011", "d|3|null");
  }
}
