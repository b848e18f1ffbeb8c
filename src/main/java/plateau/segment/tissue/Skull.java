package plateau.segment.tissue;

import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.segment.solver.Centres;

/** Tells a whole head from a brain: going inwards, a bright scalp is followed by dark bone. */
final class Skull {
  /** The depth that is looked at, as a share of the way across. */
  private static final double DEPTH = 0.14;

  /** The bone is darker than this share of the scalp. */
  private static final double BONE = 0.7;

  private Skull() {}

  static boolean isIn(Grid values, Centres centres) {
    double brightest = centres.means[centres.means.length - 1][0];
    int sides = 0;
    for (int axis = 0; axis < values.dimensions(); axis++) {
      for (boolean back : new boolean[] {false, true}) {
        sides += hasTrough(profile(values, axis, back, (float) (brightest / 4))) ? 1 : 0;
      }
    }
    return brightest > 0 && sides > values.dimensions();
  }

  /** The mean by depth, along the lines near the middle that enter the body from outside it. */
  private static double[] profile(Grid values, int axis, boolean back, float skin) {
    int length = values.extent(axis);
    int u = (axis + 1) % 3;
    int v = (axis + 2) % 3;
    double[] sums = new double[(int) (DEPTH * length)];
    int[] at = new int[3];
    float[] line = new float[length];
    for (at[u] = values.extent(u) / 3; at[u] <= values.extent(u) * 2 / 3; at[u]++) {
      for (at[v] = values.extent(v) / 3; at[v] <= values.extent(v) * 2 / 3; at[v]++) {
        for (int n = 0; n < length; n++) {
          at[axis] = back ? length - 1 - n : n;
          line[n] = values.get(at[0], at[1], at[2]);
        }
        addFromSkin(sums, line, skin);
      }
    }
    return sums;
  }

  private static void addFromSkin(double[] sums, float[] line, float skin) {
    int first =
        IntStream.range(0, line.length).filter(n -> line[n] > skin).findFirst().orElse(line.length);
    for (int n = 0; first < line.length / 3 && n < sums.length; n++) {
      sums[n] += Float.isNaN(line[first + n]) ? 0 : line[first + n];
    }
  }

  /** Whether it falls, and then rises again. */
  private static boolean hasTrough(double[] profile) {
    double peak = 0;
    double trough = Double.POSITIVE_INFINITY;
    for (double value : profile) {
      peak = Math.max(peak, value);
      trough = value < BONE * peak ? Math.min(trough, value) : trough;
      if (trough < BONE * value && value > peak / 3) {
        return true;
      }
    }
    return false;
  }
}
