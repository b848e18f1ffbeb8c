package plateau.blocks;

import java.util.Arrays;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Spacing;

/** Chooses blocks that fit in the heap with their halos. */
public final class BlockSize {
  /** The rest of the heap is for the result, cached input and the collector. */
  private static final double HEAP_SHARE = 0.55;

  private static final int SMALLEST_EDGE = 16;

  private BlockSize() {}

  /** A halo of so many pixel widths, as pixels along each axis. */
  static int[] halo(int width, Spacing spacing) {
    int[] halo = new int[3];
    Arrays.setAll(
        halo, axis -> (int) Math.ceil(width * Math.max(0.25, Math.min(1, spacing.weight(axis)))));
    return halo;
  }

  /**
   * The extents of a block.
   *
   * @param edge what the user asked for; 0 for the largest blocks that fit, of even size
   * @param store which refuses blocks that do not fit where it computes them
   */
  public static int[] of(
      Piece whole, int[] halo, double bytesPerPixel, int edge, BlockStore store) {
    int[] size = {edge, edge, edge};
    if (edge == 0) {
      Arrays.setAll(size, whole::extent);
      int[] counts = {1, 1, 1};
      while (bytesPerPixel * pixels(whole, size, halo) > HEAP_SHARE * Memory.heap()) {
        // Long rows are cheaper to solve and to read, so X is cut only when it is much the longest.
        int axis = size[0] > 3 * Math.max(size[1], size[2]) ? 0 : size[1] >= size[2] ? 1 : 2;
        if (size[axis] <= SMALLEST_EDGE) {
          break;
        }
        counts[axis]++;
        size[axis] = (whole.extent(axis) + counts[axis] - 1) / counts[axis];
      }
    }
    store.requireRoom(bytesPerPixel * pixels(whole, size, halo));
    return size;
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
