package plateau.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import plateau.grid.Piece;
import plateau.segment.Shape;

/**
 * Traces a shape in a plane along its pixels' edges, holes included. Pixels that touch at a corner
 * are within one outline.
 */
public final class Outlines {
  private final Piece box;
  private final BitSet inside = new BitSet();

  /** The pixels whose left edge has been walked. */
  private final BitSet walked = new BitSet();

  private final List<List<int[]>> outlines = new ArrayList<>();

  private Outlines(Shape shape) {
    this.box = shape.bounds();
    shape.forEachRun(box, (start, end, y, z, label) -> inside.set(index(start, y), index(end, y)));
    shape.forEachRun(
        box,
        (start, end, y, z, label) -> {
          if (!walked.get(index(start, y))) {
            outlines.add(walk(start, y));
          }
        });
  }

  /**
   * The X and Y of each outline's corners, from the corner of the shape's bounds. The first is an
   * outer one.
   */
  public static List<List<int[]>> of(Shape shape) {
    return new Outlines(shape).outlines;
  }

  private int index(int x, int y) {
    return y * box.extent(0) + x;
  }

  /** Whether the pixel in a diagonal direction from a corner is the object's. */
  private boolean holds(int x, int y, int dx, int dy) {
    int column = x + (dx - 1) / 2;
    int row = y + (dy - 1) / 2;
    return box.contains(box.start(0) + column, box.start(1) + row)
        && inside.get(index(column, row));
  }

  /** The corners from the top left of a pixel on, going down with the object on the left hand. */
  private List<int[]> walk(int firstX, int firstY) {
    List<int[]> corners = new ArrayList<>();
    int x = firstX;
    int y = firstY;
    int dx = 0;
    int dy = 1;
    do {
      if (dy == 1) {
        walked.set(index(x, y));
      }
      x += dx;
      y += dy;
      int turn = holds(x, y, dx - dy, dy + dx) ? 1 : holds(x, y, dx + dy, dy - dx) ? 0 : -1;
      if (turn != 0) {
        corners.add(new int[] {x, y});
        int before = dx;
        dx = -turn * dy;
        dy = turn * before;
      }
    } while (x != firstX || y != firstY || dy != 1);
    return corners;
  }
}
