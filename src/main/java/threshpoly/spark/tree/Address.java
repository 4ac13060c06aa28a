package threshpoly.spark.tree;

import java.util.Objects;

/**
 * A graph's subtree, or a slice or part of one of its nodes. It travels as a long, with 20 bits
 * each for the node and the index, so that keys sort as their graphs, nodes and indices do.
 */
record Address(int graph, int node, int index) {
  private static final int BITS = 20;
  private static final int MASK = (1 << BITS) - 1;

  static Address of(long key) {
    return new Address((int) (key >> (2 * BITS)), (int) (key >> BITS) & MASK, (int) key & MASK);
  }

  long key() {
    Objects.checkIndex(node | index, MASK + 1);
    return ((long) graph << (2 * BITS)) | ((long) node << BITS) | index;
  }
}
