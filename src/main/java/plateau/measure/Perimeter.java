package plateau.measure;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.segment.Shape;

/**
 * The length of an object's outlines in a plane, holes included, as ImageJ measures a traced ROI:
 * along the pixels' edges, with corners cut so that a staircase has the length of its diagonal.
 */
final class Perimeter {
  /**
   * One outline this long, over its corners to the power of 1.5, is a polygon to ImageJ, and keeps
   * its corners.
   */
  private static final double POLYGON = 2;

  private final Piece box;
  private final BitSet inside = new BitSet();

  /** The pixels whose left edge has been walked. */
  private final BitSet walked = new BitSet();

  private final List<List<int[]>> outlines = new ArrayList<>();

  private Perimeter(Shape shape) {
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

  static double of(Shape shape, Spacing spacing) {
    List<List<int[]>> outlines = new Perimeter(shape).outlines;
    return outlines.stream()
        .mapToDouble(corners -> length(corners, outlines.size() == 1, spacing))
        .sum();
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

  private static double length(List<int[]> corners, boolean alone, Spacing spacing) {
    int count = corners.size();
    int first = endOfLowestSide(corners);
    double across = 0;
    double down = 0;
    int cut = 0;
    boolean lastWasCut = false;
    for (int n = first; n < first + count; n++) {
      int dx = Math.abs(corners.get(n % count)[0] - corners.get((n + count - 1) % count)[0]);
      int dy = Math.abs(corners.get(n % count)[1] - corners.get((n + count - 1) % count)[1]);
      across += dx;
      down += dy;
      lastWasCut = dx + dy > 1 || !lastWasCut;
      cut += lastWasCut ? 1 : 0;
    }
    double width = spacing.size(0);
    double height = spacing.size(1);
    boolean polygon = alone && across + down >= POLYGON * count * Math.sqrt(count);
    return across * width
        + down * height
        - (polygon ? 0 : cut * (width + height - Math.hypot(width, height)));
  }

  /** Where ImageJ's outline begins, which decides whether one corner is cut. */
  private static int endOfLowestSide(List<int[]> corners) {
    int count = corners.size();
    return IntStream.range(0, count)
        .filter(n -> corners.get(n)[1] == corners.get((n + count - 1) % count)[1])
        .boxed()
        .max(
            Comparator.<Integer>comparingInt(n -> corners.get(n)[1])
                .thenComparingInt(n -> corners.get(n)[0]))
        .orElse(0);
  }
}
