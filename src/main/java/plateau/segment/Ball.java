package plateau.segment;

import plateau.grid.Piece;
import plateau.grid.Spacing;

/** Between the radius of a disc or ball, in pixel widths, and its number of pixels. */
final class Ball {
  private Ball() {}

  static double pixels(double radius, Piece piece, Spacing spacing) {
    double disc = Math.PI * radius * radius * spacing.weight(1);
    return piece.dimensions() == 2 ? disc : disc * 4 / 3 * radius * spacing.weight(2);
  }

  static double radius(double pixels, Piece piece, Spacing spacing) {
    return Math.pow(pixels / pixels(1, piece, spacing), 1.0 / piece.dimensions());
  }
}
