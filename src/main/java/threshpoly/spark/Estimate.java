package threshpoly.spark;

/**
 * What one row will take, in rough figures for a current server core.
 *
 * @param textBytes the size of its numbers as text
 * @param localBytes the memory to compute it in one task
 * @param splitBytes the memory a task if it is spread over the cluster; 0 if it cannot be
 * @param shuffleBytes the scratch disk space if it is
 */
record Estimate(
    double seconds, double textBytes, double localBytes, double splitBytes, double shuffleBytes) {

  /** A row that one task computes, in memory of a few times its text. */
  static Estimate local(double seconds, double textBytes) {
    return new Estimate(seconds, textBytes, 8 * textBytes, 0, 0);
  }
}
