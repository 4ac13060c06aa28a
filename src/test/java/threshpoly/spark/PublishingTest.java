package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.spark.settings.Settings;
import threshpoly.spark.store.Destination;
import threshpoly.spark.store.Manifest;
import threshpoly.spark.store.StoredFile;
import threshpoly.spark.store.TableFolder;
import threshpoly.testing.Duck;
import threshpoly.testing.FaultyFileSystem.Fault;
import threshpoly.testing.FaultyFileSystem.Machine;
import threshpoly.testing.Outcome;
import threshpoly.testing.SparkTest;

/** What happens in and around an output folder while its table is replaced. */
class PublishingTest extends SparkTest {
  private static final Configuration CONF = SPARK.sparkContext().hadoopConfiguration();

  @Test
  void overwriteKeepsTheFolderAndAllInItThatIsNotOurs() throws IOException {
    Outcome.of("enumerate", "--max-n", 2, "--output", out()).succeeded();
    Files.setPosixFilePermissions(out(), PosixFilePermissions.fromString("rwxr-x---"));
    Object identity = Files.getAttribute(out(), "fileKey");
    List<Path> mine =
        List.of(
            file("out/README", "a"),
            file("out/n=2/plot.png", "b"),
            file("out/_rejected/why.txt", "c"),
            file("out/_unfinished/todo", "d"),
            file("out/old/part-00000.zstd.parquet", "e"));
    run("compute", graphs(List.of("011")), out(), "--overwrite").succeeded();
    assertThat(mine).allMatch(Files::exists);
    assertThat(out().resolve("n=1")).doesNotExist();
    assertThat(Files.getAttribute(out(), "fileKey")).isEqualTo(identity);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out())))
        .isEqualTo("rwxr-x---");
    Outcome.of("verify", "--table", out()).failed(1, "README is not in the manifest");

    Path extra = file("out/extra.parquet", "");
    assertThat(run("compute", graphs(List.of("01")), out(), "--overwrite").succeeded().err())
        .contains("Warning", "extra.parquet is not in the manifest");
    assertThat(extra).exists();
  }

  /** As with a mount point, or a parent that is not writable. */
  @Test
  void changesNothingButWhatIsInsideTheFolder() throws IOException {
    Files.createDirectories(out().resolve("lost+found"));
    Machine machine =
        new Machine(CONF, true)
            .when(
                operation ->
                    !operation.matches("(stat|list|open) .*|(half )?\\w+( \\S+/out/\\S+)+"),
                Fault.DIES);
    for (int max = 2; max <= 3; max++) {
      Outcome.of("enumerate", "--max-n", max, "--output", machine.locate(out()), "--resume")
          .succeeded();
    }
    run("compute", graphs(List.of("011")), machine.locate(out()), "--overwrite").succeeded();
    assertThat(machine.wasStruck()).isFalse();
    assertThat(select("sequence", table("compute", out()))).containsExactly("011");
  }

  @Test
  void readersOfALakeSeeNoUnfinishedWork() throws IOException {
    Path input = graphs(List.of("01", "011"));
    Path lake = dir.resolve("lake");
    run("compute", input, lake.resolve("day=1")).succeeded();
    Machine machine = new Machine(CONF, true).when(op -> op.contains("draft-"), Fault.DIES);
    run("compute", input, machine.locate(lake.resolve("day=2"))).failed(1, "injected");
    assertThat(SPARK.read().parquet(lake.toString()).count()).isEqualTo(2);
    assertThat(Duck.sql("SELECT count(*) FROM '%s/**/*.parquet'", lake)).containsExactly("2");
    assertThat(select("count(*)", table("determinant", lake))).containsExactly("2");
    Outcome.of("verify", "--table", lake.resolve("day=2")).failed(1, "not a finished table");
  }

  private void dieWhilePublishing() {
    Outcome.of("enumerate", "--max-n", 1, "--output", out()).succeeded();
    Machine machine =
        new Machine(CONF, true).when(op -> op.matches("rename .*/out/n=3/.*"), Fault.DIES);
    Outcome.of("enumerate", "--max-n", 3, "--output", machine.locate(out()), "--overwrite")
        .failed(1, "Nothing is lost");
  }

  @Test
  void halfATableIsNoInputUntilItIsRecovered() {
    dieWhilePublishing();
    for (Object input : List.of(out(), out() + "/*/*.parquet", out().resolve("n=2"), dir)) {
      run("compute", input, dir.resolveSibling(dir.getFileName() + "-other"))
          .failed(1, "not a finished table", "recover --table " + out());
    }
    assertThat(Outcome.of("recover", "--table", out()).succeeded().err())
        .contains("Finished publishing");
    assertThat(Outcome.of("verify", "--table", out()).succeeded().out()).startsWith("OK: 7 graphs");
    assertThat(out().resolve("_unfinished")).doesNotExist();
  }

  @Test
  void aLakeDoesNotLoseATableThatIsBetweenItsOldFilesAndItsNew() throws IOException {
    Path input = graphs(List.of("01", "011"));
    Path lake = dir.resolve("lake");
    run("compute", input, lake.resolve("day=1")).succeeded();
    run("compute", input, lake.resolve("day=2")).succeeded();
    Machine machine =
        new Machine(CONF, true).when(op -> op.matches("rename .*/attempts/.*"), Fault.DIES);
    run("compute", input, machine.locate(lake.resolve("day=2")), "--overwrite")
        .failed(1, "Nothing is lost");
    assertThat(Duck.sql("SELECT count(*) FROM '%s/**/*.parquet'", lake)).containsExactly("2");
    run("determinant", lake, out()).failed(1, "day=2 is not a finished table");
  }

  /** A sink with fixed names has a new file for each old one, which may be of any size. */
  @ParameterizedTest
  @ValueSource(strings = {"new", "n", "a longer new one"})
  void aFileIsReplacedUnderItsOwnNameWhereverARunDies(String text) throws IOException {
    for (int k = 1; ; k++) {
      Path table = dir.resolve("table-" + k);
      publishOneFile(table.toString(), "old");
      Machine machine = new Machine(CONF, false).at(k, Fault.DIES);
      catchThrowable(() -> publishOneFile(machine.locate(table), text));
      new TableFolder(CONF, table.toString()).recover(note -> {});
      boolean committed =
          machine.operations.stream()
              .limit(k - 1)
              .anyMatch(op -> op.matches("rename .*commit.json"));
      assertThat(table.resolve("data")).as("%d", k).hasContent(committed ? text : "old");
      if (!machine.wasStruck()) {
        assertThat(committed).isTrue();
        return;
      }
    }
  }

  private static void publishOneFile(String location, String text) throws IOException {
    try (Destination destination = new Destination(CONF, location, note -> {})) {
      destination.start();
      String staged = destination.staging("sink/data");
      try (OutputStream out = destination.folder.fs.create(destination.folder.resolve(staged))) {
        out.write(text.getBytes(StandardCharsets.UTF_8));
      }
      Manifest manifest = Manifest.of(Settings.Command.COMPUTE);
      manifest.putFiles(
          List.of(new StoredFile("data", text.length(), StoredFile.UNCOUNTED, staged)));
      destination.publish(manifest, false);
    }
  }

  /** The first run is still alive, and moves its last file in while another looks for it. */
  @Test
  void aFileThatIsOnItsWayIsNotTakenForLost() throws IOException {
    dieWhilePublishing();
    StoredFile last = new TableFolder(CONF, out().toString()).committed(null).files().get(2);
    assertThat(last.staged()).isNotNull();
    for (int k = 1; ; k++) {
      Path table = dir.resolve("table-" + k);
      FileUtils.copyDirectory(out().toFile(), table.toFile());
      Machine machine = new Machine(CONF, true);
      int at = k;
      machine.when(
          operation -> {
            if (machine.operations.size() == at) {
              table.resolve(last.staged()).toFile().renameTo(table.resolve(last.name()).toFile());
            }
            return false;
          },
          Fault.FAILS);
      new TableFolder(CONF, machine.locate(table)).recover(note -> {});
      assertThat(new TableFolder(CONF, table.toString()).manifest().files()).as("%d", k).hasSize(3);
      if (machine.operations.size() < k) {
        return;
      }
    }
  }

  /** The run that lags behind dies at its next operation, or at the one after, and so on. */
  @Test
  void aRunThatIsOvertakenWhileItRecoversLeavesTheManifest() throws IOException {
    dieWhilePublishing();
    int overtaken = 0;
    for (int k = 1; overtaken == k - 1; k++) {
      for (int more = 1; more <= 8; more++) {
        Path table = dir.resolve(k + "-" + more);
        FileUtils.copyDirectory(out().toFile(), table.toFile());
        TableFolder folder = new TableFolder(CONF, table.toString());
        Machine slow = new Machine(CONF, true);
        int at = k;
        int death = k + more;
        slow.when(
            operation -> {
              if (slow.operations.size() == at) {
                assertThatCode(() -> folder.recover(note -> {})).doesNotThrowAnyException();
              }
              return slow.operations.size() == death;
            },
            Fault.DIES);
        catchThrowable(() -> new TableFolder(CONF, slow.locate(table)).recover(note -> {}));
        if (slow.operations.size() >= k) {
          overtaken = k;
          assertThat(folder.manifest()).as(slow.operations.get(k - 1)).isNotNull();
          assertThat(folder.manifest().files()).hasSize(3);
          assertThat(folder.faults(folder.manifest().files())).isEmpty();
        }
      }
    }
    assertThat(overtaken).isGreaterThan(20);
  }

  @Test
  void ifAStagedFileIsLostTheOldTableComesBackAndResumeMendsTheNew() throws IOException {
    dieWhilePublishing();
    for (Path staged : files(out().resolve("_unfinished"), "")) {
      if (staged.getParent().endsWith("attempts")) {
        Files.delete(staged);
      }
    }
    Outcome.of("verify", "--table", out()).failed(1, "is missing", "recover --table");
    assertThat(Outcome.of("recover", "--table", out()).succeeded().err())
        .contains("cannot be published");
    assertThat(Outcome.of("verify", "--table", out()).succeeded().out()).startsWith("OK: 1 graph.");
    assertThat(out().resolve("_SUCCESS")).exists();
    Outcome.of("enumerate", "--max-n", 3, "--output", out(), "--resume").succeeded();
    assertThat(Outcome.of("verify", "--table", out()).succeeded().out()).startsWith("OK: 7 graphs");
  }

  /** Another run steps in before each operation of a publication, and finishes it. */
  @Test
  void twoRunsMayPublishOneTableAtOnce() throws IOException {
    Path input = graphs(List.of("011", "x"));
    run("compute", input, out(), "--on-error=skip").succeeded();
    TableFolder folder = new TableFolder(CONF, new Machine(CONF, true).locate(out()));
    AtomicInteger left = new AtomicInteger();
    int step = 0;
    do {
      left.set(++step);
      AtomicBoolean committed = new AtomicBoolean();
      Predicate<String> stepIn =
          operation -> {
            if (committed.get() && left.decrementAndGet() == 0) {
              assertThatCode(() -> folder.recover(note -> {})).doesNotThrowAnyException();
            }
            committed.compareAndSet(false, operation.matches("rename .*commit.json"));
            return false;
          };
      String location = new Machine(CONF, true).when(stepIn, Fault.FAILS).locate(out());
      run("compute", input, location, "--on-error=skip", "--overwrite").succeeded();
      assertThat(folder.faults(folder.manifest().files())).isEmpty();
      assertThat(files(out(), ".parquet")).hasSize(2);
    } while (left.get() <= 0);
    assertThat(step).isGreaterThan(20);
  }

  @Test
  void ofTwoRunsToOneOutputTheEarlierCannotPublish() throws IOException {
    try (Destination later = new Destination(new Configuration(), out().toString(), note -> {})) {
      try (Destination earlier = new Destination(new Configuration(), out().toString(), n -> {})) {
        earlier.start();
        later.start();
        assertThatThrownBy(() -> earlier.publish(Manifest.of(Settings.Command.COMPUTE), false))
            .hasMessageContaining("another run");
      }
      Manifest empty = Manifest.of(Settings.Command.COMPUTE);
      empty.putFiles(List.of());
      later.publish(empty, false);
    }
    assertThat(out().toFile().list()).containsExactlyInAnyOrder("_manifest.json", "_SUCCESS");
  }
}
