package plateau.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import plateau.grid.Piece;

/** The pixels of one label in a range of rows, with their bounding box. */
public final class Shape {
  private final int label;
  private final List<int[]> runs = new ArrayList<>();
  private final int[] min = new int[3];
  private final int[] end = new int[3];

  private Shape(int label) {
    this.label = label;
    Arrays.fill(min, Integer.MAX_VALUE);
  }

  /** The shapes in the rows [from, to), by ascending label. */
  public static List<Shape> of(Labels labels, int from, int to) {
    Map<Integer, Shape> shapes = new TreeMap<>();
    labels.forEachRun(
        from,
        to,
        (start, end, y, z, label) ->
            shapes.computeIfAbsent(label, Shape::new).add(start, end, y, z));
    return new ArrayList<>(shapes.values());
  }

  private void add(int start, int stop, int y, int z) {
    runs.add(new int[] {start, stop, y, z});
    int[] first = {start, y, z};
    int[] past = {stop, y + 1, z + 1};
    for (int axis = 0; axis < 3; axis++) {
      min[axis] = Math.min(min[axis], first[axis]);
      end[axis] = Math.max(end[axis], past[axis]);
    }
  }

  public int label() {
    return label;
  }

  /** Relative to the labels' piece. */
  public Piece bounds() {
    return new Piece(min, new int[] {end[0] - min[0], end[1] - min[1], end[2] - min[2]}, 0);
  }

  /** Visits the runs in raster order, in coordinates relative to a box. */
  public void forEachRun(Piece box, Labels.RunVisitor visitor) {
    for (int[] run : runs) {
      visitor.visit(
          run[0] - box.start(0),
          run[1] - box.start(0),
          run[2] - box.start(1),
          run[3] - box.start(2),
          label);
    }
  }
}
