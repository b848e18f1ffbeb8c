package plateau.denoise.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * A few representative tiles side by side, which the solver takes as one image with long rows.
 *
 * <p>Errors gather where an image varies, so tiles are drawn in proportion to their standard
 * deviation and weighted by its inverse. The seams between them are false edges and are not scored.
 */
final class TileStrip {
  private static final long PIXEL_BUDGET = 70_000;
  private static final int FEWEST_TILES = 3;

  final Grid[] channels;

  /** The weight of each column in a score. */
  final double[] columnWeights;

  /** Draws from tiles given by channel and then tile. */
  TileStrip(Grid[][] tiles, int seam) {
    Grid shape = tiles[0][0];
    double[] inclusionProbabilities =
        inclusionProbabilities(tiles, Math.max(FEWEST_TILES, PIXEL_BUDGET / shape.size()));
    List<Integer> drawn = new ArrayList<>();
    double cumulative = 0.5;
    for (int n = 0; n < inclusionProbabilities.length; n++) {
      cumulative += inclusionProbabilities[n];
      if (cumulative >= 1) {
        drawn.add(n);
        cumulative -= 1;
      }
    }
    int width = shape.width();
    int margin = drawn.size() > 1 ? Math.min(seam, width / 3) : 0;
    channels = new Grid[tiles.length];
    columnWeights = new double[width * drawn.size()];
    Arrays.setAll(
        channels,
        c -> new Grid(columnWeights.length, shape.height(), shape.depth(), shape.spacing()));
    for (int slot = 0; slot < drawn.size(); slot++) {
      int n = drawn.get(slot);
      Arrays.fill(
          columnWeights,
          slot * width + margin,
          (slot + 1) * width - margin,
          1 / inclusionProbabilities[n]);
      for (int c = 0; c < tiles.length; c++) {
        for (int r = 0; r < shape.rowCount(); r++) {
          System.arraycopy(tiles[c][n].row(r), 0, channels[c].row(r), slot * width, width);
        }
      }
    }
  }

  /** The weighted squared distance between two images of this strip's shape. */
  double distance(Grid[] a, Grid[] b) {
    double sum = 0;
    for (int c = 0; c < a.length; c++) {
      for (int r = 0; r < a[c].rowCount(); r++) {
        for (int x = 0; x < columnWeights.length; x++) {
          double difference = (double) a[c].row(r)[x] - b[c].row(r)[x];
          sum += Double.isNaN(difference) ? 0 : columnWeights[x] * difference * difference;
        }
      }
    }
    return sum;
  }

  /** Chances of at most 1 that add up to the wanted number, or to all tiles that vary. */
  private static double[] inclusionProbabilities(Grid[][] tiles, long wanted) {
    double[] deviations = new double[tiles[0].length];
    for (Grid[] channel : tiles) {
      for (int n = 0; n < deviations.length; n++) {
        deviations[n] +=
            Summary.of(channel[n], Workers.SERIAL).deviation(channel[n], Workers.SERIAL);
      }
    }
    double total = Arrays.stream(deviations).sum();
    double[] inclusionProbabilities = new double[deviations.length];
    if (total == 0) {
      inclusionProbabilities[0] = 1;
      return inclusionProbabilities;
    }
    double scale = wanted / total;
    for (int round = 0; round < 8; round++) {
      for (int n = 0; n < deviations.length; n++) {
        inclusionProbabilities[n] = Math.min(1, scale * deviations[n]);
      }
      scale *= wanted / Arrays.stream(inclusionProbabilities).sum();
    }
    return inclusionProbabilities;
  }
}
