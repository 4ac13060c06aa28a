package threshpoly.spark.catalyst;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.ExperimentalMethods;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import scala.Option;
import scala.PartialFunction;
import scala.runtime.AbstractPartialFunction;

/** Reads and rebuilds Catalyst's trees of expressions and of plans. */
public final class Trees {
  private Trees() {}

  public static <T extends TreeNode<T>> List<T> children(T node) {
    List<T> children = new ArrayList<>();
    node.mapChildren(
        child -> {
          children.add(child);
          return child;
        });
    return children;
  }

  public static <T extends TreeNode<T>> T withChildren(T node, List<T> children) {
    Iterator<T> next = children.iterator();
    return node.mapChildren(child -> next.next());
  }

  /** Returns a copy in which a change was applied to each argument of the node's constructor. */
  public static <T extends TreeNode<T>> T withArguments(T node, UnaryOperator<Object> change) {
    Object[] arguments = new Object[node.productArity()];
    for (int i = 0; i < arguments.length; i++) {
      Object argument = node.productElement(i);
      arguments[i] = argument == null ? null : change.apply(argument);
    }
    return node.makeCopy(arguments);
  }

  /** Returns a change to every node in the form that Catalyst's traversals take. */
  public static <T> PartialFunction<T, T> everywhere(UnaryOperator<T> change) {
    return new AbstractPartialFunction<>() {
      @Override
      public boolean isDefinedAt(T node) {
        return true;
      }

      @Override
      public T apply(T node) {
        return change.apply(node);
      }
    };
  }

  /** Returns what lies below a plan's filters and projections. */
  public static LogicalPlan source(LogicalPlan plan) {
    return plan instanceof Project || plan instanceof Filter ? source(children(plan).get(0)) : plan;
  }

  public static List<Expression> output(LogicalPlan plan) {
    return Scala.list(Scala.call(plan, "output"), Expression.class);
  }

  /** Returns a plan that has these values in place of its columns, under the same names. */
  public static LogicalPlan withOutput(LogicalPlan plan, List<Expression> values) {
    List<Expression> columns = output(plan);
    if (columns.equals(values)) {
      return plan;
    }
    List<Expression> named = new ArrayList<>();
    for (Expression value : values) {
      named.add(named(value, (Attribute) columns.get(named.size())));
    }
    return Scala.construct(Project.class, Scala.seq(named), plan);
  }

  /** Returns a value under the name of a column, and of that column's table. */
  public static Expression named(Expression value, NamedExpression column) {
    return value.equals(column)
        ? value
        : Scala.construct(
            Alias.class,
            value,
            column.name(),
            NamedExpression.newExprId(),
            Scala.call(column, "qualifier"),
            Option.empty(),
            Scala.seq(List.of()));
  }

  /** Adds a rule that runs after all of a session's own optimizations, unless it is there. */
  public static void optimizeLast(SparkSession spark, Rule<LogicalPlan> rule) {
    ExperimentalMethods methods = spark.sessionState().experimentalMethods();
    synchronized (methods) {
      List<Object> rules = Scala.list(Scala.call(methods, "extraOptimizations"), Object.class);
      if (rules.stream().noneMatch(rule.getClass()::isInstance)) {
        rules.add(rule);
        Scala.call(methods, "extraOptimizations_$eq", Scala.seq(rules));
      }
    }
  }
}
