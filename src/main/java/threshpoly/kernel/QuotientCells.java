package threshpoly.kernel;

/** The runs of equal vertices of a symmetric threshold matrix, oldest first, in exact doubles. */
interface QuotientCells {
  int count();

  /** The number of vertices. */
  double size(int cell);

  /** The entry between each of them and every older vertex. */
  double weight(int cell);

  /** The diagonal less the weight. */
  double own(int cell);
}
