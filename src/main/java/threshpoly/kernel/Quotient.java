package threshpoly.kernel;

import threshpoly.graph.Matrix;
import threshpoly.graph.ThresholdMatrix;
import threshpoly.graph.TreeMatrix;
import threshpoly.graph.Vertices;

/**
 * A graph's matrix by its cells. Its eigenvalues, times the denominator, are some that are known
 * and those of the quotient matrix, which has one row a cell.
 */
interface Quotient extends QuotientCells {
  static Quotient of(Matrix matrix) {
    return matrix instanceof TreeMatrix tree
        ? new TreeCells(tree)
        : new RunQuotient(Vertices.of((ThresholdMatrix) matrix));
  }

  int order();

  int denominator();

  /** Of all the eigenvalues, times the denominator. */
  double mean();

  /** A cell's number of vertices. */
  int vertices(int cell);

  /** Its own eigenvalue is this over its slope. */
  long ownNumerator(int cell);

  int slope(int cell);

  KnownRoots known();

  @Override
  default double size(int cell) {
    return (double) vertices(cell) / slope(cell);
  }

  @Override
  default double own(int cell) {
    return (double) ownNumerator(cell) / slope(cell);
  }

  /** Refuses work that has a limit on the rows of the quotient matrix. */
  void require(int limit, String work);
}
