package plateau.segment.outline;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Spacing;
import plateau.grid.Workers;

/**
 * log p(value | object) / p(value | surroundings), from smoothed histograms. This is Chan and
 * Vese's data term for regions that need not have one mean each.
 *
 * <p>Source: Kim, Fisher, Yezzi, Çetin and Willsky, IEEE Trans. Image Process. 14 (2005).
 */
final class Likelihood {
  /** Fitted to the tuning images: the σ of a histogram's smoothing, in bins. */
  static final double FINE = 1.5;

  static final double COARSE = 3;

  private static final int BINS = 64;

  /** Chosen: no value counts for more than this, and no bin has less than this share. */
  private static final double MOST = 3;

  private static final double RAREST = 0.01 / BINS;

  private final float[] ratio = new float[BINS];

  /** The weights say how much each point counts for the object, and for its surroundings. */
  Likelihood(Grid values, Grid inside, Grid outside, double smooth) {
    float[] in = histogram(values, inside, smooth);
    float[] out = histogram(values, outside, smooth);
    for (int bin = 0; bin < BINS; bin++) {
      double odds = StrictMath.log((in[bin] + RAREST) / (out[bin] + RAREST));
      ratio[bin] = (float) Math.max(-MOST, Math.min(MOST, odds));
    }
  }

  private static float[] histogram(Grid values, Grid weights, double smooth) {
    Grid counts = new Grid(BINS, 1, 1, Spacing.ISOTROPIC);
    float[] sums = counts.row(0);
    for (int r = 0; r < values.rowCount(); r++) {
      float[] row = values.row(r);
      float[] weight = weights.row(r);
      for (int x = 0; x < row.length; x++) {
        sums[bin(row[x])] += weight[x];
      }
    }
    double total = Rows.sum(sums);
    Rows.affine(sums, total > 0 ? (float) (1 / total) : 0, 0);
    return Gauss.blur(counts, smooth, Workers.SERIAL).row(0);
  }

  private static int bin(float value) {
    return Math.max(0, Math.min(BINS - 1, (int) (value * BINS)));
  }

  /** Adds a multiple of the ratio at each value to a grid. */
  void addTo(Grid sum, double factor, Grid values, Workers workers) {
    workers.forEachRow(
        sum.rowCount(),
        r -> {
          float[] row = sum.row(r);
          float[] value = values.row(r);
          for (int x = 0; x < row.length; x++) {
            row[x] += (float) factor * ratio[bin(value[x])];
          }
        });
  }
}
