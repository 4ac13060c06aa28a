package threshpoly.kernel;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import threshpoly.arith.Branches;
import threshpoly.graph.Matrix;

/** The eigenvalues of a graph's matrix, in doubles, from its {@link Quotient}. */
public final class Spectrum {
  /** All the eigenvalues take quadratic time in the cells: about ten seconds at this many. */
  public static final int MAX_RUNS = 20_000;

  private final Quotient q;
  private final KnownRoots known;
  private final @Nullable Branches tree;

  public Spectrum(Matrix matrix) {
    this(Quotient.of(matrix));
  }

  Spectrum(Quotient q) {
    this.q = q;
    known = q.known();
    tree = q.branches();
  }

  /** Throws BadInputException if the quotient matrix has more rows than some work takes. */
  public void requireCells(int limit, String work) {
    q.require(limit, work);
  }

  /** In ascending order, with multiplicity. */
  public double[] eigenvalues() {
    double[] all = Arrays.copyOf(quotientEigenvalues(), q.order());
    for (int i = 0, at = q.degree(); i < known.count(); at += known.multiplicity(i++)) {
      Arrays.fill(all, at, at + known.multiplicity(i), known.value(i) / q.denominator());
    }
    Arrays.sort(all);
    return all;
  }

  /** Each eigenvalue at least once, in ascending order. */
  double[] someOfEach() {
    return DoubleStream.concat(
            Arrays.stream(quotientEigenvalues()),
            IntStream.range(0, known.count()).mapToDouble(i -> known.value(i) / q.denominator()))
        .sorted()
        .toArray();
  }

  /** Σ|λ - mean λ|. The mean is 0 unless the matrix has the degrees on its diagonal. */
  public double energy() {
    double mean = q.mean() / q.denominator();
    double energy = 0;
    for (double eigenvalue : quotientEigenvalues()) {
      energy += Math.abs(eigenvalue - mean);
    }
    for (int i = 0; i < known.count(); i++) {
      energy += known.multiplicity(i) * Math.abs(known.value(i) / q.denominator() - mean);
    }
    return energy;
  }

  double[] quotientEigenvalues() {
    q.require(MAX_RUNS, "finding all eigenvalues");
    double[] eigenvalues = new Growing(q.first(), q.count()).matrix.eigenvalues();
    Arrays.setAll(eigenvalues, i -> eigenvalues[i] / q.denominator());
    return eigenvalues;
  }

  /**
   * The matrix of a range of cells, in a basis whose first vector is that of the ports. A new cell
   * is joined to that vector alone. A branch is as a cell for each of its eigenvectors.
   */
  private final class Growing {
    final Tridiagonal matrix;
    double ports;

    Growing(int from, int to) {
      matrix = new Tridiagonal(tree == null ? to - from : tree.degree(from, to));
      for (int c = from; c < to; c++) {
        if (tree != null && tree.branchFrom(c) >= 0) {
          addBranch(new Growing(tree.branchFrom(c), tree.branchTo(c)), q.weight(c));
        } else if (q.isPendant(c)) {
          matrix.prepend(q.own(c), q.weight(c) * Math.sqrt(q.size(c) * ports));
          matrix.rotateFirst(0, 1);
        } else {
          add(q.own(c), q.size(c), q.weight(c));
        }
      }
    }

    private void addBranch(Growing branch, double weight) {
      double[] firsts = branch.matrix.shiftFirst(-weight * branch.ports);
      double[] owns = branch.matrix.eigenvalues();
      for (int i = 0; i < owns.length; i++) {
        add(owns[i], branch.ports * firsts[i] * firsts[i], weight);
      }
    }

    private void add(double own, double size, double weight) {
      double total = ports + size;
      matrix.prepend(own + size * weight, weight * Math.sqrt(size * ports));
      matrix.rotateFirst(Math.sqrt(size / total), Math.sqrt(ports / total));
      ports = total;
    }
  }

  /** The largest size of an eigenvalue. */
  public double radius() {
    return Math.max(largest(1, 1), largest(-1, 1));
  }

  public double least() {
    return 0.0 - largest(-1, 1);
  }

  /** The second largest, with multiplicity. The matrix has at least two rows. */
  public double second() {
    return largest(1, 2);
  }

  /** The k-th largest eigenvalue of sign·M, by bisection in O(cells) a step. */
  private double largest(int sign, int k) {
    // No entry is above 2, and no diagonal one above n, so this is above every row's sum of sizes.
    // From a power of two, the bisection tries the integers next to its answer.
    double high = 8.0 * Integer.highestOneBit(q.order());
    double low = -high;
    while (high - low > 0x1p-52 * Math.max(1, Math.abs(high))) {
      double middle = (low + high) / 2;
      if (new Count(middle * q.denominator(), sign, k).reaches()) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Counts the eigenvalues of sign·M that are at least x: the pivots of xI - sign·M up to 0. */
  private final class Count {
    private final double x;
    private final int sign;
    private int missing;

    Count(double x, int sign, int wanted) {
      this.x = x;
      this.sign = sign;
      missing = wanted;
    }

    boolean reaches() {
      for (int i = 0; i < known.count(); i++) {
        missing -= x > sign * known.value(i) ? 0 : known.multiplicity(i);
      }
      path(q.first(), q.count());
      return missing <= 0;
    }

    /** Returns σ, which is uᵀ(xI - sign·M)⁻¹u for the vector u of a range's ports. */
    private double path(int from, int to) {
      double sigma = 0;
      // Kahan's correction. The terms are nearly equal, so their roundings would not cancel.
      double lost = 0;
      // A branch can take back one of its count, so only a path may stop early.
      for (int c = from; c < to && (missing > 0 || tree != null); c++) {
        double s = 1;
        double w = sign * q.weight(c);
        double e;
        if (tree != null && tree.branchFrom(c) >= 0) {
          // A branch is as one vertex with the pivot 1/σ, which it has counted.
          double inner = path(tree.branchFrom(c), tree.branchTo(c));

          missing += inner < 0 ? 1 : 0;
          e = (inner == 0 ? 1e100 : 1 / inner) + w;
        } else {
          s = q.size(c);
          e = x - sign * q.own(c);
        }
        double port = q.isPendant(c) ? 0 : 1;
        double coupling = port + w * sigma;
        double pivot = e - s * w * coupling;
        // A zero is taken as if x were a little less.
        pivot = pivot == 0 ? -1e-30 : pivot;
        missing -= pivot > 0 ? 0 : 1;
        double term = s * coupling * coupling / pivot + lost;
        double sum = sigma + term;
        boolean cancels = Math.abs(sum) < Math.abs(sigma) / 2; // just past a pole
        lost = cancels ? 0 : term - (sum - sigma);
        sigma = cancels ? (e * sigma + port * s * coupling) / pivot : sum;
      }
      return sigma;
    }
  }
}
