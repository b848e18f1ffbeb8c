package plateau.noise.defect;

import plateau.grid.Grid;

/**
 * The sorted values of some of the pixels around one, in its plane, without those that are missing
 * or beyond the border. One of these serves for pixel after pixel, on one thread.
 */
final class Surroundings {
  /** The widest radius. Chosen: 48 pixels are enough for a percentile, and still local. */
  static final int REACH = 3;

  private static final int ANY_DISTANCE = 2 * REACH;

  private final Grid f;
  private final float[] values = new float[(2 * REACH + 1) * (2 * REACH + 1)];
  private int count;
  private int x;
  private int y;
  private int z;

  Surroundings(Grid f) {
    this.f = f;
  }

  Surroundings moveTo(int column, int row) {
    x = column;
    y = row % f.height();
    z = row / f.height();
    return this;
  }

  float centre() {
    return f.get(x, y, z);
  }

  /** Takes the eight neighbours. */
  Surroundings neighbours() {
    return take(1, 1, ANY_DISTANCE);
  }

  /** Takes the four neighbours at the sides. */
  Surroundings sides() {
    return take(1, 1, 1);
  }

  /** Takes the 5 × 5 square but for the centre and its sides. */
  Surroundings beyondSides() {
    return take(2, 2, ANY_DISTANCE);
  }

  /** Takes all within {@link #REACH}. */
  Surroundings all() {
    return take(REACH, 1, ANY_DISTANCE);
  }

  /**
   * The pixels of a square that are between two numbers of steps along the axes from its centre.
   */
  private Surroundings take(int reach, int nearest, int farthest) {
    count = 0;
    for (int j = Math.max(0, y - reach); j <= Math.min(f.height() - 1, y + reach); j++) {
      float[] row = f.row(j, z);
      for (int i = Math.max(0, x - reach); i <= Math.min(row.length - 1, x + reach); i++) {
        int steps = Math.abs(i - x) + Math.abs(j - y);
        if (steps >= nearest && steps <= farthest && !Float.isNaN(row[i])) {
          insert(row[i]);
        }
      }
    }
    return this;
  }

  private void insert(float value) {
    int at = count++;
    for (; at > 0 && values[at - 1] > value; at--) {
      values[at] = values[at - 1];
    }
    values[at] = value;
  }

  int count() {
    return count;
  }

  /** From 0 for the darkest. */
  double ranked(int rank) {
    return values[rank];
  }

  /** NaN if there are none. */
  double median() {
    return count == 0 ? Double.NaN : (ranked((count - 1) / 2) + ranked(count / 2)) / 2;
  }

  double quartileRange() {
    return count == 0 ? 0 : ranked(count - 1 - count / 4) - ranked(count / 4);
  }

  /**
   * How many of the eight neighbours lie further from a level than a share of the centre's distance
   * from it, in the same direction. One at a side counts as {@code perSide}.
   */
  int sharing(double level, double share, int perSide) {
    double distance = centre() - level;
    int sharing = 0;
    for (int j = Math.max(0, y - 1); j <= Math.min(f.height() - 1, y + 1); j++) {
      for (int i = Math.max(0, x - 1); i <= Math.min(f.width() - 1, x + 1); i++) {
        if ((i != x || j != y) && (f.get(i, j, z) - level) / distance > share) {
          sharing += i != x && j != y ? 1 : perSide;
        }
      }
    }
    return sharing;
  }
}
