package plateau.segment.morphology;

import java.util.Arrays;

/** Disjoint sets of the numbers from 0, each named by its lowest member. */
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

  public void join(int a, int b) {
    int first = root(a);
    int second = root(b);
    parents[Math.max(first, second)] = Math.min(first, second);
  }
}
