package threshpoly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static threshpoly.testing.Shell.SUBMIT;

import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.cli.Main;
import threshpoly.testing.InstalledSpark;
import threshpoly.testing.Outcome;
import threshpoly.testing.Shell;
import threshpoly.testing.Submission;

/** What submit.sh hands to Spark, as Spark reads it. No job runs, and no cluster is contacted. */
class SubmitIT {
  private static final String JAR = Path.of("target/threshpoly.jar").toAbsolutePath().toString();
  private static final String DRIVER_OPTIONS = "spark.driver.extraJavaOptions";
  private static final String OPENS = "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED";
  private static final String STANDALONE = "--master spark://127.0.0.1:7077 ";

  @TempDir Path dir;
  private Map<String, String> env;

  @BeforeEach
  void install() throws IOException {
    env = Submission.install(dir);
  }

  private Outcome run(Object... words) throws Exception {
    try (Shell shell = new Shell(dir, env, words)) {
      return shell.finish();
    }
  }

  /**
   * Submits a job. A word NAME=VALUE sets a variable, FILE:LINE adds a line to a file, and @FILE
   * names that file. The other words are options.
   */
  private Submission submit(String routes) throws Exception {
    List<String> options = new ArrayList<>();
    for (String word : routes.split(" +")) {
      assumeTrue(!word.matches("--[a-z-]+") || sparkHas(word), "this Spark has no " + word);
      if (word.matches("[A-Z_]+=.*")) {
        env.put(word.split("=")[0], word.split("=", 2)[1]);
      } else if (word.matches("[a-z.-]+:[^/].*")) {
        Path file = dir.resolve("conf/" + word.split(":")[0]);
        String before = Files.exists(file) ? Files.readString(file) : "";
        Files.writeString(file, before + word.split(":", 2)[1] + "\n");
      } else if (!word.isEmpty()) {
        options.add(word.replace("@", dir + "/conf/"));
      }
    }
    return Submission.of(run(SUBMIT, options, "compute"));
  }

  /** Returns every name in one of the two tables of Spark's launcher, "opts" or "switches". */
  private static List<String> table(String field) throws ReflectiveOperationException {
    var parser =
        Class.forName("org.apache.spark.launcher.SparkSubmitOptionParser").getDeclaredConstructor();
    parser.setAccessible(true);
    String[][] table = (String[][]) FieldUtils.readField(parser.newInstance(), field, true);
    return Stream.of(table).flatMap(Stream::of).toList();
  }

  private static boolean sparkHas(String option) throws ReflectiveOperationException {
    return table("opts").contains(option) || table("switches").contains(option);
  }

