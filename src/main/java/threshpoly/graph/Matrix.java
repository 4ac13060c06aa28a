package threshpoly.graph;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What has a characteristic polynomial here: a weighted threshold matrix, or any other graph's. */
public sealed interface Matrix extends Serializable permits ThresholdMatrix, TreeMatrix {
  int order();

  /** The graph that a matrix was made from; null for weights. */
  static @Nullable Member graphOf(Matrix matrix) {
    if (matrix instanceof TreeMatrix tree) {
      return tree.graph();
    }
    ThresholdGraph graph = ((ThresholdMatrix) matrix).vertices().graph();
    return graph == null ? null : new ThresholdMember(graph);
  }
}
