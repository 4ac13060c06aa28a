package threshpoly.kernel;

import threshpoly.arith.Modulus;
import threshpoly.graph.Vertices;

/**
 * χ at a point modulo a word, by Fürer's three-term recurrence (his Theorem 1), in O(n) time and
 * constant memory. It shares neither its formula nor its code with the tree, and so can check it.
 */
public final class Recurrence {
  private Recurrence() {}

  /** det(xI - M) for a residue x. */
  public static long valueAt(Vertices vertices, long x, Modulus m) {
    long scaledX = m.multiply(x, m.reduce(vertices.denominator()));
    int order = vertices.order();
    // The rows of xI - M from the top, which is the newest vertex.
    long diagonal = m.subtract(scaledX, m.reduce(vertices.diagonal(order - 1)));
    long before = 1;
    long minor = diagonal;
    for (int v = order - 2; v >= 0; v--) {
      long gap = m.add(diagonal, m.reduce(vertices.weight(v + 1))); // d - b of the row above
      long next = m.subtract(scaledX, m.reduce(vertices.diagonal(v)));
      long factor = m.subtract(m.add(next, m.add(gap, gap)), diagonal);
      long value = m.subtract(m.multiply(factor, minor), m.multiply(m.multiply(gap, gap), before));
      before = minor;
      minor = value;
      diagonal = next;
    }
    return m.multiply(minor, m.power(Fractions.inverse(vertices.denominator(), m), order));
  }
}
