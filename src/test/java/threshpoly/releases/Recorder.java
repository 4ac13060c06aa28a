package threshpoly.releases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import threshpoly.cli.Main;
import threshpoly.testing.SparkTest;

/**
 * Records what a release does for each listed call. Only Maven's profile {@code record} runs it,
 * with the release's jar in the place of this build's classes.
 */
class Recorder extends SparkTest {
  @Test
  void recordsTheRelease() throws Exception {
    String release = Objects.requireNonNull(System.getProperty("release"), "-Drelease is missing");
    assertThat(Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI()))
        .as("the classes to record")
        .hasExtension("jar");
    new Recording(release, Caller.make(Call.listed(), SPARK, dir)).write();
  }
}
