package threshpoly.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import threshpoly.testing.Outcome;
import threshpoly.testing.Shell;

/** One Spark application, and what its event log and its garbage collector say about it. */
final class SparkRun {
  static final class Stage {
    String name = "";
    double seconds;
    int tasks;
    double taskSeconds;
    double longestTask;
    long shuffleBytes;
    long messages;
  }

  final Outcome outcome;
  final Map<Integer, Stage> stages = new LinkedHashMap<>();
  final double wallSeconds;

  /** The driver's largest heap after a collection. */
  final long heapMegabytes;

  /** The same after a full one, which leaves only what is live. */
  final long liveMegabytes;

  /** The largest heap before a collection. */
  final long fullestMegabytes;

  private long firstJob = Long.MAX_VALUE;
  private long lastJob;

  /** Runs a launcher, which is given the settings for the logs, and then the other words. */
  SparkRun(Path dir, List<Object> launcher, Object... words) throws Exception {
    Path logs = Files.createTempDirectory(dir, "logs");
    Path gc = Files.createTempFile(dir, "gc", ".log");
    List<String> settings = new ArrayList<>();
    for (String setting :
        List.of("enabled=true", "compress=false", "rolling.enabled=false", "dir=" + logs)) {
      settings.addAll(List.of("--conf", "spark.eventLog." + setting));
    }
    List<Object> command = new ArrayList<>(List.of(launcher, settings));
    command.addAll(List.of(words));
    long start = System.nanoTime();
    try (Shell shell =
        new Shell(dir, Map.of("SPARK_SUBMIT_OPTS", "-Xlog:gc:file=" + gc), command.toArray())) {
      outcome = shell.finish().succeeded();
    }
    wallSeconds = (System.nanoTime() - start) / 1e9;
    heapMegabytes = largestHeap(gc, "->(\\d+)M\\(");
    fullestMegabytes = largestHeap(gc, "(\\d+)M->");
    liveMegabytes = largestHeap(gc, "Pause Full.*->(\\d+)M\\(");
    try (Stream<Path> files = Files.list(logs)) {
      for (String line :
          Files.readAllLines(
              files.filter(file -> !file.toString().endsWith(".crc")).findFirst().orElseThrow())) {
        read(new ObjectMapper().readTree(line));
      }
    }
  }

  private static long largestHeap(Path log, String size) throws IOException {
    return Pattern.compile(size)
        .matcher(Files.readString(log))
        .results()
        .mapToLong(found -> Long.parseLong(found.group(1)))
        .max()
        .orElse(0);
  }

  private void read(JsonNode event) {
    switch (event.path("Event").asText()) {
      case "SparkListenerJobStart" ->
          firstJob = Math.min(firstJob, event.path("Submission Time").asLong());
      case "SparkListenerJobEnd" -> lastJob = event.path("Completion Time").asLong();
      case "SparkListenerTaskEnd" -> {
        Stage stage = stages.computeIfAbsent(event.path("Stage ID").asInt(), id -> new Stage());
        double seconds =
            (event.at("/Task Metrics/Executor Deserialize Time").asDouble()
                    + event.at("/Task Metrics/Executor Run Time").asDouble())
                / 1e3;
        stage.messages +=
            event.at("/Task Metrics/Shuffle Write Metrics/Shuffle Records Written").asLong();
        stage.tasks++;
        stage.taskSeconds += seconds;
        stage.longestTask = Math.max(stage.longestTask, seconds);
        stage.shuffleBytes +=
            event.at("/Task Metrics/Shuffle Write Metrics/Shuffle Bytes Written").asLong();
      }
      case "SparkListenerStageCompleted" -> {
        JsonNode info = event.path("Stage Info");
        Stage stage = stages.computeIfAbsent(info.path("Stage ID").asInt(), id -> new Stage());
        stage.name = info.path("Stage Name").asText();
        stage.seconds =
            (info.path("Completion Time").asLong() - info.path("Submission Time").asLong()) / 1e3;
      }
      default -> {}
    }
  }

  double sum(ToDoubleFunction<Stage> measure) {
    return stages.values().stream().mapToDouble(measure).sum();
  }

  double taskSeconds() {
    return sum(stage -> stage.taskSeconds);
  }

  /** The quickest of several runs, each of which starts without a folder "out". */
  static SparkRun best(int runs, Path dir, List<Object> launcher, Object... words)
      throws Exception {
    SparkRun best = null;
    for (int i = 0; i < runs; i++) {
      FileUtils.deleteDirectory(dir.resolve("out").toFile());
      SparkRun next = new SparkRun(dir, launcher, words);
      best = best == null || next.wallSeconds < best.wallSeconds ? next : best;
    }
    return best;
  }

  /** From the start of the first Spark job to the end of the last. */
  double jobSeconds() {
    return (lastJob - firstJob) / 1e3;
  }

  static long bytes(Path table) throws IOException {
    try (Stream<Path> files = Files.walk(table)) {
      return files
          .filter(file -> file.toString().endsWith(".parquet"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }
}
