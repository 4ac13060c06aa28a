package threshpoly.graph;

import java.io.Serializable;

/** A graph of some {@link Family}. Isomorphic ones are equal, and have one text. Immutable. */
public sealed interface Member extends Serializable permits ThresholdMember, ChainGraph, Cotree {
  int order();

  long edges();

  /** Throws BadInputException if they pass 2⁶³ - 1. */
  long triangles();

  boolean isConnected();

  boolean hasIsolatedVertex();

  int cliqueNumber();

  int independenceNumber();

  /** Largest first. */
  int[] degrees();

  /** The runs of equal symbols in its sequence; of a cotree, the nodes that are not vertices. */
  int runs();

  /** Names each range of earlier neighbours of each vertex, in the order of the graph's text. */
  void neighbours(Ranges ranges);

  /** Takes the vertices in [from, to), which are all joined to a later one. */
  interface Ranges {
    void accept(int vertex, int from, int to);
  }

  /** The canonical sequence or cotree. */
  @Override
  String toString();
}
