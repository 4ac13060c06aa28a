package threshpoly.spark.tree;

/**
 * Block i of an entry of a node; or, with j, the product of blocks i and j that goes into the
 * entry. It travels as a long: 28 bits for the graph, 13 for the node, and 10 for each block.
 */
record Address(int graph, int node, int row, int column, int i, int j) {
  static final int MAX_NODES = 1 << 13;
  static final int MAX_BLOCKS = 1 << 10;

  static Address of(long key) {
    return new Address(
        (int) (key >> 35),
        (int) (key >> 22) & (MAX_NODES - 1),
        (int) (key >> 21) & 1,
        (int) (key >> 20) & 1,
        (int) (key >> 10) & (MAX_BLOCKS - 1),
        (int) key & (MAX_BLOCKS - 1));
  }

  long key() {
    return ((((long) graph * MAX_NODES + node) * 4 + 2L * row + column) * MAX_BLOCKS + i)
            * MAX_BLOCKS
        + j;
  }

  Address block(int index) {
    return new Address(graph, node, row, column, index, 0);
  }
}
