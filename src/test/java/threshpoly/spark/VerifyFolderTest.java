package threshpoly.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import threshpoly.spark.store.TableFolder;
import threshpoly.testing.Duck;
import threshpoly.testing.FaultyFileSystem.Fault;
import threshpoly.testing.FaultyFileSystem.Machine;
import threshpoly.testing.Outcome;
import threshpoly.testing.SparkTest;

/** What {@code verify} makes of a folder that holds more, or less, than one finished table. */
class VerifyFolderTest extends SparkTest {
  private static final Configuration CONF = SPARK.sparkContext().hadoopConfiguration();

  private void killOverwriteAt(String operation, String writer) {
    Outcome.of("enumerate", "--max-n=2", "--output", out()).succeeded();
    Machine machine = new Machine(CONF, true).when(op -> op.matches(operation), Fault.DIES);
    Outcome.of("enumerate", "--max-n=3", "--output", machine.locate(out()), writer, "--overwrite")
        .failed(1, "injected");
  }

  private Outcome verifyReadOnly() {
    Machine disk =
        new Machine(CONF, true).when(op -> !op.matches("(stat|list|open) .*"), Fault.DIES);
    Outcome outcome = Outcome.of("verify", "--table", disk.locate(out()));
    assertThat(disk.wasStruck()).isFalse();
    return outcome;
  }

  @ParameterizedTest
  @CsvSource({
    "rename .*commit.json, --output-format=parquet, 0, OK: 3 graphs",
    "delete .*/out/_SUCCESS, --output-format=parquet, 0, A newer one is whole",
    "rename .*/old/.*, --output-format=csv, 1, The committed table is right: 7 graphs",
    "rename .*/out/n=3/.*, --output-format=parquet, 1, The committed table is right: 7 graphs",
    "rename .*/out/n=3/.*, --output-format=json, 1, The committed table is right: 7 graphs",
    "rename .*/out/n=3/.*, --output-format=org.apache.spark.sql.parquet, 1, recover --table",
    "rename .*/out/_manifest.json, --layout=terms, 1, The committed table is right: 7 graphs",
    "create .*/out/_SUCCESS, --output-format=parquet, 0, OK: 7 graphs"
  })
  void onlyReadsWhereverARunHasStopped(String operation, String writer, int status, String words) {
    killOverwriteAt(operation, writer);
    Outcome outcome = verifyReadOnly();
    assertThat(outcome.status()).as(outcome.toString()).isEqualTo(status);
    assertThat(outcome.out() + outcome.err()).contains(words);
    Outcome.of("recover", "--table", out()).succeeded();
    assertThat(verifyReadOnly().succeeded().out())
        .startsWith(operation.endsWith("commit.json") ? "OK: 3 graphs" : "OK: 7 graphs");
  }

  @Test
  void findsAWrongCoefficientInAStagedFile() throws IOException {
    killOverwriteAt("rename .*/old/.*", "--output-format=csv");
    for (Path staged : files(out().resolve("_unfinished"), "")) {
      if (staged.getParent().endsWith("attempts")) {
        Files.writeString(staged, Files.readString(staged).replace("-2 -3 0 1", "-2 -4 0 1"));
      }
    }
    verifyReadOnly().failed(1, "id '7': a wrong coefficient", "recover --table");
  }

  @Test
  void saysSoIfARunReplacesTheTableMeanwhile() throws IOException {
    killOverwriteAt("delete .*/out/_SUCCESS", "--output-format=parquet");
    TableFolder folder = new TableFolder(CONF, out().toString());
    AtomicBoolean first = new AtomicBoolean(true);
    Machine disk =
        new Machine(CONF, true)
            .when(
                operation -> {
                  if (operation.matches("open .*parquet") && first.getAndSet(false)) {
                    assertThatCode(() -> folder.recover(note -> {})).doesNotThrowAnyException();
                  }
                  return false;
                },
                Fault.FAILS);
    Outcome.of("verify", "--table", disk.locate(out())).failed(1, "changed while it was being");
    assertThat(verifyReadOnly().succeeded().out()).startsWith("OK: 7 graphs");
  }

  /** Spark and DuckDB are the oracles: a file that changes what either reads must fail. */
  @ParameterizedTest
  @CsvSource({
    "compute, README.txt, 1",
    "compute, notes, 1",
    "compute, _a=b.txt, 1",
    "compute, _mine.csv, 1",
    "compute, day=1/notes.txt, 1",
    "compute, _README.txt, 0",
    "compute, .keep, 0",
    "compute, more._COPYING_, 0",
    "compute, _plots/a.csv, 0",
    "compute, plots/a.csv, 0",
    "enumerate, n=2/plot.png, 1",
    "enumerate, n=2/below/plot.png, 1",
    "enumerate, old/a.csv, 1",
    "enumerate, n=2/_notes.txt, 0",
    "enumerate, plots/a.png, 1"
  })
  void failsJustWhereAFileChangesWhatReadersRead(String command, String name, int status)
      throws IOException {
    boolean census = command.equals("enumerate");
    Object source = census ? "--max-n=2" : "--input=" + graphs(List.of("01", "011"));
    Outcome.of(command, source, "--output", out(), "--output-format=csv").succeeded();
    String glob = out() + (census ? "/*/*.csv" : "/*.csv");
    List<Object> before = counts(glob);
    file("out/" + name, "a\nb\nc\nd\n");
    assertThat(counts(glob).equals(before)).isEqualTo(status == 0);
    Outcome outcome = verifyReadOnly();
    assertThat(outcome.status()).isEqualTo(status);
    assertThat((outcome.out() + outcome.err()).contains(name + " is not in the manifest"))
        .isEqualTo(status == 1 || name.startsWith("plots"));
  }

  private List<Object> counts(String glob) {
    List<Object> counts = new ArrayList<>();
    catchThrowable(
        () -> counts.add(SPARK.read().option("header", true).csv(out().toString()).count()));
    catchThrowable(() -> counts.add(Duck.sql("SELECT count(*) FROM '%s'", glob)));
    return counts;
  }

  @Test
  void aNoteFailsVerifyButDoesNotStopAnExtension() throws IOException {
    Outcome.of("enumerate", "--max-n=2", "--output", out()).succeeded();
    file("out/README.txt", "mine");
    Files.createSymbolicLink(out().resolve("here"), out());
    Files.createSymbolicLink(out().resolve("n=1/up"), Path.of(".."));
    assertThat(
            Outcome.of("enumerate", "--max-n=3", "--output", out(), "--resume").succeeded().err())
        .contains("Warning", "README.txt is not in the manifest");
    Outcome.of("verify", "--table", out()).failed(1, "README.txt is not in the manifest");
  }
}
