package plateau.denoise.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.NoiseLevel;
import plateau.noise.Quantiles;

/**
 * The intensity that an image has without light from its objects, such as a camera's offset.
 * Deconvolution gains most of its depth from staying above that.
 *
 * <p>The darkest area is only an upper limit, since haze may be everywhere, and a level that is too
 * high erases faint objects. So it is taken as far as the field is empty. Otherwise the level is
 * that at which the photon noise would vanish, which read noise can only lower.
 */
final class DarkLevel {
  /**
   * With its median this share of its range above its darkest area, no part of a field is taken for
   * empty. Chosen: well above the 0.01 of a real nucleus on glass, and below fields full of haze.
   */
  private static final double FULL = 0.1;

  /** The error of the level without noise, over its distance from the darkest area. Chosen. */
  private static final double EXTRAPOLATION_ERROR = 0.3;

  /** The room below a signed image, as a share of its range. Chosen: more than any undershoot. */
  private static final double ROOM_BELOW = 0.5;

  /** Chosen: neighbouring rows of a smoothed tile say the same about its median. */
  private static final int ROWS_APART = 5;

  private DarkLevel() {}

  /** From the local means of some tiles. It is never below 0, unless the image is signed. */
  static double of(Grid[] smooth, NoiseLevel line, boolean signed, Workers workers) {
    Summary values = Summary.of(smooth, workers);
    double darkest = values.min();
    double range = values.max() - darkest;
    if (signed) {
      return NoiseModel.round(darkest - ROOM_BELOW * range, range);
    }
    double noiseless = line.offset() - line.readNoise() * line.readNoise() / line.gain();
    double safe = Math.min(darkest, noiseless - EXTRAPOLATION_ERROR * (darkest - noiseless));
    double level = safe > 0 ? safe : 0;
    double haze = median(smooth) - darkest;
    double emptiness = 1 - haze / (FULL * range);
    if (emptiness > 0 && darkest - haze > level) {
      level += emptiness * (darkest - haze - level);
    }
    return NoiseModel.round(level, range);
  }

  private static double median(Grid[] tiles) {
    double[] some =
        Arrays.stream(tiles)
            .flatMap(
                tile ->
                    IntStream.range(0, tile.rowCount())
                        .filter(r -> r % ROWS_APART == 0)
                        .mapToObj(tile::row))
            .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(x -> row[x]))
            .filter(value -> !Double.isNaN(value))
            .toArray();
    return some.length == 0 ? Double.NaN : Quantiles.of(some, 0.5);
  }
}
