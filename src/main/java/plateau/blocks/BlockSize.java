package plateau.blocks;

import java.util.Arrays;
import plateau.grid.Internal;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Spacing;

/** Chooses blocks that fit in the heap with their halos. */
public final class BlockSize {
  /** The rest of the heap is for the result, cached input and the collector. */
  @Internal public static final double HEAP_SHARE = 0.55;

  /** Of what is free now, the rest is for the far flux and the output's writer. */
  private static final double FREE_SHARE = 0.85;

  private static final int SMALLEST_EDGE = 16;

  /** Coarse, so that a repeated run finds the same blocks and can resume. */
  private static final int EDGE_STEP = 8;

  private BlockSize() {}

  /** A halo of so many pixel widths, as pixels along each axis. */
  @Internal
  public static int[] halo(int width, Spacing spacing) {
    int[] halo = new int[3];
    Arrays.setAll(
        halo, axis -> (int) Math.ceil(width * Math.max(0.25, Math.min(1, spacing.weight(axis)))));
    return halo;
  }

  /**
   * The extents of a block.
   *
   * @param edge what the user asked for; 0 for cubes that fit
   * @param store which refuses blocks that do not fit where it computes them
   */
  public static int[] of(
      Piece whole, int[] halo, double bytesPerPixel, int edge, BlockStore store) {
    int chosen = edge > 0 ? edge : edge(whole, halo, bytesPerPixel);
    int[] size = {chosen, chosen, chosen};
    double bytes = bytesPerPixel * pixels(whole, size, halo);
    if (chosen <= SMALLEST_EDGE && whole.dimensions() == 3) {
      Memory.require(bytes, "use mode=2d"); // Such a block is mostly halo, so no smaller one helps.
    }
    store.requireRoom(bytes);
    return size;
  }

  /**
   * The edge of the cubes that fit and take the least work. One number, so that it can be given.
   */
  static int edge(Piece whole, int[] halo, double bytesPerPixel) {
    double room = Math.min(HEAP_SHARE * Memory.heap(), FREE_SHARE * Memory.free());
    int longest = Arrays.stream(whole.extents()).max().getAsInt();
    int best = SMALLEST_EDGE;
    for (int edge = best;
        edge < longest + EDGE_STEP
            && bytesPerPixel * pixels(whole, new int[] {edge, edge, edge}, halo) <= room;
        edge += EDGE_STEP) {
      best = work(whole, edge, halo) < work(whole, best, halo) ? edge : best;
    }
    return best;
  }

  /** The pixels that are solved in all, halos included. */
  private static double work(Piece whole, int edge, int[] halo) {
    double pixels = 1;
    for (int axis = 0; axis < 3; axis++) {
      int cuts = (whole.extent(axis) - 1) / edge;
      pixels *= whole.extent(axis) + cuts * (2.0 * halo[axis] + 1);
    }
    return pixels;
  }

  /** Whether a block of this size fits with its halo. */
  static boolean fits(Piece whole, int[] size, int[] halo, double bytesPerPixel) {
    return bytesPerPixel * pixels(whole, size, halo) <= HEAP_SHARE * Memory.heap();
  }

  private static double pixels(Piece whole, int[] size, int[] halo) {
    double pixels = 1;
    for (int axis = 0; axis < 3; axis++) {
      pixels *= Math.min(whole.extent(axis), size[axis] + 2.0 * halo[axis]);
    }
    return pixels;
  }
}