  /** Returns the words that spark-submit itself is given. */
  private List<String> passedOn(Object... words) throws Exception {
    InstalledSpark.script(dir.resolve("bin/spark-submit"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    return run(SUBMIT, List.of(words)).succeeded().out().lines().toList();
  }

  static List<String> optionsWithValues() throws ReflectiveOperationException {
    return table("opts");
  }

  static List<String> switches() throws ReflectiveOperationException {
    return table("switches");
  }

  /** The value is the name of a command, so an option that submit.sh does not list fails here. */
  @ParameterizedTest
  @MethodSource("optionsWithValues")
  void knowsEachOfSparksOptions(String name) throws Exception {
    List<List<Object>> spellings = new ArrayList<>(List.of(List.of(name, "query", "compute")));
    if (name.startsWith("--")) {
      spellings.add(List.of(name + "=query", "compute"));
    }
    for (List<Object> words : spellings) {
      switch (name) {
        case "--remote" -> run(SUBMIT, words).failed(2, "Spark Connect");
        case "--kill", "--status" -> assertThat(passedOn(words.toArray())).endsWith(name, "query");
        default -> assertThat(passedOn(words.toArray())).endsWith(name, "query", JAR, "compute");
      }
    }
  }

  /** A switch that submit.sh does not list would take "show" for its value. */
  @ParameterizedTest
  @MethodSource("switches")
  void knowsEachOfSparksSwitches(String name) throws Exception {
    switch (name) {
      case "-h", "--help" -> assertThat(passedOn(name)).anyMatch(line -> line.contains("COMMAND"));
      case "--version" -> assertThat(passedOn(name).get(0)).startsWith("threshpoly ");
      case "--usage-error" -> assertThat(passedOn(name)).endsWith(name);
      default -> {
        assertThat(passedOn(name, "compute")).endsWith(name, JAR, "compute");
        assertThat(passedOn(name, "show", "0011")).anyMatch(line -> line.contains("0011"));
      }
    }
  }

  @Test
  void anUnknownOptionGoesToSparkOrIsRefused() throws Exception {
    assertThat(passedOn("--vendor", "x", "--new", "compute"))
        .endsWith("--vendor", "x", "--new", JAR, "compute");
    run(SUBMIT, "--family", "chain", "show", "0101").failed(2, "--family");
    run(SUBMIT, "--master").failed(2, "--master needs a value");
  }

  @Test
  void aDriverIsKilledWithoutACommand() throws Exception {
    Outcome outcome = run(SUBMIT, List.of(STANDALONE.split(" ")), "--kill", "driver-1");
    assertThat(Submission.of(outcome).arguments().submissionToKill()).isEqualTo("driver-1");
  }

  @Test
  void sparkConnectIsRefusedByAnyRoute() throws Exception {
    run(SUBMIT, "-c", "spark.remote=local", "compute").failed(2, "Spark Connect");
    env.put("SPARK_REMOTE", "local");
    run(SUBMIT, "compute").failed(2, "Spark Connect");
  }

  /** Asserts that Spark finds this master, and that submit.sh has acted on the same one. */
  private static void assertMaster(Submission submission, String master) {
    var arguments = submission.arguments();
    boolean local = master.startsWith("local");
    assertThat(arguments.master()).isEqualTo(master);
    assertThat(submission.environment()).containsEntry("SPARK_LOCAL_IP", local ? "127.0.0.1" : "");
    assertThat(arguments.driverMemory()).isEqualTo(local ? "4g" : null);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          local[*] | ''
          yarn  | MASTER=yarn
          yarn  | MASTER=local spark-env.sh:MASTER=yarn
          yarn  | MASTER=local spark-defaults.conf:spark.master=yarn
          local | MASTER=local spark-defaults.conf:spark.master=yarn a:spark.x=1 --properties-file @a
          yarn  | a:spark.master=local b:spark.master=yarn --properties-file @a --properties-file @b
          yarn  | spark-defaults.conf:spark.master=yarn a:spark.x=1 --properties-file @a --load-spark-defaults
          local | spark-defaults.conf:spark.master=yarn a:spark.master=local --load-spark-defaults --properties-file @a
          yarn  | spark-defaults.conf:spark.master=yarn a:spark.x=1 --extra-properties-file @a
          yarn  | a:spark.master=yarn b:spark.master=local --extra-properties-file @a --properties-file @b
          yarn  | a:spark.master=local b:spark.master=yarn --extra-properties-file @a --extra-properties-file @b
          local | a:spark.master=yarn -c spark.master=local --extra-properties-file @a
          yarn  | a:spark.master=local --conf=spark.master=yarn --properties-file @a
          yarn  | --master yarn --conf spark.master=local
          local | --master=yarn --master=local -c spark.master=yarn
          """)
  void findsTheMasterThatSparkWillUse(String master, String routes) throws Exception {
    assertMaster(submit(routes), master);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          true  | --deploy-mode cluster -c spark.submit.deployMode=client
          false | --deploy-mode client -c spark.submit.deployMode=cluster
          true  | --conf spark.submit.deployMode=cluster
          true  | spark-defaults.conf:spark.submit.deployMode=cluster
          true  | DEPLOY_MODE=cluster
          false | DEPLOY_MODE=cluster -c spark.submit.deployMode=client
          """)
  void opensTheJdkToAStandaloneDriver(boolean cluster, String routes) throws Exception {
    SparkConf conf = submit(STANDALONE + routes).prepare().conf();
    assertThat(conf.get("spark.submit.deployMode")).isEqualTo(cluster ? "cluster" : "client");
    assertThat(conf.get(DRIVER_OPTIONS, "").contains(OPENS)).isEqualTo(cluster);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-c spark.driver.extraJavaOptions=-Dlost --driver-java-options -Dkept",
        "--driver-java-options -Dlost -c spark.driver.extraJavaOptions=-Dkept",
        "a:spark.driver.extraJavaOptions=-Dkept --extra-properties-file @a"
      })
  void keepsThatDriversOwnOptions(String routes) throws Exception {
    assertThat(
            submit(STANDALONE + "--deploy-mode cluster " + routes)
                .prepare()
                .conf()
                .get(DRIVER_OPTIONS))
        .startsWith("-Dkept --add-opens");
  }

  /** KEY stands for the driver's Java options, the one value that submit.sh must copy whole. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        " \t\fKEY \t: -Da=b:c  \r\n",
        "KEY=-Dlost\rKEY -Da\r! KEY=-Dlost\r",
        "KEY -Da \\\r\n   -Db \\\n #c\n",
        "# a comment \\\nKEY=-Da\\\\\nspark.x=1",
        "KEY=-Da\nspark.x=\\\n  KEY=-Dlost\nKEY.more=-Dlost\nspark_driver_extraJavaOptions=-Dlost",
        "spark\\.driver.extra\\\n  Java\\u004fptions=-Da\\=b\\:c\\t-Dd=*\\\\\\\\e\\",
        "KEY==-Da\\\n\nspark.x=1",
        "KEY=-Dlost\nKEY\n"
      })
  void readsAPropertiesFileAsJavaDoes(String pattern) throws Exception {
    String text = pattern.replace("KEY", DRIVER_OPTIONS);
    Files.writeString(dir.resolve("conf/spark-defaults.conf"), text);
    Properties expected = new Properties();
    expected.load(new StringReader(text));
    assertThat(submit(STANDALONE + "--deploy-mode cluster").arguments().driverExtraJavaOptions())
        .startsWith(expected.getProperty(DRIVER_OPTIONS).trim() + " --add-opens");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--driver-memory 700m",
        "-c spark.driver.memory=700m",
        "a:spark.driver.memory=700m --properties-file @a",
        "a:spark.driver.memory=700m --extra-properties-file @a",
        "spark-defaults.conf:spark.driver.memory:700m",
        "spark-env.sh:SPARK_DRIVER_MEMORY=700m",
        "SPARK_MEM=700m"
      })
  void ourHeapYields(String routes) throws Exception {
    assertThat(submit(routes).jvm()).contains("-Xmx700m").doesNotContain("-Xmx4g");
  }

  /** Spark reads the variable itself where the setting is absent. */
  @ParameterizedTest
  @CsvSource({
    "2048m, ''",
    "700m, --executor-memory 700m -c spark.executor.memory=800m",
    "700m, --conf spark.executor.memory=700m",
    "700m, spark-defaults.conf:spark.executor.memory=700m",
    "absent, SPARK_EXECUTOR_MEMORY=700m"
  })
  void aLocalClustersExecutorsGetTheirWorkersMemoryOrWhatWasAsked(String memory, String routes)
      throws Exception {
    SparkConf conf = submit("--master local-cluster[2,1,2048] " + routes).prepare().conf();
    assertThat(conf.get("spark.executor.memory", "absent")).isEqualTo(memory);
  }

  @ParameterizedTest
  @CsvSource({
    "spark.ui.enabled, SPARK_SUBMIT_OPTS=-Dspark.ui.enabled=true",
    "spark.ui.enabled, --driver-java-options -Dspark.ui.enabled=true",
    "spark.driver.defaultJavaOptions, spark-defaults.conf:spark.driver.defaultJavaOptions",
    "Tier4CompileThreshold, MASTER=yarn JAVA_TOOL_OPTIONS=-XX:Tier4CompileThreshold=9000",
    "Tier4CompileThreshold, MASTER=yarn java-opts:-XX:Tier4CompileThreshold=9000"
  })
  void ourOtherDefaultsYield(String name, String routes) throws Exception {
    String master = routes.startsWith("MASTER=yarn") ? "MASTER=yarn" : "";
    assertThat(submit(master).words()).anyMatch(word -> isForTheDriver(word, name));
    assertThat(submit(routes).words()).noneMatch(word -> isForTheDriver(word, name));
  }

  private static boolean isForTheDriver(String setting, String name) {
    return setting.startsWith(name + "=")
        || (setting.startsWith("spark.driver.defaultJavaOptions=") && setting.contains(name));
  }

  @Test
  void theSitesScriptKnowsSparksHomeAndMayChooseAnAddress() throws Exception {
    env.remove("SPARK_HOME");
    Files.writeString(dir.resolve("conf/spark-env.sh"), "source \"$SPARK_HOME/more.sh\"\n");
    Files.writeString(
        dir.resolve("more.sh"), "SPARK_MEM=700m SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-localhost}\n");
    Submission submission = submit("");
    assertThat(submission.jvm()).contains("-Xmx700m");
    assertThat(submission.environment()).containsEntry("SPARK_LOCAL_IP", "localhost");
  }

  @Test
  void readsAFileInAnotherEncodingAndEscapesBeyondAscii() throws Exception {
    env.put("LC_ALL", "C.UTF-8");
    Files.writeString(
        dir.resolve("conf/spark-defaults.conf"),
        "# caf\u00e9\n" + DRIVER_OPTIONS + " -Da=\\u00e9\\u20ac\n",
        StandardCharsets.ISO_8859_1);
    assertThat(
            passedOn("--master", "spark://127.0.0.1:7077", "--deploy-mode", "cluster", "compute"))
        .anyMatch(word -> word.startsWith("-Da=\u00e9\u20ac --add-opens"));
  }

  @Test
  void aWrapperThatHidesTheSitesSettingsGetsNoneOfOurs() throws Exception {
    Files.move(dir.resolve("jars"), dir.resolve("elsewhere"));
    for (String master : List.of("local", "local-cluster[1,1,2048]", "spark://127.0.0.1:7077")) {
      assertThat(passedOn("--master", master, "--deploy-mode", "cluster", "compute"))
          .containsExactly("--master", master, "--deploy-mode", "cluster", JAR, "compute");
    }
  }

  static Stream<String> commandsOfTheManual() throws IOException {
    return Examples.blocks("docs/cluster.md", "bash").stream()
        .flatMap(block -> Stream.of(block.code().split("\n\n")));
  }

  @ParameterizedTest
  @MethodSource("commandsOfTheManual")
  void sparkAcceptsTheCommandsOfTheManual(String command) throws Exception {
    Files.createSymbolicLink(dir.resolve("submit.sh"), SUBMIT);
    Submission.Prepared prepared = Submission.of(run("bash", "-c", command)).prepare();
    List<String> all = new ArrayList<>(List.of(prepared.mainClass()));
    all.addAll(prepared.arguments());
    assertThat(all).contains(Main.class.getName(), "--output");
    if (command.contains("k8s://")) {
      // Spark's client for Kubernetes can send a jar on this machine only through that folder.
      String jar = all.get(all.indexOf("--primary-java-resource") + 1);
      boolean uploads = prepared.conf().contains("spark.kubernetes.file.upload.path");
      assertThat(jar).isEqualTo(uploads ? "file:" + JAR : "local:///opt/threshpoly.jar");
    }
  }
}
