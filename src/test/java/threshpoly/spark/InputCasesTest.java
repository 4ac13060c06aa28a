package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import threshpoly.testing.Duck;
import threshpoly.testing.Outcome;
import threshpoly.testing.Resources;
import threshpoly.testing.SparkTest;

/** Inputs as people paste and save them, each with what it must give. */
class InputCasesTest extends SparkTest {
  static List<Named<JsonNode>> cases() throws IOException {
    List<JsonNode> all =
        new ObjectMapper()
            .readerFor(JsonNode.class)
            .<JsonNode>readValues(Resources.path("input-cases.jsonl").toFile())
            .readAll();
    return all.stream().map(each -> Named.of(each.get("case").asText(), each)).toList();
  }

  private static List<String> texts(JsonNode array) {
    return IntStream.range(0, array.size()).mapToObj(i -> array.get(i).asText()).toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void givesTheRightResult(JsonNode given) throws IOException {
    Outcome outcome =
        given.has("command") ? Outcome.of(texts(given.get("command")).toArray()) : compute(given);
    if (given.has("refusal_mentions")) {
      outcome.failed(1, given.get("refusal_mentions").asText());
      assertThat(out()).doesNotExist();
      return;
    }
    assertThat(outcome.succeeded().out()).contains(given.path("prints").asText());
    if (given.has("warning_mentions")) {
      assertThat(outcome.err().lines())
          .filteredOn(
              line ->
                  line.startsWith("Warning: ")
                      && line.contains(given.get("warning_mentions").asText()))
          .hasSize(1);
    } else if (given.path("quiet").asBoolean()) {
      assertThat(outcome.err()).doesNotContain("Warning");
    }
    if (given.has("sequences")) {
      assertThat(Duck.sql("SELECT sequence FROM read_csv('%s/*.csv', all_varchar = true)", out()))
          .containsExactlyInAnyOrderElementsOf(texts(given.get("sequences")));
    }
    if (given.has("table_holds")) {
      StringBuilder table = new StringBuilder();
      for (Path file : files(out(), ".csv")) {
        table.append(Files.readString(file));
      }
      assertThat(table).contains(given.get("table_holds").asText());
    }
  }

  private Outcome compute(JsonNode given) throws IOException {
    Charset charset = Charset.forName(given.path("encoding").asText("UTF-8"));
    for (Map.Entry<String, JsonNode> file : given.get("files").properties()) {
      Files.writeString(file("in/" + file.getKey(), ""), file.getValue().asText(), charset);
    }
    List<String> options = new ArrayList<>(texts(given.path("args")));
    options.add("--output-format=csv");
    return run("compute", dir.resolve("in"), out(), options.toArray());
  }
}
