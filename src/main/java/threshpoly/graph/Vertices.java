package threshpoly.graph;

import java.io.Serializable;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * A threshold matrix as the kernel reads it: oldest vertex first, in integers over one denominator.
 * An entry may also have a divisor of its own, so that a rare fraction lengthens no other entry.
 */
public interface Vertices extends Serializable {
  static Vertices of(ThresholdMatrix matrix) {
    return matrix.vertices();
  }

  int order();

  BigInteger diagonal(int vertex);

  /** The entry between the vertex and each older one; zero for vertex 0. */
  BigInteger weight(int vertex);

  default BigInteger diagonalDivisor(int vertex) {
    return BigInteger.ONE;
  }

  default BigInteger weightDivisor(int vertex) {
    return BigInteger.ONE;
  }

  default boolean hasDivisors(int vertex) {
    return !diagonalDivisor(vertex).equals(BigInteger.ONE)
        || !weightDivisor(vertex).equals(BigInteger.ONE);
  }

  /** The vertices that have divisors. */
  default int[] withDivisors() {
    return new int[0];
  }

  /** The least number that clears the divisors from a vertex's diagonal and its weight's square. */
  default BigInteger scale(int vertex) {
    return Integers.lcm(diagonalDivisor(vertex), weightDivisor(vertex).pow(2));
  }

  default ThresholdMatrix matrix() {
    return new ThresholdMatrix(this);
  }

  default BigInteger denominator() {
    return BigInteger.ONE;
  }

  /** The graph that the matrix was made from, if any. */
  default @Nullable ThresholdGraph graph() {
    return null;
  }

  /** Which of that graph's matrices this is. */
  default @Nullable MatrixKind kind() {
    return null;
  }

  /** The graph, if this is its adjacency matrix. */
  default @Nullable ThresholdGraph adjacencyOf() {
    return kind() == MatrixKind.ADJACENCY ? graph() : null;
  }
}
