package threshpoly.spark;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.MatrixKind;
import threshpoly.kernel.Chain;
import threshpoly.kernel.Integrality;

/** The definitions of the computed columns. */
final class GraphColumns {
  static final Column N = new Column("n", IntegerType, (s, e) -> s.matrix.order());
  static final Column SEQUENCE =
      new Column("sequence", StringType, (s, e) -> Objects.toString(s.vertices().graph(), null));

  private GraphColumns() {}

  static DataType numberType(Options options) {
    return switch (options.type()) {
      case STRING -> StringType;
      case LONG -> LongType;
      case DECIMAL -> DataTypes.createDecimalType(CoefficientType.DECIMAL_DIGITS, 0);
    };
  }

  static DataType polynomialType(Options options) {
    return DataTypes.createArrayType(numberType(options), false);
  }

  static Column coefficients(Options options) {
    return new Column(
        "coefficients", polynomialType(options), (s, e) -> e.coefficients(Chain.of(s.matrix)));
  }

  /** Why an invariant is not defined for the chosen matrix, or null if it is. */
  static @Nullable String obstacle(Invariant invariant, Options options) {
    if (options.weighted) {
      return invariant == Invariant.DETERMINANT ? null : "is not defined for weighted matrices";
    }
    return switch (invariant) {
      case RANK, INERTIA, INTEGRAL, FACTOR ->
          options.matrix == MatrixKind.ADJACENCY ? null : "is defined only for --matrix adjacency";
      default -> null;
    };
  }

  /** An invariant's columns; the first has its name. */
  static List<Column> of(Invariant invariant, Options options) {
    Column first = first(invariant, options);
    if (invariant != Invariant.FACTOR) {
      return List.of(first);
    }
    return List.of(
        first,
        new Column("multiplicity_0", IntegerType, (s, e) -> s.runs().multiplicityOfZero()),
        new Column(
            "multiplicity_minus_1", IntegerType, (s, e) -> s.runs().multiplicityOfMinusOne()));
  }

  private static Column first(Invariant invariant, Options options) {
    String name = invariant.toString();
    return switch (invariant) {
      case EDGES -> new Column(name, LongType, (s, e) -> s.graph().edges());
      case TRIANGLES -> new Column(name, LongType, (s, e) -> s.graph().triangles());
      case CONNECTED -> new Column(name, BooleanType, (s, e) -> s.graph().isConnected());
      case DETERMINANT -> new Column(name, numberType(options), (s, e) -> e.determinant(s.matrix));
      case RANK -> new Column(name, IntegerType, (s, e) -> s.runs().pairs() + s.runs().ones());
      case INERTIA ->
          new Column(
              name,
              new StructType()
                  .add("positive", IntegerType)
                  .add("negative", IntegerType)
                  .add("zero", IntegerType),
              (s, e) ->
                  RowFactory.create(
                      s.runs().pairs(), s.runs().ones(), s.runs().multiplicityOfZero()));
      case INTEGRAL -> new Column(name, BooleanType, (s, e) -> Integrality.isIntegral(s.graph()));
      case FACTOR ->
          new Column(
              name,
              polynomialType(options),
              (s, e) -> e.coefficients(Chain.nontrivialFactor(s.runs())));
      case SPECTRAL_RADIUS -> new Column(name, DoubleType, (s, e) -> s.spectrum().radius());
      case LEAST_EIGENVALUE -> new Column(name, DoubleType, (s, e) -> s.spectrum().least());
      case ENERGY -> new Column(name, DoubleType, (s, e) -> s.spectrum().energy());
      case EIGENVALUES ->
          new Column(
              name,
              DataTypes.createArrayType(DoubleType, false),
              (s, e) -> s.spectrum().eigenvalues());
    };
  }
}
