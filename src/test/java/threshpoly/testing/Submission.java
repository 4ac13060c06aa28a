package threshpoly.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkSubmit;
import org.apache.spark.deploy.SparkSubmitArguments;
import scala.Option;
import scala.Tuple2;
import scala.Tuple4;
import scala.collection.immutable.Map$;
import threshpoly.spark.catalyst.Scala;

/**
 * What the Spark on the test class path makes of a command line. Spark's own code reads it, but
 * stops before it would start a job or contact a cluster.
 *
 * @param jvm the Java options of the JVM that Spark's launcher would start
 * @param words the arguments of that JVM's main class, SparkSubmit
 * @param environment that JVM's environment
 */
public record Submission(List<String> jvm, List<String> words, Map<String, String> environment) {
  /** Does what spark-submit does, but prints the environment and the command that it would run. */
  private static final String SCRIPT =
      """
      #!/usr/bin/env bash
      set -a
      SPARK_HOME=${SPARK_HOME:-$(dirname "$0")/..}
      SPARK_SCALA_VERSION=2.13 HADOOP_CONF_DIR=$SPARK_HOME/conf
      [[ ! -f $SPARK_HOME/conf/spark-env.sh ]] || source "$SPARK_HOME/conf/spark-env.sh"
      for name in $(compgen -e); do
        case $name in SPARK_* | MASTER | DEPLOY_MODE | HADOOP_CONF_DIR) printf '%%s=%%s\\0' "$name" "${!name}" ;; esac
      done
      exec '%s' -XX:TieredStopAtLevel=1 -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \\
        org.apache.spark.deploy.SparkSubmit "$@"
      """;

  /** Makes a SPARK_HOME in a folder, and returns the environment that selects it. */
  public static Map<String, String> install(Path home) throws IOException {
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Path jar = Path.of(entry);
      if (jar.getFileName().toString().matches("spark-(launcher|common-utils).*")) {
        Files.createSymbolicLink(jars.resolve(jar.getFileName()), jar);
      }
    }
    Files.createDirectories(home.resolve("conf"));
    InstalledSpark.script(home.resolve("bin/spark-submit"), SCRIPT.formatted(InstalledSpark.JAVA));
    return new HashMap<>(
        Map.of(
            "SPARK_HOME",
            home.toString(),
            "SPARK_LOCAL_IP",
            "",
            "PATH",
            home.resolve("bin") + ":" + System.getenv("PATH")));
  }

  /** Reads what a command that ran that home's spark-submit has printed. */
  public static Submission of(Outcome outcome) {
    // The launcher begins with a line that holds one NUL.
    String[] halves = outcome.succeeded().out().split("\0\0\n", 2);
    Map<String, String> environment = new HashMap<>();
    for (String variable : halves[0].split("\0")) {
      String[] pair = variable.split("=", 2);
      environment.put(pair[0], pair[1]);
    }
    List<String> command = List.of(halves[1].split("\0"));
    int main = command.indexOf(SparkSubmit.class.getName());
    return new Submission(
        command.subList(0, main), command.subList(main + 1, command.size()), environment);
  }

  /** Returns Spark's reading of the words, the properties files and the environment. */
  public SparkSubmitArguments arguments() {
    scala.collection.immutable.Map<String, String> variables = Map$.MODULE$.empty();
    Object all = variables;
    for (Map.Entry<String, String> each : environment.entrySet()) {
      all = Scala.call(all, "$plus", new Tuple2<>(each.getKey(), each.getValue()));
    }
    return Scala.construct(SparkSubmitArguments.class, Scala.seq(words), all);
  }

  /**
   * What Spark would run next: the job itself, or its client for a cluster.
   *
   * @param arguments the arguments of that main class
   */
  public record Prepared(String mainClass, List<String> arguments, SparkConf conf) {}

  public Prepared prepare() {
    Properties before = (Properties) System.getProperties().clone();
    // With this, Spark does not ask for the jars of YARN and Kubernetes, which it needs only later.
    System.setProperty("spark.testing", "true");
    try {
      var prepared =
          (Tuple4<?, ?, ?, ?>)
              Scala.call(
                  new SparkSubmit(), "prepareSubmitEnvironment", arguments(), Option.empty());
      return new Prepared(
          (String) prepared._4(),
          Scala.list(prepared._1(), String.class),
          (SparkConf) prepared._3());
    } finally {
      System.setProperties(before);
    }
  }
}
