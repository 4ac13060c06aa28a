package threshpoly.graph;

import java.util.Locale;
import threshpoly.PublicApi;

/** The families of graphs. */
@PublicApi
public enum Family {
  /** Each vertex is joined to all earlier ones, or to none. */
  THRESHOLD,
  /** Each 1 of a sequence is joined to all earlier 0s: bipartite, with nested neighbourhoods. */
  CHAIN,
  /** Made from single vertices by joins and unions: no four vertices induce a path. */
  COGRAPH;

  /** The name on the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
