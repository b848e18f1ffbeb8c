package plateau.segment;

import plateau.grid.Grid;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** The part of an image that is looked at. */
@Internal
public interface Region {
  /** Flags for the pixels of a box; see {@link #isOutside}. */
  Grid read(Piece box, Workers workers);

  static boolean isOutside(double flag) {
    return flag == 0 || Double.isNaN(flag);
  }

  /** Makes the pixels outside it missing in grids of a box. */
  default void clearOutside(Grid[] grids, Piece box, Workers workers) {
    Grid flags = read(box, workers);
    for (Grid grid : grids) {
      grid.combine(flags, (value, flag) -> isOutside(flag) ? Double.NaN : value, workers);
    }
  }

  /** The part of a piece that holds it with a margin of one pixel; null if it holds none of it. */
  default Piece boundsIn(Piece piece, Workers workers) {
    Labels inside = new Labels(piece);
    inside
        .bands()
        .forEach(band -> inside.appendWhere(read(band, workers), band, flag -> !isOutside(flag)));
    return Shape.of(inside, 0, inside.rowCount()).stream()
        .findAny()
        .map(shape -> shape.bounds().movedInto(piece).grown(new int[] {1, 1, 1}, piece))
        .orElse(null);
  }
}
