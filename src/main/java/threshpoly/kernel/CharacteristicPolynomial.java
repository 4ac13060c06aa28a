package threshpoly.kernel;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import threshpoly.PublicApi;
import threshpoly.arith.Engine;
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
  /** Each thread's tables and working memory, kept between calls until the heap runs short. */
  private static final ThreadLocal<SoftReference<Kernel>> IDLE = new ThreadLocal<>();

  private CharacteristicPolynomial() {}

  public static List<String> exact(ThresholdMatrix matrix) {
    String[] text = withKernel(kernel -> kernel.exact(Chain.of(matrix)));
    return Collections.unmodifiableList(Arrays.asList(text));
  }

  /** Passes on each exact coefficient and its power, so that the text need not fit in memory. */
  public static void exact(ThresholdMatrix matrix, ObjIntConsumer<String> action) {
    withKernel(
        kernel -> {
          kernel.exact(Chain.of(matrix), action);
          return kernel;
        });
  }

  /** The coefficients in [0, modulus), for 2 ≤ modulus &lt; 2⁶², prime or not. */
  public static long[] modulo(ThresholdMatrix matrix, long modulus) {
    return withKernel(kernel -> kernel.modular(Chain.of(matrix), new Modulus(modulus)));
  }

  /**
   * The kernel is not idle meanwhile: an action may call back, and an error may leave it half set.
   */
  private static <T> T withKernel(Function<Kernel, T> work) {
    SoftReference<Kernel> idle = IDLE.get();
    Kernel kernel = idle == null ? null : idle.get();
    if (kernel == null) {
      kernel = new Kernel(Engine.best());
      idle = new SoftReference<>(kernel);
    }
    IDLE.set(null);
    T result = work.apply(kernel);
    IDLE.set(idle);
    return result;
  }
}
