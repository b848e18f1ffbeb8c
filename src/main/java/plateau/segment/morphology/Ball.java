package plateau.segment.morphology;

import plateau.grid.Piece;
import plateau.grid.Spacing;

/** Between the radius of a disc or ball, in pixel widths, and its number of pixels. */
public final class Ball {
  private Ball() {}

  public static double pixels(double radius, Piece piece, Spacing spacing) {
    double disc = Math.PI * radius * radius * spacing.weight(1);
    return piece.dimensions() == 2 ? disc : disc * 4 / 3 * radius * spacing.weight(2);
  }

  public static double radius(double pixels, Piece piece, Spacing spacing) {
    return Math.pow(pixels / pixels(1, piece, spacing), 1.0 / piece.dimensions());
  }
}
