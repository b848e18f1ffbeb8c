package plateau.segment.outline;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.morphology.DistanceMap;

/**
 * The region that a polygon in one slice stands for. In a volume, it is rounded off like a ball.
 */
public final class Rough {
  private Rough() {}

  /** Label 1 for it, in a box of {@code whole}. */
  public static Labels of(List<int[]> corners, Piece whole, Spacing spacing) {
    Piece bounds = Piece.around(corners, whole.frame()).padded(new int[] {1, 1, 0});
    Grid depth = new Grid(bounds.extent(0), bounds.extent(1), 1, spacing);
    for (int y = 0; y < depth.height(); y++) {
      double[] crossings = crossings(corners, bounds.start(1) + y);
      for (int n = 0; n < crossings.length; n += 2) {
        int from = (int) Math.ceil(crossings[n]) - bounds.start(0);
        Arrays.fill(depth.row(y), from, (int) crossings[n + 1] - bounds.start(0) + 1, 1);
      }
    }
    Stroke.through(corners)
        .forEach(pixel -> depth.set(pixel[0] - bounds.start(0), pixel[1] - bounds.start(1), 0, 1));
    DistanceMap.transform(depth);
    double radius = Summary.of(depth, Workers.SERIAL).max();
    Piece box = bounds.grown(new int[] {0, 0, (int) (radius * spacing.weight(2))}, whole);
    Labels region = new Labels(box);
    for (Piece slice : box.split(new int[] {box.extent(0), box.extent(1), 1})) {
      double away = (slice.start(2) - bounds.start(2)) / (double) spacing.weight(2);
      double least = radius - Math.sqrt(Math.max(0, radius * radius - away * away));
      Piece flat =
          new Piece(new int[] {box.start(0), box.start(1), bounds.start(2)}, slice.extents(), 0);
      region.appendWhere(depth.crop(bounds, flat), slice, value -> value > least);
    }
    return region;
  }

  /** Where the polygon's sides cross a row, from the left. */
  private static double[] crossings(List<int[]> corners, int y) {
    return IntStream.range(0, corners.size())
        .mapToDouble(n -> crossing(corners.get(n), corners.get((n + 1) % corners.size()), y))
        .filter(Double::isFinite)
        .sorted()
        .toArray();
  }

  private static double crossing(int[] from, int[] to, int y) {
    return (from[1] <= y) == (to[1] <= y)
        ? Double.NaN
        : from[0] + (double) (to[0] - from[0]) * (y - from[1]) / (to[1] - from[1]);
  }
}
