package threshpoly.spark.sql;

import java.util.List;
import java.util.Set;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EvalMode;
import org.apache.spark.sql.catalyst.expressions.ExpectsInputTypes;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.types.AbstractDataType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import scala.Option;
import threshpoly.spark.catalyst.Scala;
import threshpoly.spark.catalyst.Trees;
import threshpoly.spark.exact.Conversion;
import threshpoly.spark.exact.Conversion.OddText;
import threshpoly.spark.exact.ExactType;

/**
 * Serves the functions that have no use for an exact number, such as length and sqrt. Each gets the
 * number's text, or the nearest double if it takes numbers and no text.
 */
final class PlainOperands {
  /** These take a value of any type, and would show its key. */
  private static final Set<String> REVEALING =
      Set.of(
          "CallMethodViaReflection",
          "FormatString",
          "Murmur3Hash",
          "ScalaAggregator",
          "ScalaUDAF",
          "ScalaUDF",
          "SchemaOfCsv",
          "SchemaOfJson",
          "StructsToCsv",
          "StructsToJson",
          "StructsToXml",
          "ToVariantObject",
          "TypeOf",
          "XxHash64");

  private PlainOperands() {}

  static boolean areWanted(Expression function) {
    return REVEALING.contains(function.getClass().getSimpleName())
        || function.checkInputDataTypes().isFailure();
  }

  static Expression of(Expression function, OddText odd) {
    List<AbstractDataType> wanted =
        function instanceof ExpectsInputTypes
            ? Scala.list(Scala.call(function, "inputTypes"), AbstractDataType.class)
            : List.of();
    List<Expression> operands = Trees.children(function);
    for (int i = 0; i < operands.size(); i++) {
      Expression operand = operands.get(i);
      DataType type = ExactRule.typeOf(operand);
      if (type instanceof ExactType && i < wanted.size()) {
        operands.set(i, as(wanted.get(i), operand, odd));
      } else if (ExactType.isIn(type)) {
        operands.set(i, Conversion.plain(operand));
      }
    }
    return Trees.withChildren(function, operands);
  }

  private static Expression as(AbstractDataType wanted, Expression number, OddText odd) {
    if (wanted.acceptsType(DataTypes.StringType)) {
      return Conversion.plain(number);
    }
    if (wanted.acceptsType(DataTypes.DoubleType)) {
      return Conversion.of(number, DataTypes.DoubleType, odd);
    }
    // An index or a count takes no text, and the result of c % 3 should do for one.
    return wanted.acceptsType(DataTypes.LongType)
        ? new Cast(Conversion.plain(number), DataTypes.LongType, Option.empty(), EvalMode.ANSI())
        : Conversion.plain(number);
  }
}
