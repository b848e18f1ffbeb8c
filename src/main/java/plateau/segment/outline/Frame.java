package plateau.segment.outline;

import plateau.grid.Grid;
import plateau.grid.Piece;

/** Where the points of a patch lie in the user's box, or in the patch itself if there is no box. */
final class Frame {
  /** Fitted to hearts: where the image's edge ends a box, the object goes on by this share. */
  private static final double BEYOND = 0.3;

  /** The ellipsoid that fills the box has a radius of 1. Null if there is no box. */
  final Grid radii;

  /** 1 beyond the box, or else on the patch's rim, except at the image's edge. */
  final Grid outside;

  /** {@code box} may be null. */
  Frame(Patch patch, Piece box, Piece whole) {
    this.outside = patch.brightness.blank();
    this.radii = box == null ? null : outside.blank();
    Piece limit = box == null ? patch.box : box;
    double[][] squares = new double[3][];
    boolean[][] beyond = new boolean[3][];
    for (int axis = 0; axis < 3; axis++) {
      boolean openLow = limit.start(axis) == whole.start(axis);
      boolean openHigh = limit.end(axis) == whole.end(axis);
      double low = limit.start(axis) - 0.5 - (openLow ? BEYOND * limit.extent(axis) : 0);
      double high = limit.end(axis) - 0.5 + (openHigh ? BEYOND * limit.extent(axis) : 0);
      int points = outside.extent(axis);
      squares[axis] = new double[points];
      beyond[axis] = new boolean[points];
      for (int n = 0; n < points; n++) {
        double at = (2 * patch.position(axis, n) - low - high) / (high - low);
        squares[axis][n] = at * at;
        beyond[axis][n] =
            (!openLow && (box == null ? n == 0 : at < -1))
                || (!openHigh && (box == null ? n == points - 1 : at > 1));
      }
    }
    for (int r = 0; r < outside.rowCount(); r++) {
      fillRow(r, squares, beyond);
    }
  }

  private void fillRow(int r, double[][] squares, boolean[][] beyond) {
    int y = r % outside.height();
    int z = r / outside.height();
    for (int x = 0; x < outside.width(); x++) {
      outside.row(r)[x] = beyond[0][x] || beyond[1][y] || beyond[2][z] ? 1 : 0;
      if (radii != null) {
        radii.row(r)[x] = (float) Math.sqrt(squares[0][x] + squares[1][y] + squares[2][z]);
      }
    }
  }
}
