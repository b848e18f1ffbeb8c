package plateau.measure;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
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

  private Perimeter() {}

  static double of(Shape shape, Spacing spacing) {
    List<List<int[]>> outlines = Outlines.of(shape);
    return outlines.stream()
        .mapToDouble(corners -> length(corners, outlines.size() == 1, spacing))
        .sum();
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
