package threshpoly.kernel;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ObjIntConsumer;
import threshpoly.PublicApi;
import threshpoly.arith.Modulus;
import threshpoly.graph.ThresholdMatrix;

/**
 * The coefficients of χ(x) = det(xI - M), lowest power first. Exact ones are decimal text, {@code
 * p} or a reduced {@code p/q}, because that is how they are computed. Safe to call from many
 * threads.
 *
 * <p>Start the JVM with {@code --add-modules=jdk.incubator.vector} for the vector path.
 */
@PublicApi
public final class CharacteristicPolynomial {
  private CharacteristicPolynomial() {}

  public static List<String> exact(ThresholdMatrix matrix) {
    String[] text = Kernel.borrow(kernel -> kernel.exact(Chain.of(matrix)));
    return Collections.unmodifiableList(Arrays.asList(text));
  }

  /** Passes on each exact coefficient and its power, so that the text need not fit in memory. */
  public static void exact(ThresholdMatrix matrix, ObjIntConsumer<String> action) {
    Kernel.borrow(
        kernel -> {
          kernel.exact(Chain.of(matrix), action);
          return kernel;
        });
  }

  /** The coefficients in [0, modulus), for 2 ≤ modulus &lt; 2⁶², prime or not. */
  public static long[] modulo(ThresholdMatrix matrix, long modulus) {
    return Kernel.borrow(kernel -> kernel.modular(Chain.modular(matrix), new Modulus(modulus)));
  }
}
