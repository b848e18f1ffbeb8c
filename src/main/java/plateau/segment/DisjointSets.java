package plateau.segment;

import java.util.Arrays;

/** Disjoint sets of the numbers from 0, each named by its lowest member. */
final class DisjointSets {
  private final int[] parents;

  DisjointSets(int size) {
    this.parents = new int[size];
    Arrays.setAll(parents, n -> n);
  }

  int root(int member) {
    int n = member;
    while (parents[n] != n) {
      parents[n] = parents[parents[n]];
      n = parents[n];
    }
    return n;
  }

  void join(int a, int b) {
    int first = root(a);
    int second = root(b);
    parents[Math.max(first, second)] = Math.min(first, second);
  }
}
