package threshpoly.graph;

import java.util.Arrays;

/**
 * Puts the children of each node in canonical order, and counts equal ones as copies. Of two
 * siblings the greater has more vertices, or else the greater part at the first place where their
 * sorted parts differ.
 */
final class CotreeOrder {
  private static final int NONE = 0;

  private final int[] copies;
  private final int[] leaves;
  private final int[] sizes;

  /** Each node's children are a linked list. */
  private final int[] firsts;

  private final int[] nexts;

  /** The pairs of nodes that a comparison has gone down into. */
  private int[] stack = new int[16];

  /** What a sort has not yet taken from its list. */
  private int rest;

  /** For nodes in preorder, whose kinds take turns. It changes the copies. */
  CotreeOrder(int nodes, int[] parents, int[] copies, int[] leaves, int[] sizes) {
    this.copies = copies;
    this.leaves = leaves;
    this.sizes = sizes;
    firsts = new int[nodes];
    nexts = new int[nodes];
    int[] children = new int[nodes];
    for (int node = nodes - 1; node >= 0; node--) {
      if (children[node] > 1) {
        rest = firsts[node];
        firsts[node] = sort(children[node]);
      }
      if (node > 0) {
        nexts[node] = firsts[parents[node]];
        firsts[parents[node]] = node;
        children[parents[node]]++;
      }
    }
  }

  /** Takes so many nodes from the rest, and returns them as a sorted list without repeats. */
  private int sort(int count) {
    if (count == 1) {
      int node = rest;
      rest = nexts[node];
      nexts[node] = NONE;
      return node;
    }
    int a = sort(count / 2);
    int b = sort(count - count / 2);
    // The root is no one's sibling, so its link is free to hold the list's head.
    int last = 0;
    while (a != NONE && b != NONE) {
      int order = compare(a, b);
      copies[a] += order == 0 ? copies[b] : 0;
      nexts[last] = order >= 0 ? a : b;
      last = nexts[last];
      a = order >= 0 ? nexts[a] : a;
      b = order <= 0 ? nexts[b] : b;
    }
    nexts[last] = a != NONE ? a : b;
    return nexts[0];
  }

  private int compare(int first, int second) {
    int depth = 0;
    for (int a = first, b = second; ; ) {
      if (a != NONE && b != NONE && sizes[a] == sizes[b]) {
        stack = depth == stack.length ? Arrays.copyOf(stack, 2 * depth) : stack;
        stack[depth++] = a;
        stack[depth++] = b;
        a = firsts[a];
        b = firsts[b];
        continue;
      }
      if (a != NONE || b != NONE) {
        return (a == NONE ? 0 : sizes[a]) - (b == NONE ? 0 : sizes[b]);
      }
      b = stack[--depth];
      a = stack[--depth];
      if (depth == 0 || copies[a] != copies[b]) {
        return depth == 0 ? 0 : copies[a] - copies[b];
      }
      a = nexts[a];
      b = nexts[b];
    }
  }

  Cotree canonical(int root, boolean join) {
    int[] olds = new int[firsts.length];
    int[] parents = new int[firsts.length];
    olds[0] = root;
    int count = 1;
    for (int parent = 0, old = firsts[root]; old != NONE; count++) {
      olds[count] = old;
      parents[count] = parent;
      parent = count;
      for (old = firsts[old]; old == NONE && parent != 0; parent = parents[parent]) {
        old = nexts[olds[parent]];
      }
    }
    int[] newCopies = new int[count];
    int[] newLeaves = new int[count];
    int[] newSizes = new int[count];
    boolean[] joins = new boolean[count];
    for (int node = 0; node < count; node++) {
      newCopies[node] = copies[olds[node]];
      newLeaves[node] = leaves[olds[node]];
      newSizes[node] = sizes[olds[node]];
      joins[node] = node == 0 ? join : !joins[parents[node]];
    }
    return new Cotree(Arrays.copyOf(parents, count), newCopies, newLeaves, newSizes, joins);
  }
}
