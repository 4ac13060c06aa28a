package threshpoly.graph;

import threshpoly.PublicApi;

/** An input that is malformed, or beyond a documented limit. The message gives the cause. */
@PublicApi
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }
}
