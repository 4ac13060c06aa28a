package threshpoly.releases;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import threshpoly.testing.Resources;
import threshpoly.testing.SparkTest;

/** Holds this build to what each release did. The manual's page on development describes it. */
class ReleasesTest extends SparkTest {
  /** The file's paragraphs each give a reason in a comment, and then the lines that it allows. */
  private static List<String> allowedDifferences() throws IOException {
    List<String> allowed = new ArrayList<>();
    for (String paragraph :
        Files.readString(Call.FOLDER.resolve("differences.txt")).split("\n\n")) {
      assertThat(paragraph).as("a paragraph of differences.txt").startsWith("# ");
      paragraph.lines().filter(line -> !line.startsWith("#")).forEach(allowed::add);
    }
    return allowed;
  }

  @Test
  void thisBuildDiffersFromEachReleaseOnlyAsListed() throws Exception {
    List<Recording> recordings = Recording.all();
    assertThat(recordings).isNotEmpty();
    List<Call> calls =
        recordings.stream().flatMap(each -> each.facts().keySet().stream()).distinct().toList();
    Map<Call, Facts> now = Caller.make(calls, SPARK, dir);
    List<String> found =
        recordings.stream().flatMap(each -> each.differences(now).stream()).toList();
    List<String> allowed = allowedDifferences();
    List<String> wrong = new ArrayList<>();
    found.stream().filter(line -> !allowed.contains(line)).forEach(l -> wrong.add("broken: " + l));
    allowed.stream()
        .filter(line -> !found.contains(line))
        .forEach(line -> wrong.add("listed, but no longer so: " + line));
    assertThat(wrong).withFailMessage("%n%s", String.join("\n", wrong)).isEmpty();
  }

  @Test
  void theListKeepsEveryRecordedCallUnderANameOfItsOwn() throws IOException {
    List<Call> listed = Call.listed();
    assertThat(listed).extracting(Call::name).doesNotHaveDuplicates();
    for (Recording recording : Recording.all()) {
      assertThat(listed).containsAll(recording.facts().keySet());
    }
  }

  @Test
  void theCallsUseEveryPublicMember() throws IOException {
    Path classes = dir.resolve("program");
    new JavaProgram(Call.listed(), classes).close();
    List<String> unused = new ArrayList<>(Files.readAllLines(Resources.path("public-api.txt")));
    ArchConfiguration.withThreadLocalScope(
        (ArchConfiguration settings) -> {
          // Otherwise much of Spark would be read too.
          settings.setResolveMissingDependenciesFromClassPath(false);
          new ClassFileImporter()
              .importPath(classes)
              .get("Program")
              .getAccessesFromSelf()
              .forEach(access -> unused.remove(access.getTarget().getFullName()));
        });
    // The compiler copies a constant into its user, so no access to that one is left.
    assertThat(unused).containsExactly("threshpoly.graph.ThresholdGraph.MAX_ORDER");
  }
}
