package threshpoly.spark.sql;

import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.sources.PrunedScan;
import threshpoly.spark.catalyst.Trees;

/**
 * The optimizer's rule that keeps a condition on an input in one piece. Spark's planner would move
 * its simple comparisons to the end, and so n &gt; 4 would not guard coefficients[4] = 1.
 */
final class WrittenOrder extends Rule<LogicalPlan> {
  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.transformUp(Trees.everywhere(WrittenOrder::rewrite));
  }

  private static LogicalPlan rewrite(LogicalPlan plan) {
    return plan instanceof Filter filter
            && filter.condition() instanceof And
            && Trees.source(plan) instanceof LogicalRelation table
            && table.relation() instanceof PrunedScan
        ? new Filter(
            new If(filter.condition(), Literal.TrueLiteral(), Literal.FalseLiteral()),
            filter.child())
        : plan;
  }
}
