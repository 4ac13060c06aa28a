package threshpoly.spark.tree;

/**
 * Consecutive coefficients of one of the large graphs.
 *
 * @param values a String[] if exact, a long[] if modular
 */
public record Piece(int graph, int firstPower, Object values) {}
