package plateau.segment.morphology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.ToDoubleFunction;
import plateau.grid.Grid;
import plateau.grid.Workers;

/**
 * The max-tree of a grid: the connected regions above each level, nested as a tree. Of regions that
 * contain each other, {@link #best} takes the set with the highest total score, so each object gets
 * a level of its own. It does not depend on the grid's orientation, offset or scale.
 *
 * <p>Source: Najman and Couprie, IEEE Trans. Image Process. 15 (2006).
 */
public final class MaxTree {
  /**
   * A region is listed once it has grown by this factor. Chosen: a border has then moved by 2% of
   * the radius, and listing every level takes several times the memory.
   */
  private static final double GROWTH = 1.04;

  /** Each comes after those that it contains. */
  public final List<Node> nodes = new ArrayList<>();

  private final Grid grid;

  /** By point: the smallest region that holds it. */
  private final Node[] smallest;

  /**
   * @param rung the number of a value's level, from 0 to {@code levels} − 1 and rising with it
   * @param fewest the points of the smallest region that is listed
   */
  public MaxTree(Grid grid, DoubleToIntFunction rung, int levels, int fewest, Workers workers) {
    this.grid = grid;
    this.smallest = new Node[Math.toIntExact(grid.size())];
    int[] starts = new int[levels + 2];
    int[] order = byFallingLevel(rung, starts, workers);
    Flood flood = new Flood(fewest);
    for (int n = 0; n < levels; n++) {
      workers.checkCancelled();
      flood.lower(order, starts[n], starts[n + 1]);
    }
    addPoints();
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
    int[] next = starts.clone();
    int[] order = new int[ranks.length];
    for (int i = 0; i < ranks.length; i++) {
      order[next[ranks[i]]++] = i;
    }
    return order;
  }

  private void addPoints() {
    for (int r = 0, i = 0; r < grid.rowCount(); r++) {
      float[] row = grid.row(r);
      int y = r % grid.height();
      int z = r / grid.height();
      float sides = facesAtFrame(y, 1) + facesAtFrame(z, 2);
      for (int x = 0; x < row.length; x++, i++) {
        if (smallest[i] != null) {
          smallest[i].add(x, y, z, row[x]);
          smallest[i].atFrame += sides + (x == 0 ? 1 : 0) + (x == row.length - 1 ? 1 : 0);
        }
      }
    }
    for (Node node : nodes) {
      node.passUp();
    }
  }

  private float facesAtFrame(int at, int axis) {
    boolean outermost = axis < grid.dimensions() && (at == 0 || at == grid.extent(axis) - 1);
    return outermost ? grid.spacing().weight(axis) : 0;
  }

