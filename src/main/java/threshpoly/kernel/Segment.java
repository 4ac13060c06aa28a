package threshpoly.kernel;

/** One of `count` nearly equal parts of a chain, oldest first. */
record Segment(int index, int count) {
  /** Where its share of so many things starts. */
  int from(int total) {
    return (int) ((long) total * index / count);
  }

  int to(int total) {
    return (int) ((long) total * (index + 1) / count);
  }

  int share(int total) {
    return to(total) - from(total);
  }

  /** Only the first row of the whole product is needed. */
  int rows() {
    return index == count - 1 ? 1 : 2;
  }

  /** The oldest part takes in the fixed column. */
  int columns() {
    return index == 0 ? 1 : 2;
  }
}
