package threshpoly.spark.sql;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.aggregate.Max;
import org.apache.spark.sql.catalyst.expressions.aggregate.Min;
import org.apache.spark.sql.catalyst.expressions.aggregate.Sum;
import org.apache.spark.sql.types.DataType;
import scala.Function1;
import threshpoly.spark.UsageException;
import threshpoly.spark.catalyst.Scala;
import threshpoly.spark.exact.Aggregation;
import threshpoly.spark.exact.Conversion;
import threshpoly.spark.exact.Conversion.OddText;
import threshpoly.spark.exact.ExactType;

/**
 * The functions of our own session. There, a function that gives a number as text gives it in the
 * exact type, and {@code exact(x)} converts any other number to that type.
 */
final class QueryFunctions {
  private static final String EXACT = "exact";

  private QueryFunctions() {}

  static void register(SparkSession copy) {
    GraphFunctions.register(copy);
    NumberFunctions.register(copy);
    FunctionRegistry registry = copy.sessionState().functionRegistry();
    List<String> exact = new ArrayList<>(GraphFunctions.withExactResults());
    exact.addAll(NumberFunctions.withExactResults());
    boolean taken = false;
    for (FunctionIdentifier name :
        Scala.list(Scala.call(registry, "listFunction"), FunctionIdentifier.class)) {
      taken |= name.funcName().equals(EXACT);
      if (exact.contains(name.funcName())) {
        // The builder's argument is a Seq, whose class must not appear in this code.
        Function1<Object, Expression> plain = untyped(registry.lookupFunctionBuilder(name).get());
        define(
            registry, name.funcName(), arguments -> exact(plain.apply(arguments), OddText.ABSENT));
      }
    }
    if (!taken) { // the caller's own function of this name stays
      defineUnary(registry, EXACT, value -> value);
    }
    defineUnary(registry, NumberFunctions.name(Aggregation.SUM), Sum::new);
    defineUnary(registry, NumberFunctions.name(Aggregation.MIN), Min::new);
    defineUnary(registry, NumberFunctions.name(Aggregation.MAX), Max::new);
  }

  @SuppressWarnings("unchecked")
  private static Function1<Object, Expression> untyped(Object builder) {
    return (Function1<Object, Expression>) builder;
  }

  private static void define(
      FunctionRegistry registry, String name, Function1<Object, Expression> builder) {
    Scala.call(registry, "createOrReplaceTempFunction", name, builder, "java_udf");
  }

  private static void defineUnary(
      FunctionRegistry registry, String name, UnaryOperator<Expression> ofExact) {
    define(
        registry,
        name,
        seq -> {
          List<Expression> arguments = Scala.list(seq, Expression.class);
          if (arguments.size() != 1) {
            throw new UsageException(name + " takes one argument, not " + arguments.size());
          }
          Calculations calculations = new Calculations(OddText.ERROR, part -> false);
          return ofExact.apply(exact(calculations.lift(arguments.get(0)), OddText.ERROR));
        });
  }

  private static Expression exact(Expression value, OddText odd) {
    DataType type =
        ExactType.mapLeaves(
            value.dataType(),
            leaf -> {
              if (!Casts.isConvertible(leaf)) {
                throw new UsageException(
                    "an exact number cannot be made from a "
                        + leaf.simpleString()
                        + "; give an integer, a decimal or a text");
              }
              return ExactType.NUMBER;
            });
    return Conversion.of(value, type, odd);
  }
}
