package threshpoly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import threshpoly.testing.Shell;

/** The commit that a build names, for each way of getting the source. */
class VersionIT {
  private static final String FILE = "threshpoly/version.properties";

  @TempDir Path dir;

  private static String git(Path folder, Object... words) throws Exception {
    List<String> git = List.of("git", "-c", "user.name=test", "-c", "user.email=test@example.org");
    return Shell.run(folder, git, List.of(words)).succeeded().out().strip();
  }

  private static String commit(Path checkout, String message) throws Exception {
    git(checkout, "add", ".");
    git(checkout, "commit", "--allow-empty", "--no-gpg-sign", "-m", message);
    return git(checkout, "rev-parse", "--short=12", "HEAD");
  }

  private static Path copySource(Path to) throws Exception {
    for (String name :
        List.of("pom.xml", ".gitattributes", ".gitignore", "src/main/resources/" + FILE)) {
      Files.createDirectories(to.resolve(name).getParent());
      Files.copy(Path.of(name), to.resolve(name));
    }
    return to;
  }

  private static Version built(Path source) throws Exception {
    Shell.run(source, "mvn", "-B", "-q", "-Dquick", "process-resources").succeeded();
    Properties written = new Properties();
    try (InputStream in = Files.newInputStream(source.resolve("target/classes/" + FILE))) {
      written.load(in);
    }
    return Version.of(written);
  }

  @Test
  void aBuildNamesTheCommitOfItsOwnSource() throws Exception {
    assumeTrue(Files.exists(Path.of(".git")), "this is not a git checkout");
    Path main = copySource(dir.resolve("main"));
    git(main, "init");
    String first = commit(main, "first");
    assertThat(built(main)).isEqualTo(new Version(Version.CURRENT.number(), first));

    Path linked = dir.resolve("linked tree");
    git(main, "worktree", "add", linked, "-b", "other");
    String second = commit(linked, "second");
    Files.writeString(linked.resolve("src/new.txt"), "a change");
    assertThat(built(linked).commit()).isEqualTo(second + "-modified");

    // The next two lie inside a checkout that is at another commit.
    git(main, "archive", "--prefix=archive/", "--output=source.tar", second);
    Shell.run(main, "tar", "xf", "source.tar").succeeded();
    assertThat(built(main.resolve("archive")).commit()).isEqualTo(second);
    assertThat(built(copySource(main.resolve("copy"))).toString()).endsWith(" (commit unknown)");
  }
}
