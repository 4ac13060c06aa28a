package threshpoly.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** A matrix of a cograph or of a chain graph; or one of a threshold graph that no kind names. */
public record TreeMatrix(Member graph, MatrixChoice choice) implements Matrix {
  /**
   * Makes something of each part of a matrix. A part has <i>ports</i>: the vertices that later ones
   * may be joined to. They all see the same of the rest.
   */
  public interface Fold<S> {
    /** A port with the entry slope·x - diagonal. */
    S vertex(int slope, long diagonal);

    /** Two parts, with a weight between their ports. It is associative for each weight. */
    S join(S a, S b, int weight);

    /** Adds so many equal vertices with a weight to the ports. They are no ports themselves. */
    S attach(S part, int count, int slope, long diagonal, int weight);
  }

  @Override
  public int order() {
    return graph.order();
  }

  /** Null for a chain graph. */
  public @Nullable Cotree cotree() {
    return graph instanceof ThresholdMember path
        ? Cotree.of(path.graph())
        : graph instanceof Cotree tree ? tree : null;
  }

  /** The same as a weighted threshold matrix, if it is a kind's and the cotree is a path. */
  public @Nullable ThresholdMatrix asThreshold() {
    MatrixKind kind = choice.kind();
    ThresholdGraph path = kind != null && graph instanceof Cotree tree ? tree.asThreshold() : null;
    return kind == null || path == null ? null : kind.of(path);
  }

  /** Folds the whole matrix, in steps that grow with its text and not with its order. */
  public <S> S fold(Fold<S> fold) {
    Cotree tree = cotree();
    return tree == null ? fold((ChainGraph) graph, fold) : fold(tree, fold);
  }

  private <S> S fold(Cotree tree, Fold<S> fold) {
    int[] degrees = tree.leafDegrees();
    List<@Nullable S> parts = new ArrayList<>(Collections.<@Nullable S>nCopies(tree.nodes(), null));
    for (int node = tree.nodes() - 1; ; node--) {
      S part = parts.set(node, null);
      if (tree.leaves(node) > 0) {
        part =
            with(
                fold,
                part,
                vertex(fold, degrees[node]),
                tree.leaves(node),
                choice.weight(tree.isJoin(node)));
      }
      Objects.requireNonNull(part);
      if (node == 0) {
        return part;
      }
      int parent = tree.parent(node);
      parts.set(
          parent,
          with(
              fold,
              parts.get(parent),
              part,
              tree.copies(node),
              choice.weight(tree.isJoin(parent))));
    }
  }

  private <S> S fold(ChainGraph chain, Fold<S> fold) {
    AtomicReference<@Nullable S> all = new AtomicReference<>();
    chain.pairs(
        (zeros, zeroDegree, ones, degree) -> {
          S part = with(fold, all.get(), vertex(fold, zeroDegree), zeros, 0);
          all.set(
              ones == 0
                  ? part
                  : fold.attach(
                      part,
                      ones,
                      choice.slope(degree),
                      choice.diagonal(degree),
                      choice.weight(true)));
        });
    return Objects.requireNonNull(all.get());
  }

  private <S> S vertex(Fold<S> fold, int degree) {
    return fold.vertex(choice.slope(degree), choice.diagonal(degree));
  }

  /** The parts so far, if there are any, joined with one or more copies of another. */
  private static <S> S with(Fold<S> fold, @Nullable S earlier, S part, int copies, int weight) {
    S power = part;
    for (int bit = Integer.highestOneBit(copies) / 2; bit > 0; bit /= 2) {
      power = fold.join(power, power, weight);
      power = (copies & bit) == 0 ? power : fold.join(power, part, weight);
    }
    return earlier == null ? power : fold.join(earlier, power, weight);
  }
}
