package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Map;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.testing.Duck;
import threshpoly.testing.Outcome;
import threshpoly.testing.Resources;
import threshpoly.testing.Snapshot;
import threshpoly.testing.SparkTest;

/** What a release wrote opens in every later one. */
class FormatVersionTest extends SparkTest {
  @BeforeEach
  void copyTheStoredFiles() throws IOException {
    FileUtils.copyDirectory(Resources.path("format-1").toFile(), dir.toFile());
  }

  @Test
  void verifiesTablesOfVersion1() {
    for (String table : new String[] {"graphs", "terms"}) {
      Outcome outcome =
          Outcome.of("verify", "--table", dir.resolve(table), "--input", dir.resolve("input.csv"));
      assertThat(outcome.succeeded().out()).startsWith("OK: 2 graphs");
    }
  }

  @Test
  void resumesAStateOfVersion1() {
    Outcome outcome = Outcome.of("enumerate", "--max-n", 5, "--output", out(), "--resume");
    assertThat(outcome.succeeded().err()).contains("Resuming at n = 3");
    assertThat(Outcome.of("verify", "--table", out()).succeeded().out())
        .startsWith("OK: 31 graphs");
  }

  private Path state() {
    return dir.resolve("_out.unfinished/run-2efce407-d369-40e5-94f3-8f9a90aa05da");
  }

  private void assertResumesTo31(String note) {
    Outcome outcome = Outcome.of("enumerate", "--max-n", 5, "--output", out(), "--resume");
    assertThat(outcome.succeeded().err()).contains(note);
    assertThat(Duck.sql("SELECT count(*), count(DISTINCT id) FROM '%s/*/*.parquet'", out()))
        .containsExactly("31|31");
    Outcome.of("verify", "--table", out()).succeeded();
    assertThat(dir.resolve("_out.unfinished")).doesNotExist();
  }

  private static Path move(Path from, Path to) throws IOException {
    Files.createDirectories(to.getParent());
    return Files.move(from, to);
  }

  @Test
  void resumesAStateThatAKilledAdoptionSplitInTwo() throws IOException {
    move(
        state().resolve("table/n=1"),
        state().resolveSibling("run-" + new UUID(0, 1) + "/table/n=1"));
    assertResumesTo31("Resuming at n = 3");
  }

  @Test
  void resumesAStateWhoseFilesHadBegunToArrive() throws IOException {
    move(state().resolve("table/n=1"), out().resolve("n=1"));
    Path done = files(state(), ".parquet").get(0);
    Files.copy(
        done, Files.createDirectory(state().resolve("table/n=3")).resolve(done.getFileName()));
    assertResumesTo31("Resuming at n = 3");
  }

  @Test
  void startsAgainIfTheFilesOfAStateAreNotWhatItCounted() throws IOException {
    Files.delete(files(state(), ".parquet").get(1));
    assertResumesTo31("starting again");
  }

  /** Format 1 moved the old table aside, and then the new one in. Either could stop half way. */
  @ParameterizedTest
  @ValueSource(strings = {"aside", "half aside", "half in"})
  void putsBackATableThatAKilledOverwriteHadMoved(String where) throws IOException {
    String part = "part-00000.zstd.parquet";
    Path aside = move(dir.resolve("graphs"), dir.resolve("_out.unfinished/replaced"));
    Files.writeString(aside.resolve("_notes.txt"), "mine");
    Files.setLastModifiedTime(aside.resolve(part), FileTime.fromMillis(1_000_000));
    Files.setLastModifiedTime(state().resolve("claim"), FileTime.fromMillis(2_000_000));
    if (where.equals("half aside")) {
      move(aside.resolve(part), out().resolve(part));
    } else if (where.equals("half in")) {
      file("out/" + part, "new".repeat(1000));
      file("out/part-00001.zstd.parquet", "new");
    }
    Map<String, String> before = Snapshot.of(dir);
    Outcome.of("verify", "--table", out()).failed(1, "recover --table");
    assertThat(Snapshot.of(dir)).isEqualTo(before);
    assertThat(Outcome.of("recover", "--table", out()).succeeded().err()).contains("Put back");
    Outcome.of("verify", "--table", out(), "--input", dir.resolve("input.csv")).succeeded();
    assertThat(out().toFile().list())
        .containsExactlyInAnyOrder(part, "_manifest.json", "_SUCCESS", "_notes.txt");
  }

  @Test
  void saysWhatItCannotCheckInVersion1AndOverwritesOnlyItsFiles() throws IOException {
    Path table = dir.resolve("graphs");
    assertThat(Outcome.of("verify", "--table", table).succeeded().out())
        .contains("Not checked: that each id has its own graph", "sizes of the files");
    Path sparks = file("graphs/part-00000-" + new UUID(0, 1) + "-c000.snappy.parquet", "mine");
    run("determinant", dir.resolve("input.csv"), table, "--overwrite").succeeded();
    assertThat(sparks).exists();
    assertThat(table.resolve("part-00000.zstd.parquet")).doesNotExist();
  }

  @Test
  void extendsAFinishedEnumerationOfVersion1() {
    Path table = dir.resolve("all");
    Outcome.of("verify", "--table", table).succeeded();
    Outcome outcome =
        Outcome.of(
            "enumerate",
            "--max-n=4",
            "--output",
            table,
            "--output-format=csv",
            "--output-option=header=false",
            "--with=edges",
            "--resume");
    assertThat(outcome.succeeded().err()).contains("Resuming at n = 4");
    assertThat(Outcome.of("verify", "--table", table).succeeded().out())
        .startsWith("OK: 15 graphs")
        .doesNotContain("Not checked");
  }

  @Test
  void opensTablesAndUnfinishedRunsOfVersion2() throws IOException {
    Path copy = dir.resolve("2");
    FileUtils.copyDirectory(Resources.path("format-2").toFile(), copy.toFile());
    Outcome resumed =
        Outcome.of("enumerate", "--max-n=4", "--output", copy.resolve("unfinished"), "--resume");
    assertThat(resumed.succeeded().err()).contains("Resuming at n = 3");
    // That release left old and new files side by side.
    Outcome.of("verify", "--table", copy.resolve("publishing"))
        .failed(1, "The committed table is right: 3 graphs", "recover --table");
    Outcome.of("recover", "--table", copy.resolve("publishing")).succeeded();
    Map.of("graphs", 9, "carried", 1, "unfinished", 15, "publishing", 3)
        .forEach(
            (table, graphs) ->
                assertThat(Outcome.of("verify", "--table", copy.resolve(table)).succeeded().out())
                    .startsWith("OK: " + graphs + " graph")
                    .doesNotContain("Not checked"));
  }

  @Test
  void refusesALaterVersion() throws IOException {
    Path manifest = dir.resolve("graphs/_manifest.json");
    Files.writeString(
        manifest,
        Files.readString(manifest).replace("\"format_version\" : 1", "\"format_version\" : 3"));
    Outcome.of("verify", "--table", manifest.getParent()).failed(1, "newer threshpoly");
  }
}
