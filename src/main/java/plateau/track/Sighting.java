package plateau.track;

import java.util.Arrays;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.segment.Shape;
import plateau.segment.morphology.Ball;

/** An object in one frame. Lengths are in pixel widths. */
final class Sighting {
  final Shape shape;
  final double diameter;

  /** Along X, Y and Z. */
  final double[] centre = new double[3];

  double pixels;

  /** How far away it is looked for in the next frame. */
  double reach;

  /** That of its track. */
  int number;

  /** The frames since then in which it was not found. */
  int missed;

  /** How far the whole field has moved since then. */
  final double[] drift = new double[3];

  Sighting(Shape shape, Piece piece, Spacing spacing) {
    this.shape = shape;
    shape.forEachRun(
        new Piece(new int[3], piece.extents(), 0),
        (start, end, y, z, label) -> {
          pixels += end - start;
          centre[0] += (end - start) * (start + end - 1) / 2.0;
          centre[1] += (end - start) * (double) y;
          centre[2] += (end - start) * (double) z;
        });
    Arrays.setAll(centre, axis -> centre[axis] / pixels / spacing.weight(axis));
    this.diameter = 2 * Ball.radius(pixels, piece, spacing);
  }

  /** Where it would be now, if the field has moved by a further shift. */
  double[] expected(double[] shift) {
    double[] place = new double[3];
    Arrays.setAll(place, axis -> centre[axis] + drift[axis] + shift[axis]);
    return place;
  }

  double distanceTo(double[] place) {
    double x = place[0] - centre[0];
    double y = place[1] - centre[1];
    double z = place[2] - centre[2];
    return Math.sqrt(x * x + y * y + z * z);
  }
}
