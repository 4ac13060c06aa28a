package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import threshpoly.testing.Duck;
import threshpoly.testing.FaultyFileSystem.Fault;
import threshpoly.testing.FaultyFileSystem.Machine;
import threshpoly.testing.Outcome;
import threshpoly.testing.Resources;
import threshpoly.testing.Snapshot;
import threshpoly.testing.SparkTest;

/**
 * Damages a table's metadata at random, and runs a command. It must refuse clearly or give the
 * right table, and no file that is not the table's may change. The property {@code rounds} asks for
 * more.
 */
class DamagedMetadataTest extends SparkTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 30);
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final String PART = "from-0000000000000-part-00000.zstd.parquet";
  private static final String MINE = "out/_mine.txt";

  /** Each stands for a file that exists, and has the size of the table's first file. */
  private static final List<String> NAMES =
      List.of(
          "../mine.txt",
          "_mine.txt",
          "n=1/../../mine.txt",
          "../other/n=1/" + PART,
          "_link/n=1/" + PART,
          "_unfinished/../../mine.txt",
          "%2e%2e/mine.txt",
          "..\\mine.txt",
          "_manifest.json",
          "n=1",
          "..",
          "");

  /** What is damaged. Only this release puts a checksum in its checkpoints and records. */
  enum State {
    MANIFEST("_manifest.json"),
    CHECKPOINT("2.json"),
    RECORD("commit.json"),
    CHECKPOINT_WITHOUT_CHECKSUM("2.json"),
    RECORD_WITHOUT_CHECKSUM("commit.json"),
    CHECKPOINT_OF_FORMAT_1("1.json");

    private final String suffix;

    State(String suffix) {
      this.suffix = suffix;
    }
  }

  private Random random;

  private static Outcome enumerate(Object table, int max, String option) {
    return Outcome.of("enumerate", "--max-n", max, "--output", table, option);
  }

  private static void killAt(String operation, Path table, int max, String option) {
    Machine machine =
        new Machine(SPARK.sparkContext().hadoopConfiguration(), true)
            .when(op -> op.matches(operation), Fault.DIES);
    enumerate(machine.locate(table), max, option).failed(1, "injected");
  }

  private static void copy(String resource, Path to) throws IOException {
    FileUtils.copyDirectory(Resources.path(resource).toFile(), to.toFile());
  }

  private static void prepare(State state, Path table) throws IOException {
    switch (state) {
      case MANIFEST -> enumerate(table, 3, "--resume").succeeded();
      case CHECKPOINT -> killAt("create .*state-0+3.json", table, 4, "--resume");
      case RECORD -> {
        enumerate(table, 2, "--resume").succeeded();
        killAt("rename .*/out/n=3/.*", table, 3, "--overwrite");
      }
      case CHECKPOINT_WITHOUT_CHECKSUM -> copy("format-2/unfinished", table);
      case RECORD_WITHOUT_CHECKSUM -> copy("format-2/publishing", table);
      default -> copy("format-1/_out.unfinished", table.resolveSibling("_out.unfinished"));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCommandRefusesOrIsRightAndTouchesNothingElse(State state) throws IOException {
    Path start = dir.resolve("start");
    prepare(state, start.resolve("out"));
    enumerate(dir.resolve("other"), 4, "--resume").succeeded();
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      random = new Random(31L * round + state.ordinal());
      random.nextLong();
      Path home = dir.resolve("round-" + round);
      surround(start, home);
      String damage =
          damage(
              files(home, state.suffix).stream()
                  .filter(f -> !f.startsWith(home.resolve("other")))
                  .findFirst()
                  .orElseThrow(),
              home);
      try {
        refused += check(home) ? 0 : 1;
      } catch (AssertionError e) {
        throw new AssertionError("round " + round + ": " + damage, e);
      }
      FileUtils.deleteDirectory(home.toFile());
    }
    assertThat(refused).isPositive();
  }

  /** Copies the damaged folder to a place among the files that the bad names lead to. */
  private void surround(Path start, Path home) throws IOException {
    FileUtils.copyDirectory(start.toFile(), home.toFile());
    FileUtils.copyDirectory(dir.resolve("other").toFile(), home.resolve("other").toFile());
    Path part = home.resolve("other/n=1/" + PART);
    Files.copy(part, home.resolve("mine.txt"));
    if (Files.exists(home.resolve("out"))) {
      Files.copy(part, home.resolve(MINE));
      Files.createSymbolicLink(home.resolve("out/_link"), home.resolve("other"));
    }
  }

  private static Map<String, String> foreign(Path home) throws IOException {
    Map<String, String> all = Snapshot.of(home);
    all.keySet().removeIf(name -> name.matches("(out|_out.unfinished)(/(?!_mine|_link).*)?"));
    return all;
  }

  /** Runs a command, and returns whether it succeeded. */
  private boolean check(Path home) throws IOException {
    Path table = home.resolve("out");
    Map<String, String> all = Snapshot.of(home);
    Map<String, String> foreign = foreign(home);
    String command = pick(List.of("--resume", "--resume", "--overwrite", "recover", "verify"));
    Outcome outcome =
        command.startsWith("--")
            ? enumerate(table, 4, command)
            : Outcome.of(command, "--table", table);
    assertThat(foreign(home)).as(command).isEqualTo(foreign);
    if (command.equals("verify")) {
      assertThat(Snapshot.of(home)).isEqualTo(all);
    }
    if (outcome.status() != 0) {
      assertThat(outcome.out() + outcome.err())
          .as(command)
          .containsPattern("FAILED: |threshpoly: (--resume|.*" + table.getParent() + ")")
          .doesNotContain("Exception", "--verbose shows more");
      return false;
    }
    List<String> rows = rows(table, 4);
    int max = Integer.SIZE - Integer.numberOfLeadingZeros(rows.size());
    assertThat(rows)
        .as(command)
        .isEqualTo(rows(home.resolve("other"), command.startsWith("--") ? 4 : max));
    assertThat(table.resolve("_SUCCESS")).as(command).exists();
    return true;
  }

  private static List<String> rows(Path table, int max) {
    return Duck.sql(
        "SELECT id, n, sequence, coefficients FROM '%s/n=*/*.parquet' WHERE n <= %d ORDER BY id",
        table, max);
  }

  /** Damages a file in one place, and says how. */
  private String damage(Path file, Path home) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    int at = random.nextInt(bytes.length);
    switch (random.nextInt(12)) {
      case 0 -> Files.write(file, Arrays.copyOf(bytes, at));
      case 1 -> {
        bytes[at] ^= (byte) (1 << random.nextInt(8));
        Files.write(file, bytes);
      }
      case 2 -> Files.delete(file);
      default -> {
        JsonNode root = JSON.readTree(bytes);
        change(root, home);
        Files.write(file, JSON.writeValueAsBytes(root));
      }
    }
    return Files.exists(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "deleted";
  }

  /** Changes one value below a node, most often in the lists that say what is moved and deleted. */
  private void change(JsonNode node, Path home) {
    if (node instanceof ArrayNode array) {
      int i = random.nextInt(array.size());
      if (array.get(i).isContainerNode() && random.nextInt(4) > 0) {
        change(array.get(i), home);
      } else if (random.nextBoolean()) {
        array.remove(i);
      } else {
        array.add(random.nextBoolean() ? array.get(i) : other(array.get(i), home));
      }
      return;
    }
    ObjectNode object = (ObjectNode) node;
    List<String> keys =
        new ArrayList<>(object.has("bytes") ? List.of("name", "staged") : List.of());
    object
        .fieldNames()
        .forEachRemaining(
            key ->
                IntStream.range(0, key.matches("(old_)?files|slices|old_manifest") ? 8 : 1)
                    .forEach(i -> keys.add(key)));
    String key = pick(keys);
    if (!object.path(key).isEmpty() && random.nextInt(8) > 0) {
      change(object.get(key), home);
    } else if (random.nextInt(5) == 0) {
      object.remove(key);
    } else {
      object.set(key, other(object.path(key), home));
    }
  }

  private JsonNode other(JsonNode value, Path home) {
    if (random.nextInt(5) == 0) {
      return JSON.valueToTree(
          pick(List.of(true, -1, 1.5, 1e30, "x", List.of(), Map.of(), home + "/mine.txt")));
    }
    return JSON.valueToTree(
        value.isNumber() ? value.asLong() + pick(List.of(-1, 1, 30)) : pick(NAMES));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
