package threshpoly.arith;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import threshpoly.testing.Engines;

class TransformTest {
  private static final TransformPrime PRIME = TransformPrime.get(0);
  private static final long P = PRIME.value();

  /** Inputs at the edge of the size that the loops allow, in both directions. */
  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void keepsItsBoundsAndInvertsOnWorstCaseValues(Engine engine) {
    Transform transform = new Transform(engine.transform(), PRIME);
    Random random = new Random(2);
    for (int size = Transform.MIN_SIZE; size <= 1 << 14; size *= 2) {
      for (int signs = 0; signs < 4; signs++) {
        int pattern = signs;
        double[] input = new double[size];
        Arrays.setAll(
            input,
            i ->
                (2.0 * P - random.nextInt(1000))
                    * (pattern == 0 || (pattern == 1 ? i % 2 == 0 : random.nextBoolean())
                        ? 1
                        : -1));
        double[] values = input.clone();
        for (int step = 0; step < 2; step++) {
          if ((step == 0) == (pattern == 3)) {
            transform.inverse(values, 0, size, size);
          } else {
            transform.forward(values, 0, size, size);
          }
          assertThat(Arrays.stream(values).map(Math::abs).max().orElseThrow())
              .isLessThanOrEqualTo(2.0 * P);
        }
        long scale = size;
        assertThat(Arrays.stream(values).mapToLong(v -> Math.floorMod((long) v, P)).toArray())
            .isEqualTo(
                Arrays.stream(input)
                    .mapToLong(v -> Math.floorMod((long) v, P) * scale % P)
                    .toArray());
      }
    }
  }
}
