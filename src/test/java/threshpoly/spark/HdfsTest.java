package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import threshpoly.testing.Outcome;
import threshpoly.testing.Sequences;
import threshpoly.testing.SparkTest;

class HdfsTest extends SparkTest {
  @Test
  void computesOverwritesResumesAndVerifiesOnHdfs() throws IOException {
    Configuration conf = new Configuration();
    conf.set("dfs.replication", "1");
    try (MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(conf, dir.resolve("dfs").toFile()).build()) {
      FileSystem fs = cluster.getFileSystem();
      String root = "hdfs://127.0.0.1:" + cluster.getNameNodePort();
      fs.copyFromLocalFile(new Path(graphs(Sequences.all(14)).toUri()), new Path("/in/graphs.csv"));

      run(
              "compute",
              root + "/in/*.csv",
              root + "/out",
              "--layout",
              "terms",
              "--output-format",
              "csv")
          .succeeded();
      Outcome.of("verify", "--table", root + "/out", "--input", root + "/in").succeeded();
      run("compute", root + "/in", root + "/out").failed(1, "--overwrite");
      run("compute", root + "/in", root + "/in/out").failed(1, "overlaps");
      run("compute", root + "/in", root + "/out", "--overwrite").succeeded();
      assertThat(SPARK.read().parquet(root + "/out").count()).isEqualTo(8192);
      Outcome.of("enumerate", "--max-n", 3, "--output", root + "/all").succeeded();
      Outcome.of("enumerate", "--max-n", 5, "--output", root + "/all", "--resume").succeeded();
      assertThat(Outcome.of("verify", "--table", root + "/all").succeeded().out())
          .startsWith("OK: 31 graphs");
      assertThat(fs.listStatus(new Path("/")))
          .extracting(status -> status.getPath().getName())
          .containsExactly("all", "in", "out");
    }
  }
}
