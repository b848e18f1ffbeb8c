package plateau.pipeline;

import plateau.blocks.BlockStore;
import plateau.blocks.Blockwise;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** A method with all its choices made, for one {@link ChannelGroup}. */
public interface Denoiser {
  double strength();

  /** The working memory for each pixel of each channel. */
  double bytesPerPixel(int dimensions);

  /**
   * Solves a plane or volume, or the part of it around a selection, and reports how that went.
   *
   * @return a grid for each channel, and then the edge map of a method that makes one
   */
  Grid[] solve(Grid[] f, Piece piece, Workers workers);

  /** The first channel at another strength, with nothing reported. */
  Grid trial(Grid[] f, double strength, Workers workers);

  /** The same work in blocks; null if the method needs whole planes or volumes. */
  default Blockwise inBlocks(Hyperstack input, BlockStore store) {
    return null;
  }

  /** Makes the choices for a group, and reports them. */
  interface Planner {
    Denoiser plan(ChannelGroup group, Workers workers);
  }
}
