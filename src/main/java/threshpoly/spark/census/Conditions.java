package threshpoly.spark.census;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.datasources.DataSourceStrategy$;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2ScanRelation;
import scala.Option;
import threshpoly.spark.catalyst.Interpreted;
import threshpoly.spark.catalyst.Scala;
import threshpoly.spark.catalyst.Trees;

/**
 * The optimizer's rule for a condition on the source. It tells the {@link GraphScan} what the
 * condition says, and sees to it that no cell is computed for a row that an earlier part of the
 * condition has dropped.
 *
 * <p>Spark's own way to tell a source would move the simple comparisons to the front, however dear
 * their columns are.
 */
final class Conditions extends Rule<LogicalPlan> {
  /** With this on, Spark 4.3 reads all the cells first if a condition repeats an expression. */
  private static final String SHARING = "spark.sql.subexpressionElimination.filterExec.enabled";

  static void install(SparkSession spark) {
    Trees.optimizeLast(spark, new Conditions());
    if (!spark.sessionState().conf().contains(SHARING)) {
      spark.conf().set(SHARING, false);
    }
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.transformUp(Trees.everywhere(Conditions::rewrite));
  }

  private static LogicalPlan rewrite(LogicalPlan plan) {
    if (!(plan instanceof Filter filter)
        || !(Trees.source(plan) instanceof DataSourceV2ScanRelation relation)
        || !(relation.scan() instanceof GraphScan scan)) {
      return plan;
    }
    List<org.apache.spark.sql.sources.Filter> simple = new ArrayList<>();
    translate(filter.condition(), relation, simple);
    GraphScan narrowed = scan.where(simple);
    LogicalPlan source =
        Trees.withArguments((LogicalPlan) relation, one -> one.equals(scan) ? narrowed : one);
    return new Filter(
        Interpreted.inGeneratedCode(filter.condition()),
        filter
            .child()
            .transformUp(Trees.everywhere(node -> node.equals(relation) ? source : node)));
  }

  /** Adds those parts of a conjunction that compare the source's own columns with constants. */
  private static void translate(
      Expression condition,
      LogicalPlan relation,
      List<org.apache.spark.sql.sources.Filter> simple) {
    if (condition instanceof And both) {
      translate(both.left(), relation, simple);
      translate(both.right(), relation, simple);
    } else if (condition.references().subsetOf(relation.outputSet())) {
      Option<?> filter =
          (Option<?>) Scala.call(DataSourceStrategy$.MODULE$, "translateFilter", condition, false);
      if (filter.isDefined()) {
        simple.add((org.apache.spark.sql.sources.Filter) filter.get());
      }
    }
  }
}
