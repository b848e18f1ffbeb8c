package plateau.denoise.refine;

import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** A second stage across the frames of one channel, which are added in order. */
public interface FrameFilter {
  /**
   * Takes the next frame. Returns the number of pilots, oldest first, that this call has finished
   * refining in place.
   */
  int add(Grid f, Grid pilot, Piece box, Workers workers);
}
