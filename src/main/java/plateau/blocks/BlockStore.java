package plateau.blocks;

import java.io.Serializable;
import java.util.List;
import plateau.grid.Allocator;
import plateau.grid.Hyperstack;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** Where results go and where blocks are computed: on this machine, or on a cluster. */
public interface BlockStore {
  /** For a result of so many bytes, which will be filled block by block or else all at once. */
  Allocator allocator(double bytes, boolean blockwise);

  /** For results of so many bytes in all that must take no heap, and need not outlive the run. */
  @Internal
  default Allocator offHeap(double bytes) {
    return allocator(bytes, true);
  }

  /** Refuses blocks that need more bytes than there are where they will be computed. */
  void requireRoom(double bytes);

  /** The task's answer for each block, in order. */
  <R extends Serializable> List<R> map(
      Hyperstack input, List<Piece> blocks, BlockTask<R> task, Workers workers);

  /** Denoises each block into the output. */
  Certificate fill(
      Hyperstack input, Hyperstack output, List<Piece> blocks, BlockDenoiser task, Workers workers);

  /**
   * Waits for any blocks that {@link #fill} has put off, so that those of many small volumes can
   * run at once.
   */
  @Internal
  default Certificate finish() {
    return Certificate.NONE;
  }
}
