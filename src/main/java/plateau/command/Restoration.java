package plateau.command;

import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** A denoiser with all its choices made, for one channel or one group of coupled channels. */
interface Restoration {
  double strength();

  /**
   * Restores a box of the image.
   *
   * @param piece the plane or volume that further outputs and the report are about; null for a
   *     trial
   */
  Grid[] apply(Grid[] f, double strength, Piece piece, Workers workers);

  /** The working memory for each pixel of each channel. */
  double bytesPerPixel(int dimensions);
}
