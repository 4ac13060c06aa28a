package threshpoly.bench;

import java.util.Locale;
import java.util.function.Supplier;

/** Times code the way the FLINT peer times itself: the best of the runs that start in a window. */
public final class Timing {
  /** Keeps the compiler from dropping a result. */
  static volatile Object sink;

  private Timing() {}

  public static double best(double windowSeconds, Supplier<?> code) {
    double best = Double.POSITIVE_INFINITY;
    long end = System.nanoTime() + (long) (windowSeconds * 1e9);
    do {
      long start = System.nanoTime();
      Object result = code.get();
      best = Math.min(best, (System.nanoTime() - start) / 1e9);
      sink = result;
    } while (System.nanoTime() < end);
    sink = null;
    return best;
  }

  public static String text(double seconds) {
    double scale = seconds < 1e-3 ? 1e6 : seconds < 1 ? 1e3 : 1;
    return String.format(
        Locale.ROOT, "%.3g %s", seconds * scale, seconds < 1e-3 ? "µs" : seconds < 1 ? "ms" : "s");
  }

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Prints a row of a Markdown table. A Double is a ratio. */
  public static void row(Object... cells) {
    StringBuilder line = new StringBuilder("|");
    for (Object cell : cells) {
      line.append(' ')
          .append(cell instanceof Double ratio ? String.format(Locale.ROOT, "%.2f", ratio) : cell)
          .append(" |");
    }
    System.out.println(line);
  }

  public static void header(String... names) {
    System.out.println();
    row((Object[]) names);
    System.out.println("|" + "---|".repeat(names.length));
  }
}
