package threshpoly.spark.sql;

import java.util.List;
import org.apache.spark.sql.catalyst.expressions.ElementAt;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetArrayItem;
import org.apache.spark.sql.catalyst.expressions.Size;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.types.ArrayType;
import threshpoly.spark.catalyst.Call;
import threshpoly.spark.catalyst.Trees;
import threshpoly.spark.exact.Conversion;
import threshpoly.spark.exact.Conversion.OddText;

/**
 * The optimizer's rule that makes no key that is not needed. A column that is only handed on is not
 * converted at all, and of an array that is indexed, only that element is.
 */
final class FewerConversions extends Rule<LogicalPlan> {
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.transformAllExpressions(Trees.everywhere(FewerConversions::simplify));
  }

  private static Expression simplify(Expression outer) {
    List<Expression> operands = Trees.children(outer);
    if (operands.isEmpty()
        || !(operands.get(0) instanceof Call inner)
        || !(inner.function instanceof Conversion first)
        || first.odd() != OddText.ABSENT) {
      return outer;
    }
    if (outer instanceof Call call && call.function instanceof Conversion second) {
      return second.type().equals(first.from()) ? inner.first() : outer;
    }
    operands.set(0, inner.first());
    if (outer instanceof Size) {
      return Trees.withChildren(outer, operands);
    }
    if ((outer instanceof GetArrayItem || outer instanceof ElementAt)
        && first.from() instanceof ArrayType from
        && first.type() instanceof ArrayType to) {
      return Call.invisible(
          new Conversion(from.elementType(), to.elementType(), OddText.ABSENT),
          outer.dataType(),
          Trees.withChildren(outer, operands));
    }
    return outer;
  }
}
