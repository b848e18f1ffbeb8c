package plateau.noise;

import plateau.grid.Grid;
import plateau.grid.Internal;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Finds salt and pepper: pixels at the very ends of the range that are more than a quarter of the
 * range away from at least seven of their eight neighbours in the plane.
 */
public final class Impulses {
  /**
   * An outlier's least distance from its neighbours, as a share of the range. Chosen: more than
   * most noise of other kinds, and less than most salt or pepper.
   */
  private static final double OUTLIER_DISTANCE = 0.25;

  /**
   * An outlier is far from more than this many of its eight neighbours. Chosen: allows one adjacent
   * impulse, and spares the pixels inside a line.
   */
  private static final int MOST_NEIGHBOURS = 6;

  /**
   * The share of the outliers that must be at the ends of the range. Chosen: heavy noise of other
   * kinds has outliers too, but few of them there.
   */
  private static final double AT_THE_ENDS = 0.7;

  private Impulses() {}

  /** The share of pixels that are such impulses, or 0 if the outliers are of another kind. */
  @Internal
  public static double share(Grid[] tiles, Summary values) {
    double distance = OUTLIER_DISTANCE * (values.max() - values.min());
    long outliers = 0;
    long atEnds = 0;
    for (Grid tile : tiles) {
      for (int z = 0; z < tile.depth(); z++) {
        for (int y = 1; y < tile.height() - 1; y++) {
          float[] row = tile.row(y, z);
          for (int x = 1; x < row.length - 1; x++) {
            // An outlier is far from at least one of any two neighbours.
            if ((Math.abs(row[x - 1] - row[x]) > distance
                    || Math.abs(row[x + 1] - row[x]) > distance)
                && isOutlier(tile, x, y, z, distance)) {
              outliers++;
              atEnds += row[x] == values.min() || row[x] == values.max() ? 1 : 0;
            }
          }
        }
      }
    }
    return atEnds > AT_THE_ENDS * outliers ? (double) atEnds / values.count() : 0;
  }

  /**
   * A rough clean image to tune a strength against. Pixels at the ends of the range, and other
   * outliers unless the noise is salt and pepper, are replaced by the median of their neighbours
   * within the range.
   */
  public static Grid mended(Grid f, boolean saltAndPepper, Workers workers) {
    Summary values = Summary.of(f, workers);
    double distance = OUTLIER_DISTANCE * (values.max() - values.min());
    Grid all = f.window(f.box().padded(new int[] {1, 1, 0}), workers);
    Grid trusted = all.map(v -> v == values.min() || v == values.max() ? Double.NaN : v, workers);
    Grid mended = f.copy();
    workers.forEachRow(
        f.rowCount(),
        r -> {
          int y = 1 + r % f.height();
          int z = r / f.height();
          for (int x = 1; x <= f.width(); x++) {
            if (Float.isNaN(trusted.get(x, y, z))
                || (!saltAndPepper && isOutlier(all, x, y, z, distance))) {
              double median = median(trusted, x, y, z);
              mended.row(r)[x - 1] = (float) (Double.isNaN(median) ? median(all, x, y, z) : median);
            }
          }
        });
    return mended;
  }

  private static double median(Grid f, int x, int y, int z) {
    double[] values = new double[9];
    for (int n = 0; n < values.length; n++) {
      values[n] = f.get(x + n % 3 - 1, y + n / 3 - 1, z);
    }
    return Quantiles.of(values, 0.5);
  }

  private static boolean isOutlier(Grid tile, int x, int y, int z, double distance) {
    float centre = tile.get(x, y, z);
    int far = 0;
    for (int dy = -1; dy <= 1; dy++) {
      float[] row = tile.row(y + dy, z);
      for (int dx = -1; dx <= 1; dx++) {
        far += Math.abs(row[x + dx] - centre) > distance ? 1 : 0;
      }
    }
    return far > MOST_NEIGHBOURS;
  }
}
