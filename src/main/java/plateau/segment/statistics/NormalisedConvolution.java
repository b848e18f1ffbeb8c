package plateau.segment.statistics;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Resampling;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Normalised convolution: the mean of a quantity q over one side of a threshold, in Gaussian
 * windows G of any width:
 *
 * <pre>(G∗(χq) + prior × usual value) / (G∗χ + prior)</pre>
 *
 * <p>χ is 1 on that side and 0 elsewhere. Widths are in points of the grid along X.
 */
public final class NormalisedConvolution {
  /** Wide windows are taken on cells that grow with them, so their cost does not grow. */
  private static final double CELLS_PER_SIGMA = 1.5;

  /** Decides only in windows that hold next to no point. */
  private static final double FAINT_PRIOR = 0.001;

  private final Grid sums;
  private final Grid counts;
  private final double overall;
  private final Workers workers;

  public NormalisedConvolution(
      Grid values, Grid threshold, boolean above, Grid quantity, Workers workers) {
    this.workers = workers;
    this.sums = values.blank();
    this.counts = values.blank();
    workers.forEachRow(
        values.rowCount(),
        r -> {
          float[] row = values.row(r);
          float[] level = threshold.row(r);
          for (int x = 0; x < row.length; x++) {
            if (above ? row[x] > level[x] : row[x] <= level[x]) {
              sums.row(r)[x] = quantity.row(r)[x];
              counts.row(r)[x] = 1;
            }
          }
        });
    this.overall = total(sums) / total(counts);
  }

  private double total(Grid grid) {
    return workers.sum(grid.rowCount(), r -> Rows.sum(grid.row(r)));
  }

  public boolean isEmpty() {
    return Double.isNaN(overall);
  }

  public double overall() {
    return overall;
  }

  /** A surface plus the mean, for a quantity that is the height above that surface. */
  public Grid above(Grid surface, double sigma) {
    Grid sum = over(sigma, FAINT_PRIOR, overall);
    workers.forEachRow(sum.rowCount(), r -> Rows.addScaled(sum.row(r), 1, surface.row(r)));
    return sum;
  }

  /** The mean in windows of σ points, drawn towards a usual value with a small weight. */
  public Grid over(double sigma, double prior, double usual) {
    int[] cell = new int[3];
    double[] sigmas = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double points = Math.min(sigma * sums.spacing().weight(axis), 4.0 * sums.extent(axis));
      cell[axis] = Math.max(1, Math.min(sums.extent(axis), (int) (points / CELLS_PER_SIGMA)));
      sigmas[axis] = points / cell[axis];
    }
    Resampling cells = new Resampling(sums.box(), sums.spacing(), cell, true);
    Grid mean = Gauss.blur(cells.cellMeans(sums), sigmas, workers);
    Grid weight = Gauss.blur(cells.cellMeans(counts), sigmas, workers);
    mean.combine(weight, (sum, count) -> (sum + prior * usual) / (count + prior), workers);
    return cells.interpolate(mean, sums.box(), workers);
  }
}
