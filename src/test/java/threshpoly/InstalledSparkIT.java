package threshpoly;

import static org.assertj.core.api.Assertions.assertThat;
import static threshpoly.testing.Shell.SUBMIT;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import threshpoly.arith.Engine;
import threshpoly.testing.Duck;
import threshpoly.testing.Outcome;
import threshpoly.testing.Shell;

/** A SPARK_HOME of the user's own, with a standalone master and worker on the loopback address. */
class InstalledSparkIT {
  private static final Path SAMPLE = Path.of("sample-data/graphs.csv").toAbsolutePath();
  private static final Path JAR = Path.of("target/threshpoly.jar").toAbsolutePath();
  private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");
  private static final String KERNEL = "kernel    " + Engine.best().description();

  @TempDir Path dir;
  private Path home;
  private Path plain;
  private boolean sparkThree;
  private Map<String, String> env;

  /** Maven has Spark's jars but not its scripts. This one does what spark-submit does. */
  @BeforeEach
  void install() throws Exception {
    Path fetched = Shell.sparkHome(dir);
    home = Files.createDirectories(dir.resolve("spark/bin")).getParent();
    Files.createSymbolicLink(home.resolve("jars"), fetched.resolve("jars"));
    String script =
        """
        #!/usr/bin/env bash
        words=()
        while IFS= read -r -d '' word; do words+=("${word#$'\\n'}"); done < <(
          '%s' -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \\
            org.apache.spark.deploy.SparkSubmit --conf spark.ui.enabled=false "$@")
        exec "${words[@]:1}"
        """;
    plain = Files.writeString(home.resolve("bin/spark-submit"), script.formatted(JAVA));
    assertThat(plain.toFile().setExecutable(true)).isTrue();
    sparkThree = fetched.getFileName().toString().startsWith("spark-3");
    env =
        Map.of("SPARK_HOME", home.toString(), "SPARK_SCALA_VERSION", sparkThree ? "2.12" : "2.13");
  }

  private Outcome run(Object... words) throws Exception {
    try (Shell shell = new Shell(dir, env, words)) {
      return shell.finish().succeeded();
    }
  }

  private List<Object> job(String output) {
    return List.of(
        "compute", "--input", SAMPLE, "--distribute-above", 0, "--output", dir.resolve(output));
  }

  private Shell daemon(String name, Object... arguments) throws IOException {
    return new Shell(
        dir,
        env,
        JAVA,
        "-Xmx512m",
        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
        "-Dspark.master.rest.enabled=false",
        "-cp",
        home + "/jars/*",
        "org.apache.spark.deploy." + name,
        "--host",
        "127.0.0.1",
        "--webui-port",
        0,
        List.of(arguments));
  }

  @Test
  void runsOnAStandaloneClusterInBothDeployModes() throws Exception {
    int port;
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = socket.getLocalPort();
    }
    String url = "spark://127.0.0.1:" + port;
    try (Shell master = daemon("master.Master", "--port", port)) {
      master.await(() -> master.err().contains("ALIVE"));
      try (Shell worker =
          daemon("worker.Worker", "-c", 3, "-m", "4g", "-d", dir.resolve("work"), url)) {
        worker.await(() -> worker.err().contains("Successfully registered"));
        String own = "spark.executor.extraJavaOptions=-Duser.marker=1";
        assertThat(run(plain, "--master", url, "--conf", own, JAR, job("client")).err())
            .contains("Done: 9 graphs", KERNEL);
        assertThat(worker.err()).contains("-Duser.marker=1");
        String wait = "spark.standalone.submit.waitAppCompletion=true";
        run(SUBMIT, "--master", url, "--deploy-mode", "cluster", "--conf", wait, job("cluster"));
      }
    }
    for (String table : List.of("client", "cluster")) {
      assertThat(
              Duck.sql(
                  "SELECT coefficients FROM '%s/*.parquet' WHERE id = 'triangle'",
                  dir.resolve(table)))
          .containsExactly("[-2, -3, 0, 1]");
    }
  }

  @Test
  void aLocalRunGetsVectorsFromSubmitShOrSaysHowTo() throws Exception {
    assertThat(run(plain, JAR, job("plain")).err())
        .contains(sparkThree ? "scalar (for the vector path, add --add-modules" : KERNEL);
    assertThat(run(SUBMIT, "--driver-java-options", "-XshowSettings:vm", job("ours")).err())
        .contains("VM settings", KERNEL);
  }
}
