package threshpoly.kernel;

import threshpoly.arith.Branches;
import threshpoly.graph.Matrix;
import threshpoly.graph.MatrixChoice;
import threshpoly.graph.Member;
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

  Member graph();

  MatrixChoice choice();

  int order();

  int denominator();

  /** The sum of all the eigenvalues. */
  default double trace() {
    long degree = choice().diagonal(1);
    return choice().isNormalized()
        ? order()
        : degree == 0 ? 0 : 2.0 * (double) graph().edges() * (double) degree / denominator();
  }

  /** No eigenvalue is larger in size, since no row has a larger sum of sizes. */
  default int radiusBound() {
    return choice().isNormalized() ? 2 : 2 * order();
  }

  /** A cell's number of vertices. */
  int vertices(int cell);

  /** Its own eigenvalue is this over its slope. */
  long ownNumerator(int cell);

  int slope(int cell);

  KnownRoots known();

  /** What turns the numerator of a cell's own eigenvalue into an eigenvalue of the matrix. */
  default long divisor(int cell) {
    return (long) slope(cell) * denominator();
  }

  @Override
  default double size(int cell) {
    return slope(cell) == 1 ? vertices(cell) : (double) vertices(cell) / slope(cell);
  }

  /**
   * A cell's diagonal entry in the quotient matrix. It is summed in integers, because its two terms
   * can be far larger than any eigenvalue.
   */
  default double diagonal(int cell) {
    long inside = isPendant(cell) ? 0 : vertices(cell) * (long) weight(cell);
    double entry = (double) (ownNumerator(cell) + inside);
    return slope(cell) == 1 ? entry : entry / slope(cell);
  }

  /** How many factors in a row, from one on and before an end, are copies of one branch; or 1. */
  default int equalBranches(int factor, int end) {
    Branches tree = branches();
    int next = factor + 1;
    while (tree != null
        && next < end
        && tree.branchFrom(factor) >= 0
        && tree.branchFrom(next) == tree.branchFrom(factor)
        && tree.branchTo(next) == tree.branchTo(factor)) {
      next++;
    }
    return next - factor;
  }

  /** The chain of the quotient matrix's polynomial, in integers. */
  Chain chain();

  @Override
  default double own(int cell) {
    return (double) ownNumerator(cell) / slope(cell);
  }

  /** Refuses work that has a limit on the rows of the quotient matrix. */
  void require(int limit, String work);
}