  /**
   * For each region, the sum over its border of a grid's steps down from inside to outside. The
   * grid's own edge and missing points are no border.
   *
   * @param heights null to sum the border's length
   */
  public double[] sumOverBorders(Grid heights) {
    double[] sums = new double[nodes.size()];
    int width = grid.width();
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      float face = grid.spacing().weight(axis);
      int along = axis == 0 ? 1 : 0;
      int rows = axis == 0 ? 0 : axis == 1 ? 1 : grid.height();
      for (int r = 0; r + rows < grid.rowCount(); r++) {
        boolean last = axis == 1 && r % grid.height() == grid.height() - 1;
        for (int x = 0; !last && x + along < width; x++) {
          Node a = smallest[r * width + x];
          Node b = smallest[(r + rows) * width + x + along];
          // A face between two points of a region cancels, so that only its border is left.
          if (a != b && a != null && b != null) {
            double step =
                heights == null
                    ? Integer.signum(b.index - a.index)
                    : face * (heights.row(r)[x] - heights.row(r + rows)[x + along]);
            sums[a.index] += face * step;
            sums[b.index] -= face * step;
          }
        }
      }
    }
    for (Node node : nodes) {
      if (node.parent != null) {
        sums[node.parent.index] += sums[node.index];
      }
    }
    return sums;
  }

  /**
   * The regions with the highest total score that do not contain each other. None has a score of 0.
   */
  public List<Node> best(ToDoubleFunction<Node> score) {
    double[] below = new double[nodes.size()];
    boolean[] wins = new boolean[nodes.size()];
    for (Node node : nodes) {
      double own = score.applyAsDouble(node);
      wins[node.index] = own > below[node.index];
      if (node.parent != null) {
        below[node.parent.index] += wins[node.index] ? own : below[node.index];
      }
    }
    List<Node> chosen = new ArrayList<>();
    for (int n = nodes.size() - 1; n >= 0; n--) {
      Node parent = nodes.get(n).parent;
      boolean taken = parent != null && wins[parent.index];
      if (wins[n] && !taken) {
        chosen.add(nodes.get(n));
      }
      wins[n] |= taken;
    }
    return chosen;
  }

  /** A quantity of the regions, which do not contain each other, at their points; else NaN. */
  public Grid paint(List<Node> regions, ToDoubleFunction<Node> quantity) {
    float[] values = new float[nodes.size()];
    Arrays.fill(values, Float.NaN);
    regions.forEach(node -> values[node.index] = (float) quantity.applyAsDouble(node));
    for (int n = nodes.size() - 1; n >= 0; n--) {
      Node parent = nodes.get(n).parent;
      if (parent != null && Float.isNaN(values[n])) {
        values[n] = values[parent.index];
      }
    }
    return draw(values);
  }

  /**
   * The area opening: each point's highest level at which its region has so many points, or NaN.
   */
  public Grid opening(double points) {
    float[] values = new float[nodes.size()];
    for (int n = nodes.size() - 1; n >= 0; n--) {
      Node node = nodes.get(n);
      values[n] =
          node.size >= points
              ? node.level
              : node.parent == null ? Float.NaN : values[node.parent.index];
    }
    return draw(values);
  }

  /** At each point, the value of its smallest region. */
  private Grid draw(float[] values) {
    Grid out = grid.blank();
    for (int r = 0, i = 0; r < out.rowCount(); r++) {
      float[] row = out.row(r);
      for (int x = 0; x < row.length; x++, i++) {
        row[x] = smallest[i] == null ? Float.NaN : values[smallest[i].index];
      }
    }
    return out;
  }

  /** The connected sets of the points that are reached, as the level falls. */
  private final class Flood {
    private final int fewest;
    private final DisjointSets sets = new DisjointSets(smallest.length);

    /** By a set's root: its points, and those of the largest region that is listed in it. */
    private final int[] size = new int[smallest.length];

    private final int[] listed = new int[smallest.length];

    /** Rings through each set's root and its points and regions that are in no larger region. */
    private final int[] next = new int[smallest.length];

    Flood(int fewest) {
      this.fewest = fewest;
    }

    void lower(int[] order, int from, int to) {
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
      join(i, i - 1, x > 0);
      join(i, i + 1, x + 1 < width);
      join(i, i - width, y > 0);
      join(i, i + width, y + 1 < grid.height());
      join(i, i - slice, i >= slice);
      join(i, i + slice, i + slice < size.length);
      return grid.row(r)[x];
    }

    private void join(int i, int neighbour, boolean exists) {
      if (!exists || size[neighbour] == 0) {
        return;
      }
      int a = sets.root(i);
      int b = sets.root(neighbour);
      if (a != b) {
        sets.join(a, b);
        size[Math.min(a, b)] = size[a] + size[b];
        listed[Math.min(a, b)] = Math.max(listed[a], listed[b]);
        int after = next[a];
        next[a] = next[b];
        next[b] = after;
      }
    }

    private void list(int root, float level) {
      Node node = new Node(nodes.size(), level, size[root]);
      nodes.add(node);
      int i = root;
      do {
        if (smallest[i] == null) {
          smallest[i] = node;
        } else {
          smallest[i].top().parent = node;
        }
        i = next[i];
      } while (i != root);
      next[root] = root;
      listed[root] = size[root];
    }
  }

  /** A connected region above a level. */
  public static final class Node {
    /** Its place in {@link MaxTree#nodes}. */
    public final int index;

    public final float level;

    /** Its number of points. */
    public final int size;

    public final Moments shape = new Moments();
    private Node parent;
    private Node largest;
    private float atFrame;

    /** The count and the sum of the points that are in no smaller region. */
    private int own;

    private double ownSum;
    private int counted;
    private float median;

    private Node(int index, float level, int size) {
      this.index = index;
      this.level = level;
      this.size = size;
    }

    private Node top() {
      Node top = this;
      while (top.parent != null) {
        top = top.parent;
      }
      return top;
    }

    private void add(int x, int y, int z, float value) {
      shape.add(x, y, z);
      own++;
      ownSum += value;
    }

    /** Regions do this from the highest down, so each one's count passes a half at its median. */
    private void passUp() {
      for (Node outer = this; outer != null; outer = outer.parent) {
        if (2L * outer.counted < outer.size) {
          outer.counted += own;
          outer.median = (float) (ownSum / own);
        }
      }
      if (parent != null) {
        parent.shape.add(shape);
        parent.atFrame += atFrame;
        parent.largest =
            parent.largest == null || size > parent.largest.size ? this : parent.largest;
      }
    }

    /** The length of its outline along the grid's own edge. */
    public float atFrame() {
      return atFrame;
    }

    /** About the median of its values. */
    public float median() {
      return median;
    }

    /** The level up to which its largest part keeps so many points. */
    public float levelOfCore(double points) {
      Node inner = this;
      while (inner.size > points && inner.largest != null) {
        inner = inner.largest;
      }
      return inner.size > points ? (float) (inner.ownSum / inner.own) : inner.level;
    }

    /** The level at which it has grown to so many points, or as far as it can. */
    public float levelAtSize(double points) {
      Node outer = this;
      while (outer.size < points && outer.parent != null) {
        outer = outer.parent;
      }
      return outer.level;
    }
  }
}
