package threshpoly.platforms;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.testing.Outcome;
import threshpoly.testing.SparkTest;

/** Hadoop's S3A against a real S3 server. */
class S3IT extends SparkTest {
  private static final Configuration CONF = SPARK.sparkContext().hadoopConfiguration();
  private static final AtomicInteger FOLDERS = new AtomicInteger();
  private static S3Server s3;
  private static FileSystem fs;

  private String out;

  @BeforeAll
  static void start(@TempDir Path home) throws Exception {
    s3 = new S3Server(home, CONF);
    fs = new org.apache.hadoop.fs.Path("s3a://bucket/").getFileSystem(CONF);
    Object client =
        fs.getClass().getMethod("getAmazonS3ClientForTesting", String.class).invoke(fs, "");
    client.getClass().getMethod("createBucket", String.class).invoke(client, "bucket");
  }

  @AfterAll
  static void stop() throws IOException {
    fs.close();
    s3.close();
  }

  @BeforeEach
  void newFolder() {
    out = "s3a://bucket/lake-" + FOLDERS.incrementAndGet() + "/day=2";
    s3.refuses = request -> false;
    s3.requests.clear();
  }

  /** The copies that the server made, but for those of manifests and commit records. */
  private static boolean copiesData(String request) {
    return request.matches("(?si).*x-amz-copy-source: (?!\\S*draft-).*");
  }

  private static long copies() {
    return s3.requests.stream().filter(S3IT::copiesData).count();
  }

  /** Cuts the process off from the server, from the k-th request of a kind on. */
  private static AtomicInteger dieAt(int k, Predicate<String> kind) {
    AtomicInteger seen = new AtomicInteger();
    s3.refuses = request -> seen.addAndGet(kind.test(request) ? 1 : 0) >= k;
    return seen;
  }

  private Outcome enumerate(int max, Object... more) {
    List<Object> words = new ArrayList<>(List.of("enumerate", "--max-n", max, "--output", out));
    words.addAll(List.of(more));
    return Outcome.of(words.toArray());
  }

  private void assertHolds(int graphs) {
    s3.refuses = request -> false;
    assertThat(Outcome.of("verify", "--table", out).succeeded().out())
        .startsWith("OK: " + graphs + " graph");
    assertThat(SPARK.read().parquet(out.replace("/day=2", "")).count()).isEqualTo(graphs);
  }

  @ParameterizedTest
  @ValueSource(strings = {"--output-format=parquet", "--output-option=compression=gzip"})
  void copiesEachFileOnceThroughKillsResumesAndAnExtension(String writer) throws IOException {
    dieAt(4, request -> request.matches("(?s)PUT \\S*state-.*"));
    enumerate(4, writer).failed(1, "403");
    dieAt(1, request -> request.matches("(?s)PUT \\S*state-.*"));
    enumerate(4, writer, "--resume").failed(1, "403");
    assertThat(copies()).isZero();
    s3.refuses = request -> false;
    assertThat(enumerate(4, writer, "--resume").succeeded().err()).contains("Resuming at n = 3");
    assertThat(enumerate(5, writer, "--resume").succeeded().err()).contains("Done: 31 graphs");
    assertThat(copies()).isEqualTo(5);
    assertHolds(31);
    assertThat(fs.exists(new org.apache.hadoop.fs.Path(out, "_unfinished"))).isFalse();
  }

  @Test
  void anOverwriteThatDiesAtAnyChangeToTheBucketLeavesOneTableWhole() throws IOException {
    Path two = graphs(List.of("01", "011"));
    Path three = Files.writeString(dir.resolve("three.txt"), "0\n00\n001\n");
    List<Long> outcomes = new ArrayList<>();
    for (int k = 1; ; k++) {
      newFolder();
      run("compute", two, out).succeeded();
      org.apache.hadoop.fs.Path mine = new org.apache.hadoop.fs.Path(out, "_notes.txt");
      fs.create(mine).close();
      AtomicInteger changes = dieAt(k, request -> request.matches("(?s)(PUT|DELETE) .*"));
      int status = run("compute", three, out, "--overwrite").status();
      s3.refuses = request -> false;
      assertThat(fs.globStatus(new org.apache.hadoop.fs.Path(out, "*.parquet"))).hasSizeLessThan(2);
      s3.requests.clear();
      Outcome.of("verify", "--table", out);
      assertThat(s3.requests)
          .isNotEmpty()
          .allMatch(request -> request.matches("(?s)(GET|HEAD) .*"));
      Outcome.of("recover", "--table", out).succeeded();
      Outcome.of("verify", "--table", out).succeeded();
      assertThat(fs.exists(new org.apache.hadoop.fs.Path(out, "_SUCCESS"))).isTrue();
      outcomes.add(SPARK.read().parquet(out).count());
      assertThat(outcomes.get(k - 1)).isIn(status == 0 ? List.of(3L) : List.of(2L, 3L));
      assertThat(fs.exists(mine)).isTrue();
      if (changes.get() < k) {
        break;
      }
    }
    assertThat(outcomes).isSorted().startsWith(2L).endsWith(3L);
  }

  @Test
  void oneRefusedCopyIsTriedAgainAndManyLeaveTheOldTable() {
    enumerate(2).succeeded();
    AtomicBoolean once = new AtomicBoolean(true);
    s3.refuses = request -> copiesData(request) && once.getAndSet(false);
    enumerate(3, "--overwrite").succeeded();
    assertThat(once).isFalse();
    assertHolds(7);

    // The old files cannot leave; and then they can, but a new one cannot arrive.
    for (int max = 4; max <= 5; max++) {
      String refused = max == 4 ? "(?s).*" : "(?s)PUT \\S*n%3D5.*";
      s3.refuses = request -> copiesData(request) && request.matches(refused);
      enumerate(max, "--overwrite").failed(1, "Nothing is lost");
      assertHolds((1 << (max - 1)) - 1);
      Outcome.of("recover", "--table", out).succeeded();
      assertHolds((1 << max) - 1);
    }
  }

  @Test
  void readsFromItAndKeepsADeltaTableThere() throws IOException {
    try (OutputStream object =
        fs.create(new org.apache.hadoop.fs.Path("s3a://bucket/in/at 12:30.parquet"))) {
      Files.copy(Path.of("sample-data/graphs.parquet"), object);
    }
    for (int round = 0; round < 2; round++) {
      s3.requests.clear();
      run("compute", "s3a://bucket/in/*", out, "--output-format=delta", "--overwrite").succeeded();
    }
    assertThat(s3.requests)
        .noneMatch(request -> copiesData(request) && request.contains("parquet"));
    assertThat(Outcome.of("verify", "--table", out).succeeded().out()).startsWith("OK: 9 graphs");
  }

  @Test
  void sparksWriterUsesTheCommitterThatTheSiteHasChosen() {
    SparkConf site = SPARK.sparkContext().conf();
    String protocol = "spark.sql.sources.commitProtocolClass";
    site.set(protocol, "org.apache.spark.internal.io.cloud.PathOutputCommitProtocol");
    CONF.set("fs.s3a.committer.name", "magic");
    try {
      enumerate(2, "--output-option=compression=gzip").succeeded();
    } finally {
      site.remove(protocol);
      CONF.unset("fs.s3a.committer.name");
    }
    assertThat(s3.requests).anyMatch(request -> request.contains("__magic"));
    assertThat(copies()).isEqualTo(2);
    assertHolds(3);
  }
}
