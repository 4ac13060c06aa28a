package threshpoly.spark;

import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.runtime.BoxedUnit;
import threshpoly.PublicApi;
import threshpoly.graph.BadInputException;
import threshpoly.graph.Excerpt;
import threshpoly.graph.MatrixKind;
import threshpoly.graph.Rational;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.kernel.CharacteristicPolynomial;
import threshpoly.kernel.EnergyDigits;
import threshpoly.kernel.ExactSpectrum;
import threshpoly.kernel.Values;
import threshpoly.notation.Notation;
import threshpoly.spark.column.Calculator;
import threshpoly.spark.column.CellType;
import threshpoly.spark.column.Column;
import threshpoly.spark.column.ExtraColumn;
import threshpoly.spark.column.Graph;
import threshpoly.spark.runtime.Cells;

/**
 * SQL functions of a creation sequence's adjacency matrix, named {@code threshold_…}. A null
 * argument gives null. Call {@link #register}, or name this class in {@code spark.sql.extensions}.
 */
@PublicApi
public final class SqlFunctions implements Function1<SparkSessionExtensions, BoxedUnit> {
  private static final String PREFIX = "threshold_";

  /** For Spark, which makes an extension by reflection. */
  public SqlFunctions() {}

  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    // Spark builds rules before it analyses a session's first query. That is the one hook that is
    // handed the session, and that has the same signature in 3.5 and 4.x.
    extensions.injectCheckRule(
        session -> {
          register(session);
          return plan -> BoxedUnit.UNIT;
        });
    return BoxedUnit.UNIT;
  }

  public static void register(SparkSession spark) {
    register(spark, "polynomial", CellType.POLYNOMIAL, Graph::coefficients);
    for (ExtraColumn column : ExtraColumn.values()) {
      register(spark, column.toString(), column.spec.type(), column::of);
    }
    register(
        spark,
        "polynomial_mod",
        DataTypes.createArrayType(DataTypes.LongType, false),
        (sequence, modulus) -> CharacteristicPolynomial.modulo(matrix(sequence), integer(modulus)));
    register(
        spark,
        "value",
        DataTypes.StringType,
        (sequence, x) -> Values.at(matrix(sequence), Rational.parse(Cells.text(x))));
    register(
        spark,
        "eigenvalues_below",
        DataTypes.IntegerType,
        (sequence, x) ->
            new ExactSpectrum(matrix(sequence)).around(Rational.parse(Cells.text(x))).below());
    register(
        spark,
        "energy_digits",
        DataTypes.StringType,
        (sequence, decimals) -> EnergyDigits.of(graph(sequence), integer(decimals)));
  }

  private static void register(
      SparkSession spark, String name, CellType type, Column.Cell<Graph> cell) {
    // A calculator for each call, as the driver may run a function in several threads.
    UDF1<@Nullable Object, @Nullable Object> function =
        sequence ->
            sequence == null ? null : cell.of(new Graph(matrix(sequence), Calculator.asText(0)));
    spark.udf().register(PREFIX + name, function, Column.type(type, CoefficientType.STRING));
  }

  private static void register(
      SparkSession spark, String name, DataType type, UDF2<Object, Object, Object> total) {
    UDF2<@Nullable Object, @Nullable Object, @Nullable Object> function =
        (sequence, other) -> sequence == null || other == null ? null : total.call(sequence, other);
    spark.udf().register(PREFIX + name, function, type);
  }

  private static long integer(Object number) {
    try {
      return Long.parseLong(Cells.text(number));
    } catch (NumberFormatException e) {
      throw new BadInputException(
          Excerpt.quote(Cells.text(number)) + " is not an integer of 64 bits");
    }
  }

  private static ThresholdMatrix matrix(Object sequence) {
    return MatrixKind.ADJACENCY.of(graph(sequence));
  }

  private static ThresholdGraph graph(Object sequence) {
    if (!(sequence instanceof String text)) {
      throw new BadInputException("a sequence must be a string, such as '0011'");
    }
    try {
      return Notation.CREATION.parse(text);
    } catch (BadInputException e) {
      throw new BadInputException("sequence " + Excerpt.quote(text) + ": " + e.getMessage());
    }
  }
}
