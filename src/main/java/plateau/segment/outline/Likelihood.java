package plateau.segment.outline;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Spacing;
import plateau.grid.Workers;

/**
 * log p(value | object) / p(value | surroundings), from smoothed histograms. This is Chan and
 * Vese's data term for regions that need not have one mean each. Fitted: all numbers but the bins,
 * as those of {@link Outliner}.
 */
final class Likelihood {
  /** The σ of a histogram's smoothing, in bins. */
  static final double FINE = 1.5;

  static final double COARSE = 3;

  private static final int BINS = 64;

  /** No value counts for more than this, and no bin has less than this share. */
  private static final double MOST = 3;

  private static final double RAREST = 0.01 / BINS;

  /** Between two means, the border lies at this share of the way, and the odds have this slope. */
  private static final double HEIGHT = 0.4;

  private static final double SLOPE = 12;

  /** The two means' weight, over the square of the share of the variance that they explain. */
  private static final double TRUST = 1.2;

  private final float[] ratio = new float[BINS];
  private final float[] inside;

  /** The weights say how much each point counts for the object, and for its surroundings. */
  Likelihood(Grid values, Grid in, Grid out, double smoothing) {
    this.inside = histogram(values, in, smoothing);
    float[] outside = histogram(values, out, smoothing);
    for (int bin = 0; bin < BINS; bin++) {
      ratio[bin] = clip(StrictMath.log((inside[bin] + RAREST) / (outside[bin] + RAREST)));
    }
  }

  private static float clip(double odds) {
    return (float) Math.max(-MOST, Math.min(MOST, odds));
  }

  /**
   * Leans on the two means of the object and its shell, as far as those describe them. Histograms
   * alone accept a blurred border at any height, so the size would follow that of the box.
   */
  void leanOnMeans(Grid values, Grid shell) {
    double[] in = moments(inside);
    double[] out = moments(histogram(values, shell, FINE));
    double gap = in[0] - out[0];
    if (Math.abs(gap) > 0) {
      double explained = gap * gap / (gap * gap + 2 * (in[1] + out[1]));
      double weight = Math.min(1, TRUST * explained * explained);
      for (int bin = 0; bin < BINS; bin++) {
        ratio[bin] += (float) weight * (clip(SLOPE * ((bin - out[0]) / gap - HEIGHT)) - ratio[bin]);
      }
    }
  }

  /** The mean bin and the variance; NaN for an empty histogram. */
  private static double[] moments(float[] shares) {
    double sum = 0;
    double squares = 0;
    for (int bin = 0; bin < BINS; bin++) {
      sum += shares[bin] * bin;
      squares += shares[bin] * bin * bin;
    }
    double mean = sum / Rows.sum(shares);
    return new double[] {mean, squares - mean * mean};
  }

  /** Its bins sum to 1, unless nothing counts. */
  private static float[] histogram(Grid values, Grid weights, double smoothing) {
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
    return Gauss.blur(counts, smoothing, Workers.SERIAL).row(0);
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
