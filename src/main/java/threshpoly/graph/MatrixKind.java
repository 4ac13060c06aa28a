package threshpoly.graph;

import java.util.Locale;
import threshpoly.PublicApi;

/** The matrices of a graph with adjacency matrix A and degree matrix D. */
@PublicApi
public enum MatrixKind {
  /** A. */
  ADJACENCY(1, 0, false),
  /** D - A. */
  LAPLACIAN(-1, 0, true),
  /** D + A. */
  SIGNLESS_LAPLACIAN(1, 0, true),
  /** J - I - 2A. */
  SEIDEL(-1, 1, false),
  /** 2(J - I) - A, for a connected graph. */
  DISTANCE(1, 2, false);

  final int adjacent;
  final int apart;
  final boolean hasDegrees;

  MatrixKind(int adjacent, int apart, boolean hasDegrees) {
    this.adjacent = adjacent;
    this.apart = apart;
    this.hasDegrees = hasDegrees;
  }

  /**
   * This matrix of a graph.
   *
   * @throws BadInputException for the distance matrix of a disconnected graph
   */
  public ThresholdMatrix of(ThresholdGraph graph) {
    if (this == DISTANCE && !graph.isConnected()) {
      throw noDistances();
    }
    return new GraphVertices(graph, this).matrix();
  }

  static BadInputException noDistances() {
    return new BadInputException("the graph is not connected, so it has no distance matrix");
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
