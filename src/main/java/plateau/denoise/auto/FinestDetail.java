package plateau.denoise.auto;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.NoiseLevel;

/**
 * The noise of a blurred image, from the detail that no PSF passes: the product of the second
 * differences along all axes. It is averaged over all pixels of like brightness, so it needs no
 * flat area, and holds for lone photons too.
 */
final class FinestDetail {
  /** Classes of brightness. Chosen: enough for a line, and few enough to fill. */
  private static final int CLASSES = 12;

  /** Chosen: a class without noise weighs as if it had this share of the mean variance. */
  private static final double LEAST_VARIANCE = 0.1;

  /** Derived: the variance of a second difference of unit noise, 1 + 4 + 1. */
  private static final double NOISE_GAIN = 6;

  private final double[] counts = new double[CLASSES];
  private final double[] levels = new double[CLASSES];
  private final double[] variances = new double[CLASSES];

  private FinestDetail() {}

  /** The line through the variances. {@code smooth} has the tiles' local means. */
  static NoiseLevel of(Grid[] tiles, Grid[] smooth, Workers workers) {
    Summary range = Summary.of(smooth, workers);
    FinestDetail detail = new FinestDetail();
    for (int n = 0; n < tiles.length && !range.isConstant(); n++) {
      detail.add(tiles[n], smooth[n], range);
    }
    return detail.line(range.min());
  }

  private void add(Grid tile, Grid smooth, Summary range) {
    int[] inset = new int[3];
    double gain = 1;
    Grid detail = tile;
    for (int axis = 0; axis < 3; axis++) {
      if (tile.extent(axis) > 2) {
        inset[axis] = 1;
        detail = secondDifferences(detail, axis);
        gain *= NOISE_GAIN;
      }
    }
    double span = (double) range.max() - range.min();
    for (int r = 0; r < detail.rowCount() && gain > 1; r++) {
      int y = r % detail.height() + inset[1];
      int z = r / detail.height() + inset[2];
      for (int x = 0; x < detail.width(); x++) {
        double value = detail.row(r)[x];
        // The pixel's own value would sort it by its noise. The root spreads the many dark ones.
        double height = Math.sqrt((smooth.row(y, z)[x + inset[0]] - range.min()) / span);
        if (Double.isFinite(value)) {
          int n = Math.min(CLASSES - 1, (int) (CLASSES * height));
          counts[n]++;
          levels[n] += tile.row(y, z)[x + inset[0]];
          variances[n] += value * value / gain;
        }
      }
    }
  }

  /** Two pixels shorter along the axis. */
  private static Grid secondDifferences(Grid f, int axis) {
    int dx = axis == 0 ? 1 : 0;
    int dy = axis == 1 ? 1 : 0;
    int dz = axis == 2 ? 1 : 0;
    Grid out = new Grid(f.width() - 2 * dx, f.height() - 2 * dy, f.depth() - 2 * dz, f.spacing());
    for (int r = 0; r < out.rowCount(); r++) {
      int y = r % out.height();
      int z = r / out.height();
      float[] before = f.row(y, z);
      float[] here = f.row(y + dy, z + dz);
      float[] after = f.row(y + 2 * dy, z + 2 * dz);
      float[] row = out.row(r);
      for (int x = 0; x < row.length; x++) {
        row[x] = (before[x] - here[x + dx]) + (after[x + 2 * dx] - here[x + dx]);
      }
    }
    return out;
  }

  /** By least squares, with each class weighted by how exactly its variance is known. */
  private NoiseLevel line(double darkest) {
    double usual = Arrays.stream(variances).sum() / Arrays.stream(counts).sum();
    if (!(usual > 0)) {
      return NoiseLevel.constant(0);
    }
    double[] sums = new double[5];
    for (int n = 0; n < CLASSES; n++) {
      if (counts[n] > 0) {
        double x = levels[n] / counts[n] - darkest;
        double y = variances[n] / counts[n] / usual;
        double weight = counts[n] / Math.pow(y + LEAST_VARIANCE, 2);
        double[] terms = {1, x, y, x * x, x * y};
        Arrays.setAll(sums, k -> sums[k] + weight * terms[k]);
      }
    }
    double slope =
        (sums[0] * sums[4] - sums[1] * sums[2]) / (sums[0] * sums[3] - sums[1] * sums[1]);
    if (!(slope > 0 && Double.isFinite(slope))) {
      return NoiseLevel.constant(Math.sqrt(usual));
    }
    double atDarkest = Math.max(0, (sums[2] - slope * sums[1]) / sums[0]);
    return new NoiseLevel(Math.sqrt(usual * atDarkest), usual * slope, darkest);
  }
}
