package plateau.segment.morphology;

import java.util.Arrays;

/** Disjoint sets of the numbers from 0, each named by one member, its root. */
public final class DisjointSets {
  private final int[] parents;

  public DisjointSets(int size) {
    this.parents = new int[size];
    Arrays.setAll(parents, n -> n);
  }

  public int root(int member) {
    int n = member;
    while (parents[n] != n) {
      parents[n] = parents[parents[n]];
      n = parents[n];
    }
    return n;
  }

  /** The lower root is that of the union. */
  public void join(int a, int b) {
    int first = root(a);
    int second = root(b);
    attach(Math.max(first, second), Math.min(first, second));
  }

  /** Joins two sets by their roots, and keeps the second. */
  void attach(int gone, int kept) {
    parents[gone] = kept;
  }
}
