package threshpoly.spark;

import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.Modulus;
import threshpoly.graph.Enumeration;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.kernel.Chain;
import threshpoly.kernel.Kernel;
import threshpoly.kernel.PrefixRecurrence;
import threshpoly.kernel.Values;

/** One task's kernel, giving exact or modular numbers as the options ask. Not thread-safe. */
final class Evaluator {
  private final Kernel kernel = new Kernel(Engine.best());
  private final PrefixRecurrence[] recurrences = new PrefixRecurrence[Enumeration.MAX_ORDER + 1];
  private final CoefficientType type;
  private final @Nullable Modulus modulus;

  Evaluator(Options options) {
    type = options.type();
    modulus = options.modulus == 0 ? null : new Modulus(options.modulus);
  }

  /** An array cell of a polynomial's coefficients. */
  Object coefficients(Chain chain) {
    if (modulus != null) {
      return type.array(kernel.modular(chain, modulus));
    }
    long[] words = type == CoefficientType.STRING ? null : Kernel.inWords(chain);
    return type.array(words != null ? words : kernel.exact(chain));
  }

  /** The same for an enumerated graph's adjacency matrix, sharing work with the one before. */
  Object coefficients(long id) {
    int order = Enumeration.orderOf(id);
    if (recurrences[order] == null) {
      recurrences[order] = new PrefixRecurrence(order);
    }
    long[] words = recurrences[order].coefficients(id);
    for (int k = 0; modulus != null && k < words.length; k++) {
      words[k] = modulus.reduce(words[k]);
    }
    return type.array(words);
  }

  Object determinant(ThresholdMatrix matrix) {
    return modulus == null
        ? type.cell(Values.determinant(matrix))
        : type.cell(Values.determinant(matrix, modulus.value()));
  }

  Object valueAt(ThresholdMatrix matrix, Rational x) {
    return modulus == null
        ? type.cell(Values.at(matrix, x))
        : type.cell(Values.at(matrix, x, modulus.value()));
  }
}
