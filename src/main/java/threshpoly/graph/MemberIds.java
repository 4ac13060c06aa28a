package threshpoly.graph;

/** Small graphs of any family as numbers. A chain graph has the id of its canonical sequence. */
public final class MemberIds {
  private MemberIds() {}

  public static int maxOrder(Family family) {
    return family == Family.COGRAPH ? CographIds.MAX_ORDER : GraphIds.MAX_ORDER;
  }

  public static long of(Member graph) {
    if (graph instanceof Cotree tree) {
      return CographIds.of(tree);
    }
    return GraphIds.of(
        graph instanceof ChainGraph chain ? chain.symbols() : ((ThresholdMember) graph).graph());
  }

  public static Member graph(Family family, long id) {
    return switch (family) {
      case THRESHOLD -> new ThresholdMember(GraphIds.graph(id));
      case CHAIN -> ChainGraph.of(GraphIds.graph(id));
      case COGRAPH -> CographIds.graph(id);
    };
  }
}
