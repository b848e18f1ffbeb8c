package plateau.segment.statistics;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Resampling;
import plateau.grid.Workers;

/**
 * Normalised convolution: the mean of a quantity q that is known at some points only, in windows G
 * of any width:
 *
 * <pre>(G∗(χq) + prior × usual value) / (G∗χ + prior)</pre>
 *
 * <p>χ is 1 where q is known and 0 elsewhere. G is a Gaussian with a faint wider one, which carries
 * the mean across gaps. Widths are in points of the grid along X.
 */
public final class NormalisedConvolution {
  /** Wide windows are taken on cells that grow with them. Chosen: a Gaussian is smooth on those. */
  private static final double CELLS_PER_SIGMA = 1.5;

  /** The wider Gaussian's width and weight beside the other's. Fitted to crowded nuclei. */
  private static final double WIDER = 2.3;

  private static final double FAINT = 0.15;

  private final Grid sums;
  private final Grid counts;
  private final Workers workers;

  /** The quantity is NaN where it is not known. */
  public NormalisedConvolution(Grid quantity, Workers workers) {
    this.workers = workers;
    this.sums = quantity.blank(workers);
    this.counts = quantity.blank(workers);
    workers.forEachRow(
        quantity.rowCount(),
        r -> {
          float[] row = quantity.row(r);
          for (int x = 0; x < row.length; x++) {
            if (!Float.isNaN(row[x])) {
              sums.row(r)[x] = row[x];
              counts.row(r)[x] = 1;
            }
          }
        });
  }

  /** The mean in windows of σ points, drawn towards a usual value with a small weight. */
  public Grid over(double sigma, double prior, double usual) {
    Grid mean = windowed(sums, sigma);
    mean.combine(
        windowed(counts, sigma), (sum, count) -> (sum + prior * usual) / (count + prior), workers);
    return mean;
  }

  private Grid windowed(Grid grid, double sigma) {
    Grid near = blurred(grid, sigma);
    Grid far = blurred(grid, WIDER * sigma);
    // As a mean of the two it cannot overflow.
    near.combine(far, (narrow, wide) -> (narrow + FAINT * wide) / (1 + FAINT), workers);
    return near;
  }

  private Grid blurred(Grid grid, double sigma) {
    int[] cell = new int[3];
    double[] sigmas = new double[3];
    for (int axis = 0; axis < 3; axis++) {
      double points = Math.min(sigma * grid.spacing().weight(axis), 4.0 * grid.extent(axis));
      cell[axis] = Math.max(1, Math.min(grid.extent(axis), (int) (points / CELLS_PER_SIGMA)));
      sigmas[axis] = points / cell[axis];
    }
    if (cell[0] * cell[1] * cell[2] == 1) {
      return Gauss.blur(grid, sigmas, workers);
    }
    Resampling cells = new Resampling(grid.box(), grid.spacing(), cell, true);
    return cells.interpolate(
        Gauss.blur(cells.cellMeans(grid), sigmas, workers), grid.box(), workers);
  }
}
