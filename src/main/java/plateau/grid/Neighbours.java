package plateau.grid;

/**
 * Gives the rows of forward neighbours that a stencil needs, aligned with the row itself so that
 * its loop vectorises. A neighbour beyond the border is the pixel itself, as in {@link
 * Grid#mirrored}, and so is a neighbour across a missing pixel: no flux passes either.
 *
 * <p>An instance holds scratch rows, so it serves one thread.
 */
public final class Neighbours {
  private final Gaps gaps;
  private final float[][] scratch;

  public Neighbours(int width, Gaps gaps) {
    this.gaps = gaps;
    this.scratch = new float[3][width];
  }

  /** The neighbours of row (y, z) along an axis: read-only, and valid until the axis's next use. */
  public float[] next(Grid grid, int axis, int y, int z) {
    float[] row = grid.row(y, z);
    float[] next = scratch[axis];
    int last = row.length - 1;
    int[] cuts = gaps.cuts(axis, y, z);
    if (axis == 0) {
      System.arraycopy(row, 1, next, 0, last);
      next[last] = row[last];
    } else {
      float[] beside = axis == 1 ? grid.mirroredRow(y + 1, z) : grid.mirroredRow(y, z + 1);
      if (cuts.length == 0) {
        return beside;
      }
      System.arraycopy(beside, 0, next, 0, row.length);
    }
    for (int run = 0; run < cuts.length; run += 2) {
      System.arraycopy(row, cuts[run], next, cuts[run], cuts[run + 1] - cuts[run]);
    }
    return next;
  }
}
