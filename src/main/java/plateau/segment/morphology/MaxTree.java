package plateau.segment.morphology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Workers;

/**
 * The max-tree of a grid: the connected regions above each level, nested as a tree. Of regions that
 * contain each other, {@link #best} takes the set with the highest total score, so each object gets
 * a level of its own.
 *
 * <p>Source: Najman and Couprie, IEEE Trans. Image Process. 15 (2006).
 */
public final class MaxTree {

  private final Grid grid;
  private final float[] values;
  private final int[] strides;
  private final DisjointSets sets;

  /** By point: the region that it joined, and by a set's root: its newest region. */
  private final Node[] joined;

  private final Node[] newest;
  private final List<Node> nodes = new ArrayList<>();

  /** {@code levels} ascend, and what lies below the first is left out. */
  public MaxTree(Grid grid, float[] levels, Workers workers) {
    this.grid = grid;
    this.values = new float[Math.toIntExact(grid.size())];
    for (int r = 0; r < grid.rowCount(); r++) {
      System.arraycopy(grid.row(r), 0, values, r * grid.width(), grid.width());
    }
    this.strides = new int[] {1, grid.width(), grid.width() * grid.height()};
    this.sets = new DisjointSets(values.length);
    this.joined = new Node[values.length];
    this.newest = new Node[values.length];
    IntStream.Builder[] bins = new IntStream.Builder[levels.length];
    Arrays.setAll(bins, n -> IntStream.builder());
    for (int i = 0; i < values.length; i++) {
      if (values[i] >= levels[0]) {
        bins[Math.abs(Arrays.binarySearch(levels, values[i]) + 1) - 1].add(i);
      }
    }
    for (int bin = levels.length - 1; bin >= 0; bin--) {
      workers.checkCancelled();
      flood(bins[bin].build().toArray(), levels[bin]);
    }
  }

  private void flood(int[] points, float level) {
    List<Node> absorbed = new ArrayList<>();
    Node waiting = new Node(-1, level, 0);
    for (int i : points) {
      joined[i] = waiting;
      for (int side = 0; side < 2 * grid.dimensions(); side++) {
        int j = neighbour(i, side);
        if (j >= 0 && joined[j] != null) {
          int root = sets.root(j);
          if (newest[root] != null) {
            absorbed.add(newest[root]);
            newest[root] = null;
          }
          sets.join(i, j);
        }
      }
    }
    for (int i : points) {
      int root = sets.root(i);
      if (newest[root] == null) {
        newest[root] = new Node(i, level, grid.dimensions());
        nodes.add(newest[root]);
      }
      joined[i] = newest[root];
      add(joined[i], i);
    }
    for (Node child : absorbed) {
      child.parent = newest[sets.root(child.point)];
      child.parent.add(child);
    }
  }

  /** −1 beyond the border. */
  private int neighbour(int i, int side) {
    int axis = side / 2;
    int at = i / strides[axis] % grid.extent(axis) + (side % 2 == 0 ? -1 : 1);
    return at < 0 || at >= grid.extent(axis) ? -1 : i + (side % 2 == 0 ? -1 : 1) * strides[axis];
  }

  /** Faces between two points of a region cancel, so that only its border is left in the sums. */
  private void add(Node node, int i) {
    int slice = i / strides[2];
    node.shape.add(i % grid.width(), i / grid.width() % grid.height(), slice);
    node.sum += values[i];
    for (int side = 0; side < 2 * grid.dimensions(); side++) {
      int j = neighbour(i, side);
      if (j >= 0 && !Float.isNaN(values[j])) {
        float face = grid.spacing().weight(side / 2);
        node.length += face * (values[j] < values[i] || (values[j] == values[i] && j < i) ? 1 : -1);
        node.steps += face * face * (values[i] - values[j]);
      }
    }
  }

  /**
   * The regions with the highest total score that do not contain each other. None has a score of 0.
   */
  public List<Node> best(ToDoubleFunction<Node> score) {
    for (Node node : nodes) {
      node.below = 0;
    }
    for (Node node : nodes) {
      node.score = node.length > 0 ? score.applyAsDouble(node) : 0;
      if (node.parent != null) {
        node.parent.below += Math.max(node.score, node.below);
      }
    }
    List<Node> chosen = new ArrayList<>();
    for (int n = nodes.size() - 1; n >= 0; n--) {
      Node node = nodes.get(n);
      node.owner = node.parent == null ? null : node.parent.owner;
      if (node.owner == null && node.score > node.below) {
        node.owner = node;
        chosen.add(node);
      }
    }
    return chosen;
  }

  /** A quantity of the best region that each point lies in, and NaN elsewhere. */
  public Grid paint(ToDoubleFunction<Node> quantity) {
    Grid out = grid.blank();
    for (int i = 0; i < values.length; i++) {
      Node owner = joined[i] == null ? null : joined[i].owner;
      out.row(i / grid.width())[i % grid.width()] =
          owner == null ? Float.NaN : (float) quantity.applyAsDouble(owner);
    }
    return out;
  }

  /** A connected region above a level. */
  public static final class Node {
    public final float level;
    private final Moments shape = new Moments();
    private final int dimensions;
    private double score;
    private final int point;
    private double sum;
    private double length;
    private double steps;
    private double below;
    private Node parent;
    private Node owner;

    private Node(int point, float level, int dimensions) {
      this.dimensions = dimensions;
      this.point = point;
      this.level = level;
    }

    private void add(Node child) {
      shape.add(child.shape);
      sum += child.sum;
      length += child.length;
      steps += child.steps;
    }

    /** Its number of points. */
    public double size() {
      return shape.count();
    }

    public double length() {
      return length;
    }

    public double roundness() {
      return shape.roundness(dimensions);
    }

    /** As {@link MaxTree#best} last gave it. */
    public double score() {
      return score;
    }

    public double mean() {
      return sum / shape.count();
    }

    /** The mean step across its border. */
    public double slope() {
      return steps / length;
    }
  }
}
