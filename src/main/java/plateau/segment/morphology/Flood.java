package plateau.segment.morphology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.segment.morphology.MaxTree.Node;

/**
 * Builds a {@link MaxTree}: it lowers a level through a grid, and follows the connected sets of the
 * points that have been reached.
 */
final class Flood {
  /** For a point that is in no region. */
  static final int NONE = -1;

  /**
   * A region is listed once it has grown by this factor. Chosen: a border has then moved by 2% of
   * the radius, and listing every level takes several times the memory.
   */
  private static final double GROWTH = 1.04;

  /** Each comes after those that it contains. */
  final List<Node> nodes = new ArrayList<>();

  /** By point: the index of the smallest region that holds it. */
  final int[] smallest;

  private final Grid grid;
  private final int fewest;
  private final DisjointSets sets;

  /** By a set's root: its points, and those of the largest region that is listed in it. */
  private final int[] size;

  private final int[] listed;

  /** Rings through each set's root and its points and regions that are in no larger region. */
  private final int[] next;

  Flood(Grid grid, DoubleToIntFunction rung, int levels, int fewest, Workers workers) {
    int points = Math.toIntExact(grid.size());
    this.grid = grid;
    this.fewest = fewest;
    this.smallest = new int[points];
    int[] starts = new int[levels + 2];
    int[] order = byFallingLevel(rung, starts, workers);
    this.sets = new DisjointSets(points);
    this.size = new int[points];
    this.listed = new int[points];
    this.next = new int[points];
    Arrays.fill(smallest, NONE);
    for (int n = 0; n < levels; n++) {
      workers.checkCancelled();
      lower(order, starts[n], starts[n + 1]);
    }
  }

  /** A counting sort, which leaves where each level begins in {@code starts}. */
  private int[] byFallingLevel(DoubleToIntFunction rung, int[] starts, Workers workers) {
    int levels = starts.length - 2;
    int width = grid.width();
    short[] ranks = new short[smallest.length];
    workers.forEachRow(
        grid.rowCount(),
        r -> {
          float[] row = grid.row(r);
          for (int x = 0; x < width; x++) {
            ranks[r * width + x] =
                (short) (Float.isNaN(row[x]) ? levels : levels - 1 - rung.applyAsInt(row[x]));
          }
        });
    for (short rank : ranks) {
      starts[rank + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] free = starts.clone();
    int[] order = new int[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      order[free[ranks[i]]++] = i;
    }
    return order;
  }

  private void lower(int[] order, int from, int to) {
    float level = Float.POSITIVE_INFINITY;
    for (int n = from; n < to; n++) {
      level = Math.min(level, reach(order[n]));
    }
    for (int n = from; n < to; n++) {
      int root = sets.root(order[n]);
      if (size[root] >= fewest && size[root] > GROWTH * listed[root]) {
        list(root, level);
      }
    }
  }

  /** Returns the point's value. */
  private float reach(int i) {
    int width = grid.width();
    int r = i / width;
    int x = i - r * width;
    int y = grid.depth() == 1 ? r : r % grid.height();
    int slice = width * grid.height();
    size[i] = 1;
    next[i] = i;
    int root = join(i, i - 1, x > 0);
    root = join(root, i + 1, x + 1 < width);
    root = join(root, i - width, y > 0);
    root = join(root, i + width, y + 1 < grid.height());
    root = join(root, i - slice, i >= slice);
    join(root, i + slice, i + slice < size.length);
    return grid.row(r)[x];
  }

  /** Returns the root of the union. */
  private int join(int root, int neighbour, boolean exists) {
    int other = exists && size[neighbour] > 0 ? sets.root(neighbour) : root;
    if (other == root) {
      return root;
    }
    // The larger set keeps its root, so that the ways to it stay short.
    int kept = size[other] >= size[root] ? other : root;
    int gone = root + other - kept;
    sets.attach(gone, kept);
    size[kept] += size[gone];
    listed[kept] = Math.max(listed[kept], listed[gone]);
    int after = next[kept];
    next[kept] = next[gone];
    next[gone] = after;
    return kept;
  }

  private void list(int root, float level) {
    Node node = new Node(nodes.size(), level, size[root]);
    nodes.add(node);
    int i = root;
    do {
      if (smallest[i] == NONE) {
        smallest[i] = node.index;
      } else {
        nodes.get(smallest[i]).top().parent = node;
      }
      i = next[i];
    } while (i != root);
    next[root] = root;
    listed[root] = size[root];
  }
}
