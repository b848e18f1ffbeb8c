package plateau.segment.solver;

import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;

/**
 * Iterated conditional modes: moves single pixels to the other phase where that lowers Σ cost +
 * length. On a pixel grid a threshold of the relaxed solution is nearly, but not exactly, the best
 * binary image.
 */
final class IteratedConditionalModes {
  private static final int SWEEPS = 3;

  /** Each of the eight colours of each sweep can pass a change on by one pixel. */
  static final int REACH = 8 * SWEEPS;

  private final Grid mask;
  private final Grid cost;
  private final float[] weights;

  private IteratedConditionalModes(Grid mask, Grid cost) {
    this.mask = mask;
    this.cost = cost;
    this.weights = mask.spacing().weights();
  }

  /** Improves a mask of 0, 1 and NaN that covers {@code box}, for a cost in units of μ. */
  static void descend(Grid mask, Grid cost, Piece box, Workers workers) {
    IteratedConditionalModes flips = new IteratedConditionalModes(mask, cost);
    for (int pass = 0; pass < REACH; pass++) {
      // Pixels of one colour are two apart and share no term. Colours follow the image, not the
      // box.
      int colour = pass % 8;
      workers.forEachRow(
          mask.rowCount(),
          r -> {
            int y = r % mask.height();
            int z = r / mask.height();
            if ((y + box.start(1)) % 2 == colour / 2 % 2 && (z + box.start(2)) % 2 == colour / 4) {
              flips.improveRow((colour + box.start(0)) % 2, y, z);
            }
          });
    }
  }

  private void improveRow(int first, int y, int z) {
    float[] row = mask.row(y, z);
    float[] above = mask.mirroredRow(y - 1, z);
    float[] below = mask.mirroredRow(y + 1, z);
    for (int x = first; x < row.length; x += 2) {
      float side = row[x];
      double gain = (2 * side - 1) * cost.get(x, y, z);
      boolean interior =
          side == above[x]
              && side == below[x]
              && side == row[Math.max(x - 1, 0)]
              && side == row[Math.min(x + 1, row.length - 1)];
      if (gain > 0 || !interior || mask.depth() > 1) {
        gain += lengthAround(x, y, z);
        row[x] = 1 - side;
        row[x] = gain > lengthAround(x, y, z) ? 1 - side : side;
      }
    }
  }

  /** The terms of Σ|∇mask| that a pixel is part of. */
  private double lengthAround(int x, int y, int z) {
    return gradient(x, y, z)
        + gradient(x - 1, y, z)
        + gradient(x, y - 1, z)
        + gradient(x, y, z - 1);
  }

  private double gradient(int x, int y, int z) {
    if ((x | y | z) < 0) {
      return 0;
    }
    float[] row = mask.row(y, z);
    return Math.sqrt(
        jump(0, row[x], row[Math.min(x + 1, row.length - 1)])
            + jump(1, row[x], mask.mirroredRow(y + 1, z)[x])
            + jump(2, row[x], mask.mirroredRow(y, z + 1)[x]));
  }

  /** NaN makes no jump. */
  private float jump(int axis, float a, float b) {
    return a + b == 1 ? weights[axis] * weights[axis] : 0;
  }
}
