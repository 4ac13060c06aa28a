package threshpoly.kernel;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import threshpoly.arith.FactorialMarks;
import threshpoly.arith.Modulus;
import threshpoly.arith.PolynomialRing;
import threshpoly.arith.Shape;
import threshpoly.arith.SplitProduct;
import threshpoly.arith.TaylorExpansion;
import threshpoly.graph.Vertices;

/**
 * One modular polynomial as work for many tasks: subtrees, and above them levels of {@link
 * SplitProduct}s. Node i of a level is node 2i + 1 times node 2i of the level below. A tree in z
 * has up to two more levels: the Taylor shift into x, and the product with the power of x + 1.
 *
 * <p>A level's operands come from the level below, and from <i>sources</i>, which need no input but
 * the matrix: the subtrees, and the tables of those last two levels.
 */
public final class SplitTree implements Serializable {
  private static final long serialVersionUID = 1;

  /** The bytes of a task's messages are at most this, and this share of its memory. */
  private static final double MESSAGE_BYTES = 32 << 20;

  private static final int MESSAGE_COPIES = 16;

  /** A subtree has at least so many blocks, so that its last one wastes little. */
  private static final int BLOCKS = 8;

  /** No more subtrees are made for the cores' sake once they are this short. */
  private static final int LEAST_FACTORS = 16;

  private final Subtrees subtrees;
  private final long modulus;
  private final int tasks;
  private final double messageBytes;
  private final int height;
  private final int block;
  private final ArrayList<List<SplitProduct>> levels = new ArrayList<>();

  /**
   * Plans the work, in time and memory that hardly grow with the matrix.
   *
   * @param tasks how many each stage is to have at least, if the polynomial is long enough
   * @param taskBytes the memory that one may use
   */
  public SplitTree(Vertices vertices, long modulus, int tasks, double taskBytes) {
    this.modulus = modulus;
    this.tasks = tasks;
    subtrees = new Subtrees(vertices, modulus);
    messageBytes = Math.min(MESSAGE_BYTES, taskBytes / MESSAGE_COPIES);
    int count = 2;
    int units = subtrees.inZ ? subtrees.factors : subtrees.coreLength;
    while (units / count > LEAST_FACTORS && (count < tasks || subtrees.bytes(count) > taskBytes)) {
      count *= 2;
    }
    height = Integer.numberOfTrailingZeros(count);
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      shapes.add(subtrees.shape(new Segment(i, count)));
    }
    // The root's powers of x + 1 may be far longer than the tree below it.
    int length = Math.max(shapes.get(0).length(), subtrees.coreLength / 4 / Math.max(tasks, count));
    double fitting = Math.min(SplitProduct.MAX_BLOCK, messageBytes / 512);
    block =
        Integer.highestOneBit(
            (int) Math.max(SplitProduct.MIN_BLOCK, Math.min(fitting, (double) length / BLOCKS)));
    while (shapes.size() > 1) {
      shapes = addLevel(shapes);
    }
    if (subtrees.inZ) {
      addExpansion(shapes.get(0));
    }
  }

  private List<Shape> addLevel(List<Shape> below) {
    int nodes = below.size() / 2;
    List<SplitProduct> level = new ArrayList<>();
    for (int node = 0; node < nodes; node++) {
      Shape left = below.get(2 * node + 1);
      Shape right = below.get(2 * node);
      int to =
          nodes == 1 && !subtrees.inZ ? subtrees.coreLength : left.length() + right.length() - 1;
      level.add(product(left, right, 0, to, nodes));
    }
    levels.add(level);
    return level.stream().map(SplitProduct::result).toList();
  }

  private void addExpansion(Shape root) {
    Shape inS = new Shape(1, 1, 2 * root.length());
    int from = (inS.length() + block - 2) / block * block;
    int length = subtrees.coreLength - subtrees.ones;
    levels.add(List.of(product(inS, new Shape(1, 1, from + 1), from, from + length, 1)));
    if (subtrees.ones > 0) {
      Shape binomials = new Shape(1, 1, subtrees.ones + 1);
      levels.add(List.of(product(new Shape(1, 1, length), binomials, 0, subtrees.coreLength, 1)));
    }
  }

  private SplitProduct product(Shape left, Shape right, int from, int to, int nodes) {
    return new SplitProduct(modulus, left, right, from, to, block, 1, 1)
        .spread((tasks + nodes - 1) / nodes, messageBytes);
  }

  /** The power of x at which the last level's result starts. */
  public int shift() {
    return subtrees.shift;
  }

  /** The memory of the largest task. */
  public double taskBytes() {
    return Math.max(
        subtrees.bytes(1 << height),
        MESSAGE_COPIES / 2.0 * Math.min(messageBytes, levels.get(0).get(0).operandBytes()));
  }

  /** From the one above the subtrees, which is level 0, up. */
  public List<List<SplitProduct>> levels() {
    return levels;
  }

  /** What the steps of a tree in z need beside the matrix. It takes linear time. */
  public FactorialMarks factorials() {
    int last = subtrees.inZ ? Math.max(levels.get(height).get(0).from(), subtrees.ones) : 0;
    return new FactorialMarks(new Modulus(modulus), last);
  }

  /** The most coefficients of an operand that are to be transformed at once. */
  public int batch(int level, Operand operand) {
    double bytes = levels.get(level).get(operand.node()).blockBytes(operand.entries().length);
    return block * (int) Math.max(1, messageBytes / bytes);
  }

  public int sources(int level) {
    if (level < height) {
      return level == 0 ? 1 << height : 0;
    }
    SplitProduct product = levels.get(level).get(0);
    int blocks = product.blocks(product.right());
    return (int)
        Math.min(
            blocks, Math.max(tasks / 2.0, Math.ceil(product.blockBytes(blocks) / messageBytes)));
  }

  public Operand source(
      int level, int index, Vertices vertices, FactorialMarks marks, PolynomialRing ring) {
    Segment segment = new Segment(index, sources(level));
    if (level == 0) {
      return new Operand(
          index / 2, index % 2 == 1, 0, subtrees.product(vertices, segment, ring).entries());
    }
    SplitProduct product = levels.get(level).get(0);
    int length = product.right().length();
    int blocks = product.blocks(product.right());
    int first = segment.from(blocks) * block;
    int count = Math.min(length, segment.to(blocks) * block) - first;
    TaylorExpansion taylor = TaylorExpansion.inRanges(ring, marks);
    long[] table =
        level == height
            ? taylor.inversesDown(length - 1 - first, count)
            : taylor.binomials(length - 1, first, count);
    return new Operand(0, false, first, new long[][] {table});
  }

  /**
   * A part of a node's product as an operand of the next level; from the last level, as
   * coefficients of the core.
   */
  public Operand raise(
      int level, int node, int first, long[][] entries, FactorialMarks marks, PolynomialRing ring) {
    if (!subtrees.inZ || level < height - 1 || level > height) {
      return new Operand(node / 2, node % 2 == 1, first, entries);
    }
    TaylorExpansion taylor = TaylorExpansion.inRanges(ring, marks);
    if (level < height) {
      return new Operand(
          0, true, 2 * first, new long[][] {taylor.weighted(entries[0], entries[1], first)});
    }
    taylor.unweight(entries[0], first, levels.get(level).get(0).left().length());
    return new Operand(0, true, first, entries);
  }
}
