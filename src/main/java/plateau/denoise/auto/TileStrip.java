package plateau.denoise.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * A few representative tiles side by side, which the solver takes as one image with long rows.
 *
 * <p>This is importance sampling: the error is largest where an image varies, so tiles are drawn
 * with a probability proportional to their standard deviation, and weighted by its inverse. The
 * seams between tiles are false edges, and get no weight.
 */
final class TileStrip {
  /**
   * Chosen: a time budget. Each trial solves the strip twice, and fewer pixels make the risk
   * estimate noisier.
   */
  private static final long PIXEL_BUDGET = 70_000;

  /** Chosen: large tiles must not leave the choice to one or two places. */
  private static final int FEWEST_TILES = 3;

  /** Chosen: at least a third of each tile's width is scored. */
  private static final int TILE_OVER_WIDEST_SEAM = 3;

  /**
   * Rounds that pass the excess of probabilities above 1 on to the other tiles. Chosen: their sum
   * need only be near the wanted number.
   */
  private static final int RESCALING_ROUNDS = 8;

  final Grid[] channels;

  /** The weight of each column in a score. */
  final double[] columnWeights;

  /** {@code tiles} is by channel and then tile. {@code seam} pixels at each side are not scored. */
  TileStrip(Grid[][] tiles, int seam) {
    this(tiles, seam, PIXEL_BUDGET);
  }

  private TileStrip(Grid[][] tiles, int seam, long budget) {
    Grid shape = tiles[0][0];
    double[] probabilities =
        inclusionProbabilities(tiles, Math.max(FEWEST_TILES, budget / shape.size()));
    List<Integer> drawn = new ArrayList<>();
    // Systematic sampling, which needs no random numbers.
    double cumulative = 0.5;
    for (int n = 0; n < probabilities.length; n++) {
      cumulative += probabilities[n];
      if (cumulative >= 1) {
        drawn.add(n);
        cumulative -= 1;
      }
    }
    int width = shape.width();
    int margin = drawn.size() > 1 ? Math.min(seam, width / TILE_OVER_WIDEST_SEAM) : 0;
    channels = new Grid[tiles.length];
    columnWeights = new double[width * drawn.size()];
    Arrays.setAll(
        channels,
        c -> new Grid(columnWeights.length, shape.height(), shape.depth(), shape.spacing()));
    for (int slot = 0; slot < drawn.size(); slot++) {
      int n = drawn.get(slot);
      Arrays.fill(
          columnWeights, slot * width + margin, (slot + 1) * width - margin, 1 / probabilities[n]);
      for (int c = 0; c < tiles.length; c++) {
        for (int r = 0; r < shape.rowCount(); r++) {
          System.arraycopy(tiles[c][n].row(r), 0, channels[c].row(r), slot * width, width);
        }
      }
    }
  }

  /**
   * For a filter of short reach: as many tiles, with half their rows. Half as many whole ones would
   * cost the same, but can all be texture, and then lose 2 dB.
   */
  static TileStrip thin(Grid[][] tiles, int seam) {
    Grid shape = tiles[0][0];
    if (shape.height() < shape.width() || 2 * shape.size() * tiles[0].length <= PIXEL_BUDGET) {
      return new TileStrip(tiles, seam);
    }
    Piece middle =
        new Piece(
            new int[] {0, shape.height() / 4, 0},
            new int[] {shape.width(), shape.height() / 2, shape.depth()},
            0);
    Grid[][] halves = new Grid[tiles.length][tiles[0].length];
    for (int c = 0; c < tiles.length; c++) {
      for (int n = 0; n < tiles[c].length; n++) {
        halves[c][n] = tiles[c][n].crop(shape.box(), middle);
      }
    }
    return new TileStrip(halves, seam, PIXEL_BUDGET / 2);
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

  /** They add up to the wanted number of tiles, or to the number that vary if that is less. */
  private static double[] inclusionProbabilities(Grid[][] tiles, long wanted) {
    double[] deviations = new double[tiles[0].length];
    for (Grid[] channel : tiles) {
      for (int n = 0; n < deviations.length; n++) {
        deviations[n] +=
            Summary.of(channel[n], Workers.SERIAL).deviation(channel[n], Workers.SERIAL);
      }
    }
    double total = Arrays.stream(deviations).sum();
    double[] probabilities = new double[deviations.length];
    if (total == 0) {
      probabilities[0] = 1;
      return probabilities;
    }
    double scale = wanted / total;
    for (int round = 0; round < RESCALING_ROUNDS; round++) {
      for (int n = 0; n < deviations.length; n++) {
        probabilities[n] = Math.min(1, scale * deviations[n]);
      }
      scale *= wanted / Arrays.stream(probabilities).sum();
    }
    return probabilities;
  }
}
