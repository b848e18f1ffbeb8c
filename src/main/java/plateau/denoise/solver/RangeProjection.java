package plateau.denoise.solver;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * The projection u ← clamp(u + s, min f, max f), with the shift s that gives u the mean of f.
 *
 * <p>The exact minimiser has the mean of the data and lies within its range, so projecting gives an
 * iterate the same two properties, and cannot move it away from the minimiser. All is in intensity
 * units.
 */
final class RangeProjection {
  /**
   * The most steps of Newton's method for s. Chosen: a safety limit; the mean is piecewise linear
   * in s, so few are needed.
   */
  private static final int NEWTON_STEPS = 20;

  private RangeProjection() {}

  /** Replaces u by clamp(u + shift), with the shift that gives the data's mean. */
  static void apply(Grid u, Summary data, Workers workers) {
    Summary found = Summary.of(u, workers);
    double precision = Math.ulp(data.magnitude());
    if (found.min() >= data.min()
        && found.max() <= data.max()
        && Math.abs(found.mean() - data.mean()) <= precision) {
      return;
    }
    double shift = data.mean() - found.mean();
    for (int step = 0; step < NEWTON_STEPS; step++) {
      float trial = (float) shift;
      int[] free = new int[u.rowCount()];
      double sum = workers.sum(u.rowCount(), r -> clampedSum(u.row(r), trial, data, free, r));
      double shortfall = data.mean() * data.count() - sum;
      long movable = Arrays.stream(free).asLongStream().sum();
      if (movable == 0) {
        break;
      }
      shift += shortfall / movable;
      if (Math.abs(shortfall) <= precision * data.count()) {
        break;
      }
    }
    float chosen = (float) shift;
    workers.forEachRow(u.rowCount(), r -> clamp(u.row(r), chosen, data.min(), data.max()));
  }

  /**
   * The sum of a shifted and clamped row. Stores the number of unclamped pixels in {@code free[r]}.
   */
  private static double clampedSum(float[] row, float shift, Summary data, int[] free, int r) {
    float min = data.min();
    float max = data.max();
    double sum = 0;
    int inside = 0;
    for (float value : row) {
      float moved = value + shift;
      if (moved >= min && moved <= max) {
        sum += moved;
        inside++;
      } else if (!Float.isNaN(moved)) {
        sum += moved < min ? min : max;
      }
    }
    free[r] = inside;
    return sum;
  }

  private static void clamp(float[] row, float shift, float min, float max) {
    for (int i = 0; i < row.length; i++) {
      row[i] = Math.min(max, Math.max(min, row[i] + shift));
    }
  }
}
