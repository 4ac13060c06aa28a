package threshpoly.arith;

import java.util.Arrays;

/**
 * An integer polynomial for algorithms made of additions and small multiples.
 *
 * <p>Limbs are in base 10¹⁵ and stored plane by plane: a plane holds the same limb of every
 * coefficient, so each operation is one vector loop a plane. Carries wait until a word could
 * overflow, and planes are added as the coefficients grow.
 */
public final class LimbPolynomial {
  /**
   * The largest size of a limb, in units of a freshly carried one. That is at most 0.50001·10¹⁵ +
   * 9,300, and 18,000 of them are below 2⁶³ - 10¹⁵.
   */
  private static final long HEADROOM = 18_000;

  /** The largest factor of {@link #addMultiple}. */
  public static final int MAX_FACTOR = (int) HEADROOM - 1;

  /** Doublings that fit the headroom: 2¹⁴ = 16,384. */
  private static final int DOUBLINGS = 14;

  private static final int PADDING = LimbLoops.STRIDE + 2;

  private final LimbLoops loops;
  private final int end;
  private final long[] carries;
  private long[][] planes;

  /** The index of the constant term. It moves down when the polynomial is multiplied by x. */
  private int start;

  private long size = 1;

  /** The constant 0 or 1, with room to grow to the given length. */
  public LimbPolynomial(Engine engine, int constant, int capacity) {
    this(engine.limbs(), 1, capacity, capacity - 1);
    planes[0][start] = constant;
  }

  private LimbPolynomial(LimbLoops loops, int planeCount, int capacity, int start) {
    this.loops = loops;
    this.end = capacity;
    this.start = start;
    carries = new long[capacity + PADDING];
    planes = new long[planeCount][];
    Arrays.setAll(planes, i -> new long[carries.length]);
  }

  public void multiplyByX() {
    start--;
  }

  /** Adds a multiple of a polynomial that is no longer than this one. */
  public void addMultiple(LimbPolynomial other, int factor) {
    long growth = Math.abs(factor);
    if (size + growth * other.size > HEADROOM) {
      carry();
      other.carry();
    }
    size += growth * other.size;
    while (planes.length < other.planes.length) {
      addPlane(new long[carries.length]);
    }
    for (int i = 0; i < other.planes.length; i++) {
      loops.addMultiple(
          planes[i], start, other.planes[i], other.start, other.end - other.start, factor);
    }
  }

  /** (x + 1)^power·(a(u) + x·b(u)), where u = x(x + 1). */
  public static LimbPolynomial expand(LimbPolynomial a, LimbPolynomial b, int power) {
    a.carry();
    b.carry();
    int pairs = Math.max(a.end - a.start, b.end - b.start);
    LimbPolynomial result =
        new LimbPolynomial(
            a.loops, Math.max(a.planes.length, b.planes.length), 2 * pairs + power, power);
    a.spreadInto(result, power);
    b.spreadInto(result, power + 1);
    // Horner's rule in place: what lies above a pair is already multiplied by x², and adding each
    // coefficient's successor makes that x² + x.
    result.addNextRepeatedly(power + 2 * pairs - 3, 2, pairs - 1);
    result.start = 0;
    result.addNextRepeatedly(power - 1, 1, power);
    return result;
  }

  private void spreadInto(LimbPolynomial target, int from) {
    for (int i = 0; i < planes.length; i++) {
      for (int j = start; j < end; j++) {
        target.planes[i][from + 2 * (j - start)] = planes[i][j];
      }
    }
  }

  /** Adds successors from index first upwards, then from first - step, and so on. */
  private void addNextRepeatedly(int first, int step, int count) {
    for (int done = 0; done < count; done += DOUBLINGS) {
      int passes = Math.min(DOUBLINGS, count - done);
      // All passes between two carries run on one plane while it is in the first-level cache.
      for (long[] plane : planes) {
        int from = first - done * step;
        for (int pass = 0; pass + 1 < passes; pass += 2, from -= 2 * step) {
          if (step == 2) {
            plane[from - 2] += plane[from - 1];
          }
          plane[from - 1] += plane[from] + plane[from + 1];
          loops.addNextTwice(plane, from, end);
        }
        if (passes % 2 != 0) {
          loops.addNext(plane, from, end);
        }
      }
      carry(first - (done + passes - 1) * step);
    }
  }

  private void carry() {
    if (size > 1) {
      carry(start);
      size = 1;
    }
  }

  private void carry(int from) {
    Arrays.fill(carries, from, end, 0);
    boolean overflow = false;
    for (long[] plane : planes) {
      overflow = loops.carry(plane, carries, from, end);
    }
    if (overflow) {
      long[] top = new long[carries.length];
      System.arraycopy(carries, from, top, from, end - from);
      addPlane(top);
    }
  }

  private void addPlane(long[] plane) {
    planes = Arrays.copyOf(planes, planes.length + 1);
    planes[planes.length - 1] = plane;
  }

  /** Carries, and returns the number of planes. */
  int carriedPlanes() {
    carry();
    return planes.length;
  }

  void copyInto(double[][] target, int at) {
    for (int i = 0; i < planes.length; i++) {
      for (int j = start; j < end; j++) {
        target[i][at + j - start] = (double) planes[i][j];
      }
    }
  }

  /** Writes the decimal text of the lowest coefficients to target[from…], as many as fit. */
  public void print(String[] target, int from) {
    carry();
    DecimalText text = new DecimalText();
    long[] limbs = new long[planes.length];
    for (int k = 0; from + k < target.length; k++) {
      for (int i = 0; i < limbs.length; i++) {
        limbs[i] = planes[i][start + k];
      }
      target[from + k] = text.of(limbs, limbs.length);
    }
  }
}
