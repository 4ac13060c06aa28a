package threshpoly.arith;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EngineTest {
  private static final Map<String, String> FAST =
      Map.of(
          "UseCompiler", "true",
          "TieredCompilation", "true",
          "TieredStopAtLevel", "4",
          "CompilationMode", "default",
          "UseFMA", "true",
          "UseAVX", "2",
          "MaxVectorSize", "16");

  @ParameterizedTest
  @CsvSource({
    "UseCompiler, false, C2",
    "TieredStopAtLevel, 1, C2",
    "CompilationMode, quick-only, C2",
    "UseFMA, false, multiply-add",
    "UseAVX, 1, AVX2",
    "MaxVectorSize, 8, 128 bits"
  })
  void avoidsVectorsWhereTheyWouldBeEmulated(String flag, String value, String reason) {
    assertThat(Engine.obstacle("amd64", FAST::get)).isNull();
    assertThat(Engine.obstacle("amd64", name -> name.equals(flag) ? value : FAST.get(name)))
        .contains(reason);
  }

  @Test
  void choosesVectorsOnArmWithoutAskingForAnX86Flag() {
    assertThat(
            Engine.obstacle(
                "aarch64", name -> name.equals("UseAVX") ? "no such flag" : FAST.get(name)))
        .isNull();
    assertThat(Engine.obstacle("ppc64le", FAST::get)).contains("AArch64");
  }

  /** Otherwise every test "on both engines" could run on the scalar one twice. */
  @Test
  void theseTestsRunOnVectorsWhereTheProcessorHasThem() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    assumeTrue(Files.exists(info) && Files.readString(info).contains(" avx2 "));
    assertThat(Engine.best().description()).startsWith("vector");
  }
}
