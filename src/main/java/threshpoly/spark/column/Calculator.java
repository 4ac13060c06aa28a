package threshpoly.spark.column;

import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Engine;
import threshpoly.arith.Modulus;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.graph.GraphIds;
import threshpoly.graph.Matrix;
import threshpoly.graph.Rational;
import threshpoly.kernel.Chain;
import threshpoly.kernel.Denominators;
import threshpoly.kernel.Energy;
import threshpoly.kernel.Evaluation;
import threshpoly.kernel.Kernel;
import threshpoly.kernel.PrefixRecurrence;
import threshpoly.kernel.Radius;
import threshpoly.kernel.SharedParts;
import threshpoly.kernel.TrivialRoots;
import threshpoly.spark.CoefficientType;

/**
 * The kernel, giving exact or modular numbers as cells of the chosen type. Each task needs its own
 * copy, as a closure gives it.
 */
public final class Calculator implements Serializable {
  private static final long serialVersionUID = 1;
  static final int DECIMAL_DIGITS = 38;

  private final CoefficientType type;
  private final CoefficientType countType;
  final long modulus;
  private transient @Nullable Tables tables;
  private transient @Nullable PrefixRecurrence prefixes;
  private transient @Nullable Energy energy;
  private transient @Nullable Radius radius;

  private record Tables(Kernel kernel, @Nullable Modulus ring) {}

  /** The modulus is 0 for exact numbers. */
  public Calculator(CoefficientType type, CoefficientType countType, long modulus) {
    this.countType = countType;
    this.type = type;
    this.modulus = modulus;
  }

  public static Calculator asText(long modulus) {
    return new Calculator(CoefficientType.STRING, CoefficientType.STRING, modulus);
  }

  public Energy energy() {
    if (energy == null) {
      energy = new Energy(Engine.best());
    }
    return energy;
  }

  public Radius radius() {
    if (radius == null) {
      radius = new Radius(Engine.best());
    }
    return radius;
  }

  private Tables tables() {
    if (tables == null) {
      Modulus ring = modulus == 0 ? null : new Modulus(modulus);
      tables = new Tables(new Kernel(Engine.best()), ring);
    }
    return tables;
  }

  /** Throws BadInputException if a matrix's fractions have no residues. */
  public void requireResidues(Matrix matrix) {
    Modulus ring = tables().ring;
    if (ring != null) {
      Denominators.of(matrix).inverse(0, ring);
    }
  }

  /** An array cell of a polynomial's coefficients. */
  public Object coefficients(Chain chain) {
    Tables own = tables();
    if (own.ring != null) {
      return array(own.kernel.modular(chain, own.ring));
    }
    long[] words = type == CoefficientType.STRING ? null : Kernel.inWords(chain);
    return array(words != null ? words : own.kernel.exact(chain));
  }

  /** The same for an enumerated graph's adjacency matrix, sharing work with the one before. */
  public Object coefficients(long id) {
    long[] words = new long[GraphIds.order(id) + 1];
    fill(words, id);
    return array(words);
  }

  /** The same for the first so many ids, which are of one order. */
  public Series coefficients(long[] ids, int count) {
    return series((words, i) -> fill(words, ids[i]), GraphIds.order(ids[0]), count);
  }

  /** The same for enumerated cographs. */
  public Series coefficients(SharedParts.Parts[] graphs, int order, int count) {
    return series(
        (words, i) -> {
          graphs[i].coefficients(words);
          reduce(words);
        },
        order,
        count);
  }

  private Series series(ObjIntConsumer<long[]> filler, int order, int count) {
    Series.Words words = new Series.Words(filler, order + 1, count);
    return type == CoefficientType.LONG
        ? words
        : new Series.Elements(
            IntStream.range(0, count).mapToObj(i -> array(words.get(i))).toArray(), 0, count);
  }

  private void fill(long[] words, long id) {
    if (prefixes == null || prefixes.order != GraphIds.order(id)) {
      prefixes = new PrefixRecurrence(GraphIds.order(id));
    }
    prefixes.coefficients(id, words);
    reduce(words);
  }

  private void reduce(long[] words) {
    Modulus ring = tables().ring;
    for (int k = 0; ring != null && k < words.length; k++) {
      words[k] = ring.reduce(words[k]);
    }
  }

  Object factor(TrivialRoots roots) {
    Tables own = tables();
    return array(
        own.ring == null
            ? roots.divide(own.kernel.exact(roots.chain))
            : roots.divide(own.kernel.modular(roots.chain, own.ring), own.ring));
  }

  Object determinant(Matrix matrix) {
    return determinant(matrix, type);
  }

  Object count(Matrix matrix) {
    return determinant(matrix, countType);
  }

  private Object determinant(Matrix matrix, CoefficientType as) {
    return modulus == 0
        ? cell(Evaluation.determinant(matrix), as)
        : cell(Evaluation.determinant(matrix, modulus), as);
  }

  public Object valueAt(Matrix matrix, Rational x) {
    return modulus == 0
        ? cell(Evaluation.at(matrix, x), type)
        : cell(Evaluation.at(matrix, x, modulus), type);
  }

  /** An array cell, from a String[] or a long[]. */
  public Object array(Object values) {
    if (values instanceof long[] words) {
      return type == CoefficientType.LONG
          ? words
          : Arrays.stream(words).mapToObj(word -> cell(word, type)).toArray();
    }
    return type == CoefficientType.STRING
        ? values
        : Arrays.stream((String[]) values).map(text -> cell(text, type)).toArray();
  }

  private static Object cell(String value, CoefficientType type) {
    if (type == CoefficientType.STRING) {
      return value;
    }
    if (value.length() - (value.startsWith("-") ? 1 : 0) <= DECIMAL_DIGITS
        && !value.contains("/")) {
      BigDecimal decimal = new BigDecimal(value);
      if (type == CoefficientType.DECIMAL) {
        return decimal;
      }
      if (decimal.unscaledValue().bitLength() < Long.SIZE) {
        return decimal.longValue();
      }
    }
    throw doesNotFit(Excerpt.quote(value) + " does not", type);
  }

  private static Object cell(long value, CoefficientType type) {
    return switch (type) {
      case STRING -> Long.toString(value);
      case LONG -> value;
      case DECIMAL -> BigDecimal.valueOf(value);
    };
  }

  public static BadInputException doesNotFit(String subject, CoefficientType type) {
    return new BadInputException(subject + " fit a " + type + "; use --coefficient-type string");
  }
}
