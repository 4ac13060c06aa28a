package threshpoly.spark;

import java.util.Locale;
import threshpoly.PublicApi;

/** The shape of a coefficient table. */
@PublicApi
public enum Layout {
  /** {@code id, n, sequence, coefficients}: one row a graph. */
  GRAPHS,
  /** {@code id, n, power, coefficient}: one row a term, for graphs of any size. */
  TERMS;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
