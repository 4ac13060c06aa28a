package threshpoly.spark.tree;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import threshpoly.kernel.Chain;
import threshpoly.kernel.Denominators;
import threshpoly.kernel.ModularProduct;

/**
 * The upper levels of one graph's modular tree. Height 0 holds the subtrees, oldest first, and node
 * i of a height is node 2i + 1 times node 2i of the height below. Entries are cut into blocks.
 */
final class TreeShape implements Serializable {
  private static final long serialVersionUID = 1;

  final int blockLength;
  final int shift;
  final int degree;
  final Denominators denominators;
  private final int[][] lengths;

  /** The number of subtrees is a power of two. */
  TreeShape(Chain chain, int subtrees, int blockLength) {
    this.blockLength = blockLength;
    shift = chain.shift();
    degree = chain.degree();
    denominators = chain.denominators();
    lengths = new int[Integer.numberOfTrailingZeros(subtrees) + 1][];
    for (int height = 0; height < lengths.length; height++) {
      lengths[height] = new int[subtrees >> height];
      for (int node = 0; node < lengths[height].length; node++) {
        lengths[height][node] =
            height == 0
                ? ModularProduct.segmentLength(chain, node, subtrees)
                : lengths[height - 1][2 * node] + lengths[height - 1][2 * node + 1] - 1;
      }
    }
  }

  int height() {
    return lengths.length - 1;
  }

  int nodes(int height) {
    return lengths[height].length;
  }

  int blocks(int height, int node) {
    return (lengths[height][node] + blockLength - 1) / blockLength;
  }

  int blockLength(int height, int node, int block) {
    return Math.min(blockLength, lengths[height][node] - block * blockLength);
  }

  /** The products that make up a height: one for each entry and each pair of operand blocks. */
  List<Address> products(int graph, int height) {
    List<Address> products = new ArrayList<>();
    for (int node = 0; node < nodes(height); node++) {
      for (int entry = 0; entry < 4; entry++) {
        if (has(height, node, entry / 2, entry % 2)) {
          for (int i = 0; i < blocks(height - 1, 2 * node + 1); i++) {
            for (int j = 0; j < blocks(height - 1, 2 * node); j++) {
              products.add(new Address(graph, node, entry / 2, entry % 2, i, j));
            }
          }
        }
      }
    }
    return products;
  }

  /** The products of the next height that take a block as an operand. */
  List<Address> consumers(Address block, int height) {
    boolean left = block.node() % 2 == 1;
    int parent = block.node() / 2;
    List<Address> products = new ArrayList<>();
    for (int free = 0; free < 2; free++) {
      int row = left ? block.row() : free;
      int column = left ? free : block.column();
      for (int other = 0;
          has(height + 1, parent, row, column) && other < blocks(height, block.node() ^ 1);
          other++) {
        products.add(
            new Address(
                block.graph(),
                parent,
                row,
                column,
                left ? block.i() : other,
                left ? other : block.i()));
      }
    }
    return products;
  }

  /** The newest node of a height has one row, and the oldest one column. */
  private boolean has(int height, int node, int row, int column) {
    return (row == 0 || node < nodes(height) - 1) && (column == 0 || node > 0);
  }
}
