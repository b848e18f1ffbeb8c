package plateau.pipeline;

import java.util.function.BiConsumer;
import java.util.function.Function;
import plateau.blocks.BlockStore;
import plateau.blocks.Blockwise;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.option.Numbers;

/** A method with all its choices made, for one {@link ChannelGroup}. */
public interface Denoiser {
  double strength();

  /** Whether it returns its input. */
  default boolean isIdle() {
    return strength() == 0;
  }

  /** The working memory for one channel of a box. */
  double bytes(Piece box);

  /**
   * Solves a plane or volume, or the part of it around a selection, and reports how that went.
   *
   * @return a grid for each channel, and then the edge map of a method that makes one
   */
  Grid[] solve(Grid[] f, Piece box, Workers workers);

  /** Takes the planes or volumes in order, and hands each on once it is solved. */
  default Series series(BiConsumer<Piece, Grid[]> done) {
    return (piece, box, f, workers) -> done.accept(piece, solve(f, box, workers));
  }

  /** Lets go of what it keeps from one solve to the next, once its channels are done. */
  default void finish() {}

  /** The first channel at another strength, with nothing reported. */
  Grid trial(Grid[] f, Piece box, double strength, Workers workers);

  /** The option that gives a multiple of the strength. */
  default String optionFor(double multiple) {
    return "strength=" + Numbers.rounded(multiple * strength(), 4);
  }

  /** The σ of a channel's noise at the pixels of any box; null if the method has no such map. */
  default Function<Piece, Grid> noise(int channel, Workers workers) {
    return null;
  }

  /** The same work in blocks; null if the method needs whole planes or volumes. */
  default Blockwise inBlocks(Hyperstack input, BlockStore store) {
    return null;
  }

  /** For work in {@link EvenBlocks}, in pixels along X, Y and Z; null if it takes none. */
  default int[] halo() {
    return null;
  }

  /** Whether much of the light that reaches such a block comes from beyond its halo. */
  default boolean outreachesHalo() {
    return false;
  }

  /** Compares the finished result with its group's image, whose size it has, and reports. */
  default void check(Hyperstack result, Workers workers) {}

  /** Makes the choices for a group, and reports them. */
  interface Planner {
    Denoiser plan(ChannelGroup group, Workers workers);
  }

  /** Takes planes or volumes in order. It may hold some back, and hand them on together. */
  interface Series {
    /** The part of a piece's progress that taking it in stands for. Chosen: affects no result. */
    double INTAKE = 0.3;

    /**
     * Gets {@code f}, which is the part {@code box} of a piece. The workers' progress covers its
     * intake, and finishing it and all that are held.
     */
    void add(Piece piece, Piece box, Grid[] f, Workers workers);

    /** The intake's part of that progress, when so many pieces are held besides. */
    static double intake(int held) {
      return INTAKE / (1 + (1 - INTAKE) * held);
    }
  }
}
