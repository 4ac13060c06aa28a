package threshpoly.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A child process, with its output in files. Closing kills it and all that it started. */
public final class Shell implements AutoCloseable {
  public static final Path SUBMIT = Path.of("submit.sh").toAbsolutePath();

  /** Against a hang; no test depends on how fast something is. */
  private static final long PATIENCE_MINUTES = 15;

  private final Process process;
  private final Path out;
  private final Path err;

  public Shell(Path folder, Map<String, String> environment, Object... words) throws IOException {
    out = Files.createTempFile("threshpoly", ".out");
    err = Files.createTempFile("threshpoly", ".err");
    List<String> command = new ArrayList<>();
    for (Object word : words) {
      if (word instanceof List<?> several) {
        several.forEach(each -> command.add(each.toString()));
      } else {
        command.add(word.toString());
      }
    }
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().remove("SPARK_HOME");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder
        .environment()
        .put("THRESHPOLY_CACHE", Path.of("target/spark").toAbsolutePath().toString());
    builder.environment().putAll(environment);
    process = builder.start();
  }

  /** Runs a command to its end. A List stands for several words. */
  public static Outcome run(Path folder, Object... words) throws IOException, InterruptedException {
    try (Shell shell = new Shell(folder, Map.of(), words)) {
      return shell.finish();
    }
  }

  /** The jars of the Spark that submit.sh fetches, in a folder "jars" below the one returned. */
  public static Path sparkHome(Path scratch) throws IOException, InterruptedException {
    Outcome outcome = run(scratch, SUBMIT, "enumerate", "--max-n", 99);
    String version =
        System.getenv()
            .getOrDefault("THRESHPOLY_SPARK", Runtime.version().feature() < 22 ? "3." : "4.");
    try (var homes =
        Files.newDirectoryStream(
            Path.of("target/spark").toAbsolutePath(), "spark-" + version + "*")) {
      outcome.failed(2, "the limit is");
      return homes.iterator().next();
    }
  }

  /** A jar of the test classes in one class's package, for Spark to run. */
  public static Path jarOf(Class<?> type, Path folder) throws IOException, InterruptedException {
    Path jar = folder.resolve(type.getPackageName() + ".jar");
    Path classes = Path.of("target/test-classes").toAbsolutePath();
    run(folder, "jar", "cf", jar, "-C", classes, type.getPackageName().replace('.', '/'))
        .succeeded();
    return jar;
  }

  public Process process() {
    return process;
  }

  /** Standard error so far. */
  public String err() {
    try {
      return Files.readString(err);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until something holds, and fails if the process ends first. */
  public void await(BooleanSupplier condition) throws InterruptedException {
    for (long waited = 0; !condition.getAsBoolean(); waited += 20) {
      if (!process.isAlive() || waited > TimeUnit.MINUTES.toMillis(PATIENCE_MINUTES)) {
        throw new AssertionError("what was awaited did not happen: " + err());
      }
      Thread.sleep(20);
    }
  }

  public Outcome finish() throws IOException, InterruptedException {
    if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
      throw new AssertionError("the process hangs: " + err());
    }
    return new Outcome(process.exitValue(), Files.readString(out), err());
  }

  @Override
  public void close() throws IOException {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
    Files.delete(out);
    Files.delete(err);
  }
}
