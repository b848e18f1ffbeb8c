package plateau.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.segment.Shape;

/** An object's caliper diameters. */
final class Feret {
  private Feret() {}

  /** The largest and the smallest of an object in a plane, around its pixels' corners. */
  static double[] ofPlane(Shape shape, Spacing spacing) {
    List<double[]> points = new ArrayList<>();
    shape.forEachRun(
        shape.bounds(),
        (start, end, y, z, label) -> {
          for (int n = 0; n < 4; n++) {
            points.add(new double[] {n % 2 == 0 ? start : end, n < 2 ? y : y + 1, 0});
          }
        });
    points.sort(
        Comparator.<double[]>comparingDouble(point -> point[1])
            .thenComparingDouble(point -> point[0]));
    Hull hull = new Hull(points);
    return new double[] {widest(hull.corners, shape.bounds(), spacing), hull.narrowest(spacing)};
  }

  /**
   * The largest of an object in a volume: between voxel centres, as the corners of thick slices
   * would add much, but no less than its box is long.
   */
  static double ofVolume(Shape shape, Spacing spacing) {
    Piece box = shape.bounds();
    Map<Integer, List<double[]>> slices = new TreeMap<>();
    shape.forEachRun(
        box,
        (start, end, y, z, label) ->
            Collections.addAll(
                slices.computeIfAbsent(z, unused -> new ArrayList<>()),
                new double[] {start, y, z},
                new double[] {end - 1, y, z}));
    List<double[]> corners = new ArrayList<>();
    slices.values().forEach(points -> corners.addAll(new Hull(points).corners));
    double widest = widest(corners, box, spacing);
    for (int axis = 0; axis < 3; axis++) {
      widest = Math.max(widest, box.extent(axis) * spacing.size(axis));
    }
    return widest;
  }

  /** Points far from the middle come first, so that most pairs need no look. */
  private static double widest(List<double[]> points, Piece box, Spacing spacing) {
    double[] middle = {box.extent(0) / 2.0, box.extent(1) / 2.0, (box.extent(2) - 1) / 2.0};
    List<double[]> sorted = new ArrayList<>(points);
    sorted.sort(Comparator.comparingDouble(point -> -distance(point, middle, spacing)));
    double[] radii =
        sorted.stream().mapToDouble(point -> distance(point, middle, spacing)).toArray();
    double widest = 0;
    for (int i = 0; i < radii.length; i++) {
      for (int j = 0; j < i && radii[i] + radii[j] > widest; j++) {
        widest = Math.max(widest, distance(sorted.get(i), sorted.get(j), spacing));
      }
    }
    return widest;
  }

  private static double distance(double[] a, double[] b, Spacing spacing) {
    double x = (a[0] - b[0]) * spacing.size(0);
    double y = (a[1] - b[1]) * spacing.size(1);
    double z = (a[2] - b[2]) * spacing.size(2);
    return Math.sqrt(x * x + y * y + z * z);
  }
}
