package threshpoly.spark;

import java.util.stream.IntStream;
import threshpoly.graph.Enumeration;

/** The graphs that an enumeration covers. */
public record Orders(int min, int max, boolean connectedOnly) {
  public Orders {
    if (min < 1 || min > max) {
      throw new UsageException("the orders must satisfy 1 <= --min-n <= --max-n");
    }
    if (max > Enumeration.MAX_ORDER) {
      throw new UsageException(
          String.format(
              "--max-n %d means 2^%d graphs of that order; the limit is %d",
              max, max - 1, Enumeration.MAX_ORDER));
    }
  }

  Enumeration of(int order) {
    return new Enumeration(order, connectedOnly);
  }

  long count() {
    return IntStream.rangeClosed(min, max).mapToLong(order -> of(order).count()).sum();
  }
}
