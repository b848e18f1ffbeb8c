package plateau.segment.outline;

import plateau.grid.Grid;
import plateau.grid.Rows;

/** Grids that say how much each point counts. */
final class Weights {
  private Weights() {}

  static double sum(Grid weights) {
    double sum = 0;
    for (int r = 0; r < weights.rowCount(); r++) {
      sum += Rows.sum(weights.row(r));
    }
    return sum;
  }

  /** 0 if nothing counts. */
  static double mean(Grid values, Grid weights) {
    float[] columns = new float[values.width()];
    for (int r = 0; r < values.rowCount(); r++) {
      Rows.addProduct(columns, 1, values.row(r), weights.row(r));
    }
    double sum = sum(weights);
    return sum > 0 ? Rows.sum(columns) / sum : 0;
  }

  /** Weights that sum to 1, of which the second have a share unless they are all 0. */
  static Grid blend(Grid first, Grid second, double share) {
    double[] sums = {sum(first), sum(second)};
    double[] shares = {sums[1] > 0 ? 1 - share : 1, share};
    Grid blend = first.blank();
    for (int n = 0; n < 2; n++) {
      for (int r = 0; r < blend.rowCount() && sums[n] > 0; r++) {
        Rows.addScaled(
            blend.row(r), (float) (shares[n] / sums[n]), (n == 0 ? first : second).row(r));
      }
    }
    return blend;
  }
}
