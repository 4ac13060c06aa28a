package threshpoly.arith;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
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
    assertThat(Engine.obstacle("amd64", 17, FAST::get)).isNull();
    assertThat(Engine.obstacle("amd64", 17, name -> name.equals(flag) ? value : FAST.get(name)))
        .contains(reason);
  }

  @Test
  void choosesVectorsOnArmUnlessJava17WouldUseSve() {
    Map<String, String> flags = new HashMap<>(FAST);
    flags.remove("UseAVX");
    flags.put("UseSVE", "0");
    assertThat(Engine.obstacle("aarch64", 17, flags::get)).isNull();
    assertThat(Engine.obstacle("ppc64le", 17, flags::get)).contains("AArch64");
    flags.put("UseSVE", "1");
    assertThat(Engine.obstacle("aarch64", 17, flags::get)).contains("-XX:UseSVE=0");
    assertThat(Engine.obstacle("aarch64", 21, flags::get)).isNull();
  }

  /** Otherwise every test "on both engines" could run on the scalar one twice. */
  @Test
  void theseTestsRunOnVectorsWhereTheProcessorHasThem() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    assumeTrue(Files.exists(info) && Files.readString(info).contains(" avx2 "));
    assertThat(Engine.best().description()).startsWith("vector");
  }
}
