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
}
