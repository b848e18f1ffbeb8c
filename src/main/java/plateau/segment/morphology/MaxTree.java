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
  /** Each comes after those that it contains. */
  public final List<Node> nodes;

  private final Grid grid;

  /** By point: the index of the smallest region that holds it. */
  private final int[] smallest;

  /**
   * @param rung the number of a value's level, from 0 to {@code levels} − 1 and rising with it
   * @param fewest the points of the smallest region that is listed
   */
  public MaxTree(Grid grid, DoubleToIntFunction rung, int levels, int fewest, Workers workers) {
    this.grid = grid;
    Flood flood = new Flood(grid, rung, levels, fewest, workers);
    this.nodes = flood.nodes;
    this.smallest = flood.smallest;
    addPoints();
  }

  private void addPoints() {
    for (int r = 0, i = 0; r < grid.rowCount(); r++) {
      float[] row = grid.row(r);
      int y = r % grid.height();
      int z = r / grid.height();
      float sides = facesAtFrame(y, 1) + facesAtFrame(z, 2);
      for (int x = 0; x < row.length; x++, i++) {
        if (smallest[i] != Flood.NONE) {
          Node node = nodes.get(smallest[i]);
          node.add(x, y, z, row[x]);
          node.atFrame += sides + (x == 0 ? 1 : 0) + (x == row.length - 1 ? 1 : 0);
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
   * By region: first the length of its border, and then for each grid the sum over that border of
   * its steps down from inside to outside. The grid's own edge and missing points are no border.
   */
  public double[][] sumOverBorders(Grid... heights) {
    double[][] sums = new double[1 + heights.length][nodes.size()];
    for (int r = 0; r < grid.rowCount(); r++) {
      addFaces(sums, heights, r, r, 0);
      if ((r + 1) % grid.height() > 0) {
        addFaces(sums, heights, r, r + 1, 1);
      }
      if (r + grid.height() < grid.rowCount()) {
        addFaces(sums, heights, r, r + grid.height(), 2);
      }
    }
    for (double[] sum : sums) {
      for (Node node : nodes) {
        if (node.parent != null) {
          sum[node.parent.index] += sum[node.index];
        }
      }
    }
    return sums;
  }

  /** A face between two points of a region cancels in the end, so that only its border is left. */
  private void addFaces(double[][] sums, Grid[] heights, int row, int nextRow, int axis) {
    int width = grid.width();
    int shift = axis == 0 ? 1 : 0;
    float face = grid.spacing().weight(axis);
    for (int x = 0; x + shift < width; x++) {
      int a = smallest[row * width + x];
      int b = smallest[nextRow * width + x + shift];
      if (a != b && a != Flood.NONE && b != Flood.NONE) {
        for (int n = 0; n < sums.length; n++) {
          double step =
              n == 0
                  ? Integer.signum(b - a)
                  : face * (heights[n - 1].row(row)[x] - heights[n - 1].row(nextRow)[x + shift]);
          sums[n][a] += face * step;
          sums[n][b] -= face * step;
        }
      }
    }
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
        row[x] = smallest[i] == Flood.NONE ? Float.NaN : values[smallest[i]];
      }
    }
    return out;
  }

  /** A connected region above a level. */
  public static final class Node {
    /** Its place in {@link MaxTree#nodes}. */
    public final int index;

    public final float level;

    /** Its number of points. */
    public final int size;

    public final Moments shape = new Moments();
    Node parent;
    private Node highest = this;
    private Node largest;
    private float atFrame;

    /** The count and the sum of the points that are in no smaller region. */
    private int own;

    private double ownSum;
    private int counted;
    private float median;

    Node(int index, float level, int size) {
      this.index = index;
      this.level = level;
      this.size = size;
    }

    /** The largest region so far that contains it. */
    Node top() {
      while (highest.parent != null) {
        highest = highest.parent;
      }
      return highest;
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
