package threshpoly.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Enumeration;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.notation.Notation;
import threshpoly.spark.write.Cells;
import threshpoly.spark.write.FormulaGuard;
import threshpoly.spark.write.Manifest;
import threshpoly.spark.write.Target;

/** Reads the rows of a table that this project wrote, for {@code verify}. */
final class WrittenTable implements Serializable {
  static final List<String> KEY_COLUMNS =
      List.of("coefficients", "coefficient", "determinant", "value");

  private static final long serialVersionUID = 1;

  /** Whether a row holds a graph and its whole polynomial. */
  final boolean selfContained;

  final boolean enumerated;
  private final boolean polynomials;
  private final boolean guarded;
  private final ArrayList<Rational> points;
  private final InputSchema columns;
  private final @Nullable InputSubjects subjects;
  private final int order;
  private final int position;
  private final int number;

  WrittenTable(StructType schema, Manifest manifest, Target target) {
    Options options = RecordedOptions.options(manifest);
    enumerated = manifest.command().equals("enumerate");
    polynomials = enumerated || manifest.command().equals("compute");
    selfContained = polynomials && options.layout == Layout.GRAPHS;
    guarded = target.formulaGuard() && target.fileFormat().equals("csv");
    points = new ArrayList<>(RecordedOptions.points(manifest));
    columns = new InputSchema(schema, "id");
    order = column("n");
    if (polynomials) {
      position = selfContained ? InputSchema.ABSENT : column("power");
      number = column(selfContained ? "coefficients" : "coefficient");
    } else {
      position = points.isEmpty() ? InputSchema.ABSENT : column("x");
      number = column(points.isEmpty() ? "determinant" : "value");
    }
    Options own = Options.defaults().matrix(options.matrix);
    subjects =
        selfContained
            ? new InputSubjects(
                schema, options.weighted ? own.weighted() : own.notation(Notation.CREATION))
            : null;
  }

  private int column(String name) {
    return columns.require(List.of(name), "the table's manifest");
  }

  String id(Object[] row) {
    String id = Cells.text(row[columns.id]);
    return guarded ? FormulaGuard.remove(id) : id;
  }

  long idHash(Object[] row) {
    return enumerated ? Tally.mix(integer(row[columns.id])) : Tally.hash(id(row));
  }

  long order(Object[] row) {
    return integer(row[order]);
  }

  /** Whether this is the one row of its graph that stands for it in counts. */
  boolean isFirst(Object[] row) {
    return position(row) == 0;
  }

  private long position(Object[] row) {
    if (position == InputSchema.ABSENT) {
      return 0;
    }
    return polynomials
        ? integer(row[position])
        : points.stream().map(Rational::toString).toList().indexOf(Cells.text(row[position]));
  }

  /** -1 for a cell that is not one, which no sound row has. */
  private static long integer(@Nullable Object cell) {
    if (cell instanceof Integer || cell instanceof Long) {
      return ((Number) cell).longValue();
    }
    String text = Cells.text(cell);
    return text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
  }

  /** Adds a row's terms to its id's sums. */
  void add(Object[] row, long[] sums, Fingerprints fingerprints) {
    if (!selfContained) {
      fingerprints.addTerm(sums, order(row), position(row), row[number]);
      return;
    }
    List<?> terms = Cells.elements(row[number]);
    if (terms == null) {
      terms = Arrays.asList(Cells.text(row[number]).split(" ", -1));
    }
    long n = order(row);
    for (int k = 0; k < terms.size(); k++) {
      fingerprints.addTerm(sums, n, k, terms.get(k));
    }
  }

  long[] expected(ThresholdMatrix matrix, Fingerprints fingerprints) {
    return polynomials ? fingerprints.ofPolynomial(matrix) : fingerprints.ofValues(matrix, points);
  }

  /** What is wrong with a row on its own, given the sums of its terms; or null. */
  @Nullable String fault(Object[] row, long[] sums, Fingerprints fingerprints) {
    try {
      columns.requireWhole(row);
      if (subjects == null) {
        return null;
      }
      Subject subject = subjects.of(row);
      long id = integer(row[columns.id]);
      if (enumerated && (id < 1 || !Enumeration.graph(id).equals(subject.graph()))) {
        return "the id is not the sequence's";
      }
      return Fingerprints.fault(fingerprints.plus(sums, expected(subject.matrix, fingerprints)));
    } catch (BadInputException e) {
      return e.getMessage();
    }
  }
}
