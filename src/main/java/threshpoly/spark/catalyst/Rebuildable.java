package threshpoly.spark.catalyst;

import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.trees.TreeNode;

/**
 * The method by which Catalyst rebuilds an expression, as each version of Spark looks for it. A
 * class that implements this gets both, whichever version it is compiled against.
 */
public interface Rebuildable {
  TreeNode<?> withNewChildrenInternal(scala.collection.IndexedSeq<Expression> inSpark3);

  TreeNode<?> withNewChildrenInternal(scala.collection.immutable.IndexedSeq<Expression> inSpark4);
}
