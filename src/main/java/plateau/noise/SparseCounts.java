package plateau.noise;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Summary;

/**
 * Estimates photon counts so low that most pixels have none, where the patch estimate fails. With x
 * a pixel's value above the darkest and x′ that of a neighbour, a smooth signal has
 *
 * <pre>variance = gain × mean(x),   gain = (mean(x²) − mean(x x′)) / mean(x)</pre>
 *
 * <p>Photons differ from a drawing in that neighbours are nearly uncorrelated. The gain is in
 * intensity units.
 */
final class SparseCounts {
  /**
   * The mean count in a pixel up to which this estimate is used. Chosen: with more, the patches
   * measure better.
   */
  private static final double MOST_PHOTONS = 0.5;

  /**
   * The limit of mean(x x′)/mean(x²) in any direction. Chosen: below the ½ that lines and dots two
   * pixels wide reach.
   */
  private static final double MOST_SHARED = 0.4;

  private static final int[][] NEIGHBOURS = {{1, 0}, {0, 1}, {1, 1}, {-1, 1}};

  final NoiseLevel level;

  /** The estimated number of photons in the tiles. */
  final double photons;

  private SparseCounts(NoiseLevel level, double photons) {
    this.level = level;
    this.photons = photons;
  }

  /** Null for any other image. */
  static SparseCounts of(Grid[] tiles, Summary values) {
    if (values.isConstant() || 2 * count(tiles, values.min()) < values.count()) {
      return null;
    }
    double squares = 0;
    for (Grid tile : tiles) {
      for (int r = 0; r < tile.rowCount(); r++) {
        for (float value : tile.row(r)) {
          squares += value > values.min() ? Math.pow(value - values.min(), 2) : 0;
        }
      }
    }
    double mean = values.mean() - values.min();
    double[] products =
        Arrays.stream(NEIGHBOURS)
            .mapToDouble(step -> meanProduct(tiles, values.min(), step))
            .toArray();
    double gain = (squares / values.count() - (products[0] + products[1]) / 2) / mean;
    boolean alone =
        Arrays.stream(products).max().getAsDouble() < MOST_SHARED * squares / values.count();
    return alone && mean < MOST_PHOTONS * gain
        ? new SparseCounts(new NoiseLevel(0, gain, values.min()), mean * values.count() / gain)
        : null;
  }

  private static long count(Grid[] tiles, float wanted) {
    long count = 0;
    for (Grid tile : tiles) {
      for (int r = 0; r < tile.rowCount(); r++) {
        for (float value : tile.row(r)) {
          count += value == wanted ? 1 : 0;
        }
      }
    }
    return count;
  }

  private static double meanProduct(Grid[] tiles, double darkest, int[] step) {
    double sum = 0;
    long count = 0;
    for (Grid tile : tiles) {
      for (int r = 0; r < tile.rowCount(); r++) {
        for (int x = 1; r % tile.height() + 1 < tile.height() && x < tile.width() - 1; x++) {
          double product =
              (tile.row(r)[x] - darkest) * (tile.row(r + step[1])[x + step[0]] - darkest);
          sum += Double.isNaN(product) ? 0 : product;
          count += Double.isNaN(product) ? 0 : 1;
        }
      }
    }
    return sum / count;
  }
}
