package threshpoly.spark.sql;

import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.OuterReference;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import threshpoly.spark.catalyst.Trees;
import threshpoly.spark.exact.ExactType;

/**
 * The rule that takes the exact type out of a plan once it is analysed. Keys are then strings like
 * any other. Spark sorts those more quickly, and Spark 3.5 can order a type of ours only in
 * generated code.
 */
final class Erasure extends Rule<LogicalPlan> {
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return SQLConf.get().contains(ExactRule.ENABLED)
        ? plan.transformAllExpressionsWithSubqueries(Trees.everywhere(Erasure::of))
        : plan;
  }

  private static Expression of(Expression expression) {
    if (expression instanceof OuterReference outer) {
      return new OuterReference((NamedExpression) of((Expression) outer.e()));
    }
    // Every expression that does not derive its type from its operands has it as an argument.
    for (int i = 0; i < expression.productArity(); i++) {
      if (expression.productElement(i) instanceof DataType type && ExactType.isIn(type)) {
        return Trees.withArguments(expression, one -> one instanceof DataType own ? of(own) : one);
      }
    }
    return expression;
  }

  private static DataType of(DataType type) {
    return ExactType.map(type, exact -> DataTypes.StringType);
  }
}
