package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import threshpoly.testing.Outcome;
import threshpoly.testing.SparkTest;

class WrittenByTest extends SparkTest {
  @Test
  void theManifestNamesTheBuildAsTheVersionOptionDoes() throws IOException {
    Path manifest = table("compute", graphs(List.of("0011"))).resolve("_manifest.json");
    JsonNode by = new ObjectMapper().readTree(manifest.toFile()).get("written_by");
    assertThat(Outcome.of("--version").out().strip())
        .isEqualTo(
            "threshpoly %s (commit %s)",
            by.get("version").asText(), by.get("commit").asText("unknown"));
  }
}
