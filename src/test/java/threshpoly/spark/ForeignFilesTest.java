package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import threshpoly.testing.Outcome;
import threshpoly.testing.Resources;
import threshpoly.testing.Snapshot;
import threshpoly.testing.SparkTest;

/**
 * Neither a table's own metadata nor a link in it leads a run to a file that is not the table's.
 */
class ForeignFilesTest extends SparkTest {
  private static void edit(Path file, String pattern, String replacement) throws IOException {
    String text = Files.readString(file);
    assertThat(text).containsPattern(pattern);
    Files.writeString(file, text.replaceFirst(pattern, replacement));
  }

  private Outcome enumerate(int max, String option) {
    return Outcome.of("enumerate", "--max-n", max, "--output", out(), option);
  }

  private void copy(String resource, Path to) throws IOException {
    FileUtils.copyDirectory(Resources.path(resource).toFile(), to.toFile());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(\"bytes\"); \"staged\": \"../mine.txt\", $1; not where a run stages",
        "n=1/[^\"]*; ../mine.txt; not in its folder",
        "n=1/[^\"]*; /mine.txt; not in its folder",
        "n=1/[^\"]*; _mine.txt; not a file of the table",
        "n=1/([^\"]*); n=2/$1; shares its name",
        "\"files\"; \"file\"; no list of files"
      })
  void aManifestNamesOnlyTheTablesFiles(String pattern, String replacement, String cause)
      throws IOException {
    enumerate(2, "--resume").succeeded();
    file("mine.txt", "mine");
    file("out/_mine.txt", "mine");
    Path manifest = out().resolve("_manifest.json");
    edit(manifest, pattern, replacement);
    Map<String, String> before = Snapshot.of(dir);
    enumerate(3, "--resume").failed(1, manifest + " is damaged", cause);
    enumerate(3, "--overwrite").failed(1, manifest + " is damaged", cause);
    Outcome.of("verify", "--table", out()).failed(1, manifest + " is damaged", cause);
    assertThat(Snapshot.of(dir)).isEqualTo(before);
  }

