package threshpoly.notation;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import threshpoly.graph.BadInputException;
import threshpoly.graph.ChainGraph;
import threshpoly.graph.Cotree;
import threshpoly.graph.Family;
import threshpoly.graph.GraphBuilder;
import threshpoly.graph.Member;
import threshpoly.graph.ThresholdGraph;
import threshpoly.graph.ThresholdMember;

/** From text to a graph, with what is to be said about it. */
public final class Reading {
  /** A longer text that fails is not tried in other notations. */
  private static final int LONGEST_RETRIED = 1 << 20;

  /** Nor is a graph with more vertices tried in other families. */
  private static final int LARGEST_RETRIED = 1000;

  private Reading() {}

  /** Whether a notation can name a family's graphs. All can name the cographs that are paths. */
  public static boolean serves(Notation notation, Family family) {
    return family != Family.CHAIN || notation == Notation.CREATION || hasEdges(notation);
  }

  private static boolean hasEdges(Notation notation) {
    return notation == Notation.GRAPH6 || notation == Notation.MATRIX;
  }

  /** Reads a graph of a family that the notation serves, and passes on any other honest reading. */
  public static Member of(Family family, Notation notation, String text, Consumer<Doubt> doubts) {
    Supplier<Member> graph;
    try {
      graph = parse(family, notation, text, doubts);
    } catch (BadInputException e) {
      String others =
          text.length() > LONGEST_RETRIED
              ? ""
              : Stream.of(Notation.values())
                  .filter(other -> other != notation && serves(other, family) && suits(other, text))
                  .map(other -> "--notation " + other)
                  .collect(Collectors.joining(" or "));
      throw others.isEmpty()
          ? e
          : new BadInputException(e.getMessage() + "; it can be read with " + others);
    }
    return graph.get();
  }

  private static boolean suits(Notation notation, String text) {
    try {
      return switch (notation) {
        case FURER, MACAULAY2 -> false; // whatever they read, creation reads too
        case MATRIX -> AdjacencyMatrix.resembles(text);
        case GRAPH6 -> Graph6.parse(text).order() > 1;
        case COTREE -> CotreeText.parse(text).order() > 1;
        // Any mistyped sequence of digits is one run, which is not worth saying.
        case CREATION, COMPACT, DEGREES ->
            threshold(notation, text, doubt -> {}).order() > 1
                && (notation != Notation.COMPACT || !text.matches("\\s*+\\d++(\\.0*+)?+\\s*+"));
      };
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Throws for a malformed text. What it returns throws for a graph of another family. */
  private static Supplier<Member> parse(
      Family family, Notation notation, String text, Consumer<Doubt> doubts) {
    if (hasEdges(notation)) {
      Edges edges = notation == Notation.GRAPH6 ? Graph6.parse(text) : AdjacencyMatrix.parse(text);
      return () -> recognised(family, edges);
    }
    if (notation == Notation.COTREE) {
      Cotree tree = CotreeText.parse(text);
      return () -> family == Family.COGRAPH ? tree : path(tree);
    }
    if (family == Family.CHAIN) {
      ChainGraph chain = Symbols.read(text, new GraphBuilder(), doubts).buildChain();
      return () -> chain;
    }
    ThresholdGraph graph = threshold(notation, text, doubts);
    return () -> family == Family.COGRAPH ? Cotree.of(graph) : new ThresholdMember(graph);
  }

  private static Member path(Cotree tree) {
    ThresholdGraph graph = tree.asThreshold();
    if (graph == null) {
      throw new BadInputException(
          Degrees.NOT_THRESHOLD + ": its cotree is no path" + advice(Family.COGRAPH));
    }
    return new ThresholdMember(graph);
  }

  private static String advice(Family family) {
    return "; it can be read with --family " + family;
  }

  private static Member recognised(Family family, Edges edges) {
    if (edges.order() == 0) {
      throw new BadInputException("the graph has no vertices");
    }
    try {
      return switch (family) {
        case THRESHOLD -> new ThresholdMember(Degrees.graph(edges.degrees()));
        case COGRAPH -> Twins.cotree(edges);
        case CHAIN ->
            Optional.ofNullable(Sides.chain(edges))
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "not a chain graph: it has an odd cycle, or two edges with no edge"
                                + " between them"));
      };
    } catch (BadInputException e) {
      boolean small = edges.order() <= LARGEST_RETRIED;
      if (small && family != Family.COGRAPH && Twins.resembleCograph(edges)) {
        throw new BadInputException(e.getMessage() + advice(Family.COGRAPH));
      }
      throw small && family != Family.CHAIN && Sides.chain(edges) != null
          ? new BadInputException(e.getMessage() + advice(Family.CHAIN))
          : e;
    }
  }

  /** For the notations that have only threshold graphs. */
  private static ThresholdGraph threshold(Notation notation, String text, Consumer<Doubt> doubts) {
    return switch (notation) {
      case FURER -> withOldest(Symbols.read(text, new GraphBuilder(), doubts)).buildReversed();
      case MACAULAY2 -> Symbols.read(text, withOldest(new GraphBuilder()), doubts).build();
      case COMPACT -> WholeNumbers.runLengths(text, doubts);
      case DEGREES -> WholeNumbers.degrees(text, doubts);
      default -> Symbols.read(text, new GraphBuilder(), doubts).build();
    };
  }

  private static GraphBuilder withOldest(GraphBuilder builder) {
    builder.add(0);
    return builder;
  }

  /**
   * Whether a line of a file would be several columns, apart by tabs, and not one sequence of 0 and
   * 1. Only the reader of a file asks, because in any other text a tab is a space.
   */
  public static boolean hasColumns(String line) {
    return line.indexOf('\t') >= 0 && Symbols.hasColumns(Pasted.of(line));
  }

  /** Whether a notation's values are sequences of 0 and 1. */
  public static boolean isBinary(@Nullable Notation notation) {
    return notation == Notation.CREATION
        || notation == Notation.FURER
        || notation == Notation.MACAULAY2;
  }
}
