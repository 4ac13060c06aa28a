package threshpoly.spark.tree;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;
import threshpoly.arith.Engine;
import threshpoly.arith.Modulus;
import threshpoly.arith.PolynomialMatrix;
import threshpoly.arith.PolynomialRing;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.kernel.Chain;
import threshpoly.kernel.ModularProduct;
import threshpoly.spark.runtime.Capacity;
import threshpoly.spark.runtime.Lazy;
import threshpoly.spark.runtime.Packed;
import threshpoly.spark.runtime.Stages;

/**
 * Polynomials modulo a word. Subtrees are built and expanded in parallel. Each level above them is
 * a stage whose products are split by entry and by block. An operand's side travels with it, so the
 * order in which a shuffle delivers does not matter. All graphs reach their roots in the same
 * stage.
 */
public final class ModularStages implements Serializable {
  private static final long serialVersionUID = 1;

  /** A task's memory for each coefficient of a block: operands, transforms and twiddles. */
  private static final int BYTES_PER_COEFFICIENT = 400;

  private static final int MAX_BLOCK = 1 << 21;

  /** Splitting both operands in k multiplies the work by k, so cores alone never ask for more. */
  private static final int MAX_SPLIT_FOR_CORES = 4;

  private record Subtree(int graph, ThresholdMatrix matrix, int node) implements Serializable {}

  private final ArrayList<TreeShape> shapes = new ArrayList<>();
  private final long modulus;
  private final int cores;

  private ModularStages(List<ThresholdMatrix> matrices, long modulus, Capacity capacity) {
    this.modulus = modulus;
    this.cores = capacity.cores();
    double total = matrices.stream().mapToDouble(ThresholdMatrix::order).sum();
    for (ThresholdMatrix matrix : matrices) {
      Chain chain = Chain.of(matrix);
      int length = chain.coreLength();
      int longest = longestBlock(length, capacity);
      double share = Math.min(Address.MAX_NODES, cores * matrix.order() / total);
      int wanted = (int) Math.ceil(Math.max(Math.min(share, length), (double) length / longest));
      int subtrees = Math.max(2, Integer.highestOneBit(2 * wanted - 1));
      int split = (int) Math.min(MAX_SPLIT_FOR_CORES, Math.ceil(Math.sqrt(share)));
      // Each subtree adds at most two zeros, and sharing out the factors up to three a subtree.
      int padded = length + 8 * subtrees;
      shapes.add(new TreeShape(chain, subtrees, Math.min(longest, padded / (2 * split) + 1)));
    }
  }

  private static int longestBlock(int length, Capacity capacity) {
    long fitting = Math.min(MAX_BLOCK, capacity.taskBytes() / BYTES_PER_COEFFICIENT);
    return Math.max(Integer.highestOneBit((int) fitting), length / (Address.MAX_BLOCKS / 16) + 8);
  }

  /** The memory of the largest task. */
  public static double taskBytes(int length, Capacity capacity) {
    return (double) BYTES_PER_COEFFICIENT * Math.min(length, longestBlock(length, capacity));
  }

  /** The coefficients of each graph's core. */
  public static JavaRDD<Piece> run(
      List<ThresholdMatrix> matrices, long modulus, Capacity capacity) {
    ModularStages stages = new ModularStages(matrices, modulus, capacity);
    int levels = stages.shapes.stream().mapToInt(TreeShape::height).max().orElseThrow();
    JavaPairRDD<Long, long[]> blocks = stages.subtrees(matrices, levels);
    String name = "subtrees";
    for (int below = levels - 1; below >= 0; below--) {
      blocks = stages.level(blocks, below, name, "level " + (levels - below) + " of " + levels);
      name = "level " + (levels - below) + " of " + levels;
      if (below > 0) {
        blocks = blocks.union(stages.subtrees(matrices, below));
      }
    }
    return blocks.flatMap(stages::piece);
  }

  /** The subtrees of the graphs that have this many levels. */
  private JavaPairRDD<Long, long[]> subtrees(List<ThresholdMatrix> matrices, int levels) {
    List<byte[]> tasks = new ArrayList<>();
    for (int graph = 0; graph < shapes.size(); graph++) {
      TreeShape shape = shapes.get(graph);
      for (int node = 0; shape.height() == levels && node < shape.nodes(0); node++) {
        tasks.add(Packed.pack(new Subtree(graph, matrices.get(graph), node)));
      }
    }
    JavaRDD<byte[]> work =
        tasks.isEmpty()
            ? Stages.context().emptyRDD()
            : Stages.context().parallelize(tasks, tasks.size());
    return work.flatMapToPair(task -> subtree(Packed.unpack(task, Subtree.class)));
  }

  private Iterator<Tuple2<Long, long[]>> subtree(Subtree task) {
    TreeShape shape = shapes.get(task.graph);
    PolynomialMatrix matrix =
        ModularProduct.once(Chain.of(task.matrix)).segment(ring(), task.node, shape.nodes(0));
    List<Tuple2<Long, long[]>> blocks = new ArrayList<>();
    for (int row = 0; row < matrix.rows(); row++) {
      for (int column = 0; column < matrix.columns(); column++) {
        Address first = new Address(task.graph, task.node, row, column, 0, 0);
        cut(matrix.entry(row, column), first, 0, blocks);
      }
    }
    return blocks.iterator();
  }

