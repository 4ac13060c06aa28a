package threshpoly.notation;

import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.graph.GraphBuilder;
import threshpoly.graph.ThresholdGraph;

/** From text to a graph, with what is to be said about it. */
public final class Reading {
  /** A longer text that fails is not tried in other notations. */
  private static final int LONGEST_RETRIED = 1 << 20;

  private Reading() {}

  /** As {@link Notation#parse}, and passes on any other honest reading. */
  public static ThresholdGraph of(Notation notation, String text, Consumer<Doubt> doubts) {
    try {
      return parse(notation, text, doubts);
    } catch (BadInputException e) {
      String others =
          isOfAnotherGraph(notation, e) || text.length() > LONGEST_RETRIED
              ? ""
              : Stream.of(
                      Notation.CREATION,
                      Notation.COMPACT,
                      Notation.DEGREES,
                      Notation.GRAPH6,
                      Notation.MATRIX)
                  .filter(other -> other != notation && suits(other, text))
                  .map(other -> "--notation " + other)
                  .collect(Collectors.joining(" or "));
      throw others.isEmpty()
          ? e
          : new BadInputException(e.getMessage() + "; it can be read with " + others);
    }
  }

  /** Most lines of a file from nauty are well formed, and fail only as they are not threshold. */
  private static boolean isOfAnotherGraph(Notation notation, BadInputException e) {
    return notation == Notation.GRAPH6
        && String.valueOf(e.getMessage()).startsWith(Degrees.NOT_THRESHOLD);
  }

  private static boolean suits(Notation notation, String text) {
    if (notation == Notation.MATRIX) {
      return AdjacencyMatrix.resembles(text);
    }
    try {
      // Any mistyped sequence of digits is one run, which is not worth saying.
      return parse(notation, text, doubt -> {}).order() > 1
          && (notation != Notation.COMPACT || !text.matches("\\s*+\\d++(\\.0*+)?+\\s*+"));
    } catch (BadInputException e) {
      return isOfAnotherGraph(notation, e);
    }
  }

  private static ThresholdGraph parse(Notation notation, String text, Consumer<Doubt> doubts) {
    return switch (notation) {
      case CREATION -> Symbols.read(text, new GraphBuilder(), doubts).build();
      case FURER -> withOldest(Symbols.read(text, new GraphBuilder(), doubts)).buildReversed();
      case MACAULAY2 -> Symbols.read(text, withOldest(new GraphBuilder()), doubts).build();
      case COMPACT -> WholeNumbers.runLengths(text, doubts);
      case DEGREES -> WholeNumbers.degrees(text, doubts);
      case GRAPH6 -> Graph6.parse(text);
      case MATRIX -> AdjacencyMatrix.parse(text);
    };
  }

  private static GraphBuilder withOldest(GraphBuilder builder) {
    builder.add(0);
    return builder;
  }

  /** Whether a notation's values are sequences of 0 and 1. */
  public static boolean isBinary(@Nullable Notation notation) {
    return notation == Notation.CREATION
        || notation == Notation.FURER
        || notation == Notation.MACAULAY2;
  }
}
