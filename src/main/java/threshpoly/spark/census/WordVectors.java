package threshpoly.spark.census;

import java.util.function.IntFunction;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.Family;
import threshpoly.graph.GraphIds;
import threshpoly.kernel.Energy;
import threshpoly.kernel.Integrality;
import threshpoly.spark.column.Calculator;
import threshpoly.spark.column.Column;
import threshpoly.spark.column.Graph;
import threshpoly.spark.settings.Settings;

/**
 * The columns that come straight from a batch of ids, with no graph object. Each has the very
 * values of its {@link ExtraColumn}.
 */
final class WordVectors {
  private WordVectors() {}

  static boolean has(Settings settings, String column, int order) {
    boolean adjacency = settings.isThresholdAdjacency();
    return order <= GraphIds.MAX_ORDER
        && switch (column) {
          case "n" -> true;
          case "edges", "runs", "connected" -> settings.family == Family.THRESHOLD;
          case "id" -> settings.isNumbered();
          case "integral", "spectral_radius" -> adjacency;
          case "energy" -> adjacency && order <= Energy.MAX_CUT_ORDER;
          default -> false;
        };
  }

  /**
   * A column that {@link #has} names. The doubles are found for the whole batch, when first read.
   */
  static ColumnVector of(
      Column<Graph> column,
      int order,
      long[] ids,
      int rows,
      double[] buffer,
      Calculator calculator,
      IntFunction<@Nullable Object> slowly) {
    DataType type = column.type();

    return switch (column.name()) {
      case "id" ->
          new LazyVector(type, false, slowly) {
            @Override
            public long getLong(int at) {
              return ids[at];
            }
          };
      case "n" ->
          new LazyVector(type, false, slowly) {
            @Override
            public int getInt(int at) {
              return order;
            }
          };
      case "edges" ->
          new LazyVector(type, false, slowly) {
            @Override
            public long getLong(int at) {
              return GraphIds.edges(ids[at]);
            }
          };
      case "runs" ->
          new LazyVector(type, false, slowly) {
            @Override
            public int getInt(int at) {
              return GraphIds.runs(ids[at]);
            }
          };
      case "connected" ->
          new LazyVector(type, false, slowly) {
            @Override
            public boolean getBoolean(int at) {
              return (ids[at] & 1) == 1;
            }
          };
      case "integral" ->
          new LazyVector(type, false, slowly) {
            private final int mostPairs = Integrality.mostPairs(order);

            @Override
            public boolean getBoolean(int at) {
              return GraphIds.pairs(ids[at]) <= mostPairs && super.getBoolean(at);
            }
          };
      case "energy" -> doubles(buffer, () -> calculator.energy().of(ids, rows, buffer));
      default -> doubles(buffer, () -> calculator.radius().of(ids, rows, buffer));
    };
  }

  private static ColumnVector doubles(double[] buffer, Runnable fill) {
    return new LazyVector(DataTypes.DoubleType, false, at -> null) {
      private boolean filled;

      @Override
      public double getDouble(int at) {
        if (!filled) {
          fill.run();
          filled = true;
        }
        return buffer[at];
      }
    };
  }
}