  private PolynomialRing ring() {
    return new PolynomialRing(Engine.best(), new Modulus(modulus));
  }

  /** Cuts coefficients that start at a block into whole blocks. */
  private void cut(long[] values, Address first, int height, List<Tuple2<Long, long[]>> blocks) {
    TreeShape shape = shapes.get(first.graph());
    for (int at = 0, i = first.i(); at < values.length; at += shape.blockLength, i++) {
      int length = shape.blockLength(height, first.node(), i);
      blocks.add(new Tuple2<>(first.block(i).key(), Arrays.copyOfRange(values, at, at + length)));
    }
  }

  /** The level that has `above` more levels over it, from the blocks of the one below. */
  private JavaPairRDD<Long, long[]> level(
      JavaPairRDD<Long, long[]> blocks, int above, String nameBelow, String name) {
    List<Address> products = new ArrayList<>();
    for (int graph = 0; graph < shapes.size(); graph++) {
      if (height(graph, above) > 0) {
        products.addAll(shapes.get(graph).products(graph, height(graph, above)));
      }
    }
    JavaPairRDD<Long, Tuple2<Integer, long[]>> operands =
        Stages.named(nameBelow, () -> blocks.flatMapToPair(block -> route(block, above)));
    Schedule schedule = schedule(products.stream().map(Address::key).toList());
    JavaPairRDD<Long, long[]> parts =
        Stages.named(
            name,
            () ->
                operands
                    .groupByKey(schedule)
                    .mapPartitionsToPair(
                        groups -> {
                          PolynomialRing ring = ring();
                          return Lazy.flatMap(groups, group -> multiply(group, above, ring));
                        }));
    if (products.stream().allMatch(product -> product.i() + product.j() == 0)) {
      return parts;
    }
    TreeSet<Long> sums = new TreeSet<>();
    for (Address product : products) {
      int count =
          shapes.get(product.graph()).blocks(height(product.graph(), above), product.node());
      int first = product.i() + product.j();
      sums.add(product.block(first).key());
      sums.add(product.block(Math.min(first + 1, count - 1)).key());
    }
    return parts.reduceByKey(schedule(List.copyOf(sums)), this::add);
  }

  private int height(int graph, int above) {
    return shapes.get(graph).height() - above;
  }

  /** One item a task, unless there are many and they are short. */
  private Schedule schedule(List<Long> keys) {
    double total = keys.stream().mapToDouble(this::blockLength).sum();
    Schedule schedule = new Schedule(Math.min(MAX_BLOCK / 8.0, total / (4.0 * cores)));
    keys.forEach(key -> schedule.add(key, blockLength(key)));
    return schedule;
  }

  private int blockLength(long key) {
    return shapes.get(Address.of(key).graph()).blockLength;
  }

  /** Tags a block with its place in a row of two (0, 1) times a column of two (2, 3). */
  private Iterator<Tuple2<Long, Tuple2<Integer, long[]>>> route(
      Tuple2<Long, long[]> block, int above) {
    Address address = Address.of(block._1());
    int place = address.node() % 2 == 1 ? address.column() : 2 + address.row();
    return shapes
        .get(address.graph())
        .consumers(address, height(address.graph(), above) - 1)
        .stream()
        .map(product -> new Tuple2<>(product.key(), new Tuple2<>(place, block._2())))
        .iterator();
  }

  private Iterator<Tuple2<Long, long[]>> multiply(
      Tuple2<Long, Iterable<Tuple2<Integer, long[]>>> group, int above, PolynomialRing ring) {
    Address address = Address.of(group._1());
    long[][] operands = new long[4][];
    group._2().forEach(operand -> operands[operand._1()] = operand._2());
    PolynomialMatrix product =
        ring.multiply(
            new PolynomialMatrix(2, operands[0], operands[1]),
            new PolynomialMatrix(1, operands[2], operands[3]));
    List<Tuple2<Long, long[]>> blocks = new ArrayList<>();
    Address first = address.block(address.i() + address.j());
    cut(product.entry(0, 0), first, height(address.graph(), above), blocks);
    return blocks.iterator();
  }

  private long[] add(long[] a, long[] b) {
    Modulus m = new Modulus(modulus);
    long[] sum = new long[a.length];
    Arrays.setAll(sum, i -> m.add(a[i], b[i]));
    return sum;
  }

  private Iterator<Piece> piece(Tuple2<Long, long[]> block) {
    Address address = Address.of(block._1());
    TreeShape shape = shapes.get(address.graph());
    int power = shape.shift + address.i() * shape.blockLength;
    int length = Math.min(block._2().length, shape.degree + 1 - power);
    if (length <= 0) {
      return List.<Piece>of().iterator();
    }
    long[] values = Arrays.copyOf(block._2(), length);
    shape.denominators.divide(values, power, new Modulus(modulus));
    return Lazy.one(new Piece(address.graph(), power, values));
  }
}