  /** These records have no checksum, so it is their lists that are refused. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(\"old_files\" : \\[); $1\"../mine.txt\",; not in its folder",
        "(\"old_files\" : \\[); $1\"_mine.txt\",; not a file of the table",
        "(\"old_files\" : \\[)[^\\]]*; $1; all the files of the old table",
        "_unfinished/[^\"]*; ../mine.txt; not where a run stages",
        "attempts/[^\"]*; ../../../mine.txt; not where a run stages",
        "(?s)\"files\".*; ''; cut off"
      })
  void aCommitRecordDoesToo(String pattern, String replacement, String cause) throws IOException {
    copy("format-2/publishing", out());
    file("mine.txt", "mine");
    file("out/_mine.txt", "mine");
    Path record = files(out(), "commit.json").get(0);
    edit(record, pattern, replacement);
    Map<String, String> before = Snapshot.of(dir);
    enumerate(2, "--resume").failed(1, record + " is damaged", cause);
    for (String command : List.of("verify", "recover")) {
      Outcome.of(command, "--table", out()).failed(1, record + " is damaged", cause);
    }
    assertThat(Snapshot.of(dir)).isEqualTo(before);
  }

  @Test
  void aDamagedCheckpointIsNotResumedAndCanBeDropped() throws IOException {
    copy("format-2/unfinished", out());
    Path mine = file("mine.txt", "x".repeat(578));
    edit(files(out(), ".json").get(0), "_unfinished/[^\"]*", "../mine.txt");
    enumerate(4, "--resume").failed(1, "state-000000000002.json is damaged", "../mine.txt");
    enumerate(4, "--overwrite").succeeded();
    assertThat(mine).exists();
  }

  @ParameterizedTest
  @ValueSource(strings = {"--resume", "--overwrite"})
  void rowsThatALostRecordAccountedForAreNotLeftBesideNewOnes(String option) throws IOException {
    copy("format-2/publishing", out());
    Files.delete(files(out(), "commit.json").get(0));
    Files.delete(files(out(), "part-00000.zstd.parquet").get(0));
    Files.copy(files(out(), ".parquet").get(0), out().resolve("n=1/part-00007.zstd.parquet"));
    enumerate(2, option).failed(1, "is not in the manifest");
    assertThat(files(out(), ".parquet")).hasSize(2);
  }

  @Test
  void aRecordThatAnotherTableHasOutlivedIsDropped() throws IOException {
    enumerate(3, "--resume").succeeded();
    Map<String, String> before = Snapshot.of(out());
    copy("format-2/publishing/_unfinished", out().resolve("_unfinished"));
    assertThat(Outcome.of("recover", "--table", out()).succeeded().err())
        .contains("another has taken its place");
    assertThat(Snapshot.of(out())).containsAllEntriesOf(before);
  }

  @Test
  void aLinkedOrderIsReadAndKeptButNeverEmptiedOrFilled() throws IOException {
    enumerate(2, "--resume").succeeded();
    Path other = Files.move(out().resolve("n=2"), dir.resolve("other"));
    Files.createSymbolicLink(out().resolve("n=2"), other);
    Map<String, String> before = Snapshot.of(other);
    enumerate(3, "--overwrite").failed(1, out().resolve("n=2") + " is a symbolic link");
    enumerate(3, "--resume").succeeded();
    assertThat(Outcome.of("verify", "--table", out()).succeeded().out()).startsWith("OK: 7 graphs");
    assertThat(Snapshot.of(other)).isEqualTo(before);

    Path empty = Files.createDirectory(dir.resolve("empty"));
    Path link = Files.createSymbolicLink(out().resolve("n=4"), empty);
    enumerate(4, "--resume").failed(1, link + " is a symbolic link");
    assertThat(empty).isEmptyDirectory();
    Files.delete(link);
    assertThat(enumerate(4, "--resume").succeeded().err()).contains("every graph is written");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out/_unfinished", "_out.unfinished"})
  void noRunsAreDeletedThroughALink(String name) throws IOException {
    enumerate(2, "--resume").succeeded();
    Path other = dir.resolve("other");
    copy("format-2/unfinished/_unfinished", other);
    Files.createSymbolicLink(dir.resolve(name), other);
    Map<String, String> before = Snapshot.of(other);
    enumerate(3, "--overwrite").failed(1, name + " is a symbolic link");
    assertThat(Snapshot.of(other)).isEqualTo(before);
  }

  @Test
  void aLinkInThePlaceOfAFileGoesAndItsTargetStays() throws IOException {
    enumerate(1, "--resume").succeeded();
    Path part = files(out(), ".parquet").get(0);
    Path kept = Files.createDirectory(dir.resolve("kept"));
    Files.createSymbolicLink(
        part, part.getParent().relativize(Files.move(part, kept.resolve("part"))));
    Files.delete(out().resolve("_SUCCESS"));
    Files.createSymbolicLink(out().resolve("_SUCCESS"), kept.resolve("absent"));
    Map<String, String> before = Snapshot.of(kept);
    enumerate(2, "--overwrite").succeeded();
    Outcome.of("verify", "--table", out()).succeeded();
    assertThat(Snapshot.of(kept)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "java_method('java.lang.System', 'setProperty', 'was.run', 'yes') IS NULL",
        "`REFLECT` /* */ ('java.lang.System', 'setProperty', 'was.run', 'yes') IS NULL"
      })
  void verifyDoesNotRunCodeFromAManifest(String condition) throws IOException {
    Path input = graphs(List.of("01"));
    run("compute", input, out(), "--where=n > 0").succeeded();
    edit(out().resolve("_manifest.json"), "n > 0", condition);
    Outcome.of("verify", "--table", out(), "--input", input).failed(1, "does not run it");
    assertThat(System.getProperty("was.run")).isNull();
  }
}
