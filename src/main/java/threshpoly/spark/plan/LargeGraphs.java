package threshpoly.spark.plan;

import java.io.Serializable;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import threshpoly.graph.Matrix;
import threshpoly.spark.Layout;
import threshpoly.spark.column.Calculator;
import threshpoly.spark.column.Graph;
import threshpoly.spark.operation.PolynomialOperation;
import threshpoly.spark.operation.TableRow;
import threshpoly.spark.read.InputRow;
import threshpoly.spark.runtime.Capacity;
import threshpoly.spark.runtime.Stages;
import threshpoly.spark.settings.Settings;
import threshpoly.spark.tree.Cores;
import threshpoly.spark.tree.ExactStages;
import threshpoly.spark.tree.ModularStages;
import threshpoly.spark.tree.Piece;

/** The graphs that the cluster computes together. The driver holds their inputs, not results. */
final class LargeGraphs {
  /** Zero terms, of the factor x^a, in one task. */
  private static final int ZEROS_A_TASK = 1 << 22;

  private static final int ZEROS_A_PIECE = 1 << 16;

  private record Fetched(Matrix matrix, TableRow.Head head) implements Serializable {}

  final List<TableRow.Head> heads = new ArrayList<>();
  private final List<Matrix> matrices = new ArrayList<>();
  private final Settings settings;
  private final Calculator calculator;

  /** Fetches the graphs of these rows. */
  LargeGraphs(JavaRDD<InputRow> rows, PolynomialOperation operation) {
    settings = operation.reader.settings;
    calculator = operation.reader.calculator;
    JavaRDD<Fetched> fetched =
        rows.map(
            row -> {
              Graph graph = operation.reader.graph(row);
              return new Fetched(graph.matrix, operation.head(row, graph));
            });
    for (Fetched graph : Stages.collect("fetch the large graphs", fetched, Fetched.class)) {
      matrices.add(graph.matrix);
      heads.add(graph.head);
    }
  }

  /** Other rows and then these graphs', with a name for the stage that they come from. */
  JavaRDD<TableRow> after(JavaRDD<TableRow> others, Capacity capacity) {
    if (matrices.isEmpty()) {
      return others;
    }
    Cores cores =
        settings.modulus == 0
            ? ExactStages.run(matrices, capacity)
            : ModularStages.run(matrices, settings.modulus, capacity);
    return settings.layout == Layout.TERMS
        ? others.union(terms(cores)).setName(cores.stage() + " and write")
        : others.union(graphs(cores, capacity));
  }

  private JavaRDD<TableRow> terms(Cores cores) {
    List<TableRow.Head> allHeads = heads;
    Calculator cells = calculator;
    return cores
        .pieces()
        .union(zeros(cores.shifts()))
        .flatMap(
            piece ->
                TableRow.terms(
                    allHeads.get(piece.graph()), piece.firstPower(), cells.array(piece.values())));
  }

  private static JavaRDD<Piece> zeros(List<Integer> shifts) {
    List<int[]> ranges = new ArrayList<>();
    long total = 0;
    for (int graph = 0; graph < shifts.size(); graph++) {
      int shift = shifts.get(graph);
      total += shift;
      for (int from = 0; from < shift; from += ZEROS_A_PIECE) {
        ranges.add(new int[] {graph, from, Math.min(ZEROS_A_PIECE, shift - from)});
      }
    }
    return Stages.context()
        .parallelize(ranges, (int) (total / ZEROS_A_TASK) + 1)
        .map(range -> new Piece(range[0], range[1], new long[range[2]]));
  }

  /** The one place where a task holds a whole polynomial, because a row does. */
  private JavaRDD<TableRow> graphs(Cores cores, Capacity capacity) {
    List<TableRow.Head> allHeads = heads;
    Calculator cells = calculator;
    int tasks = Math.min(heads.size(), 16 * capacity.cores());
    return Stages.named(
            cores.stage(),
            () ->
                cores
                    .pieces()
                    .mapToPair(
                        piece ->
                            new Tuple2<>(
                                piece.graph(), new Tuple2<>(piece.firstPower(), piece.values()))))
        .groupByKey(new HashPartitioner(tasks))
        .map(
            graph -> {
              TableRow.Head head = allHeads.get(graph._1());
              return new TableRow(head, 0, cells.array(join(graph._2(), head.n())));
            });
  }

  private static Object join(Iterable<Tuple2<Integer, Object>> pieces, int degree) {
    Object whole;
    if (pieces.iterator().next()._2() instanceof long[]) {
      whole = new long[degree + 1];
    } else {
      String[] text = new String[degree + 1];
      Arrays.fill(text, "0");
      whole = text;
    }
    for (Tuple2<Integer, Object> piece : pieces) {
      System.arraycopy(piece._2(), 0, whole, piece._1(), Array.getLength(piece._2()));
    }
    return whole;
  }
}
