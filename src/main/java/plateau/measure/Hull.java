package plateau.measure;

import java.util.ArrayList;
import java.util.List;
import plateau.grid.Spacing;

/** The convex hull of points in a plane, by Andrew's monotone chain, and its caliper widths. */
final class Hull {
  /** X and Y of each corner, in order around it. */
  final List<double[]> corners = new ArrayList<>();

  /** The points must be in order of Y, and of X within that. */
  Hull(List<double[]> points) {
    for (int pass = 0; pass < 2; pass++) {
      int floor = corners.size();
      for (int n = 0; n < points.size(); n++) {
        double[] point = points.get(pass == 0 ? n : points.size() - 1 - n);
        while (corners.size() >= floor + 2
            && turn(corners.get(corners.size() - 2), corners.get(corners.size() - 1), point) <= 0) {
          corners.remove(corners.size() - 1);
        }
        corners.add(point);
      }
      if (pass == 0 || corners.size() > 1) {
        corners.remove(corners.size() - 1); // The other half begins with it.
      }
    }
  }

  /** Twice the signed area of a triangle. */
  private static double turn(double[] a, double[] b, double[] c) {
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
  }

  /** The least distance between two parallel lines that hold it. */
  double narrowest(Spacing spacing) {
    double least = Double.POSITIVE_INFINITY;
    for (int n = 0; n < corners.size(); n++) {
      double[] a = corners.get(n);
      double[] b = corners.get((n + 1) % corners.size());
      double area = corners.stream().mapToDouble(c -> turn(a, b, c)).max().orElse(0);
      double side = Math.hypot((b[0] - a[0]) * spacing.size(0), (b[1] - a[1]) * spacing.size(1));
      least = Math.min(least, area * spacing.size(0) * spacing.size(1) / side);
    }
    return least;
  }
}
