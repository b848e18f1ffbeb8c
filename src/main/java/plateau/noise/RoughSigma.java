package plateau.noise;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import plateau.grid.Grid;

/**
 * Quick estimates of the standard deviation of white noise, in intensity units: the root of a
 * quantile of {@link Patch#energy}, or the scaled median absolute difference of neighbours.
 */
final class RoughSigma {
  /** Chosen: a time budget. */
  private static final int MOST_TILES = 12;

  /**
   * Of the patches' energies. Chosen: a little below the median, since structure only adds energy.
   */
  private static final double QUIET_QUANTILE = 0.4;

  /**
   * One in this many patches counts as bright. Chosen: few enough to lie within the objects of a
   * sparse image.
   */
  private static final int PATCHES_PER_BRIGHT = 20;

  /**
   * The median absolute difference of two standard normal values. Derived: the normal
   * distribution's upper quartile × √2.
   */
  private static final double MEDIAN_DIFFERENCE = 0.6745 * Math.sqrt(2);

  private RoughSigma() {}

  /** In the quieter patches, and in the brightest. The second is never below the first. */
  static double[] quietAndBright(Grid[] tiles) {
    List<Patch> patches =
        IntStream.range(0, tiles.length)
            .filter(n -> n % (1 + tiles.length / MOST_TILES) == 0)
            .mapToObj(n -> Patch.of(tiles[n]))
            .flatMap(List::stream)
            .sorted(Comparator.comparingDouble(patch -> -patch.mean))
            .collect(Collectors.toList());
    if (patches.isEmpty()) {
      double sigma = fromDifferences(tiles);
      return new double[] {sigma, sigma};
    }
    double quiet =
        Quantiles.of(patches.stream().mapToDouble(p -> p.energy(2)).toArray(), QUIET_QUANTILE);
    double bright =
        Quantiles.median(
            patches.subList(0, 1 + patches.size() / PATCHES_PER_BRIGHT), p -> p.energy(1));
    return new double[] {Math.sqrt(quiet), Math.sqrt(Math.max(quiet, bright))};
  }

  /** For images with no usable patch. It is 0 for a noise-free drawing. */
  static double fromDifferences(Grid[] tiles) {
    DoubleStream.Builder differences = DoubleStream.builder();
    for (Grid tile : tiles) {
      for (int r = 0; r < tile.rowCount(); r++) {
        for (int x = 1; x < tile.width(); x++) {
          differences.add(Math.abs(tile.row(r)[x] - tile.row(r)[x - 1]));
        }
        if (tile.width() == 1 && r > 0) {
          differences.add(Math.abs(tile.row(r)[0] - tile.row(r - 1)[0]));
        }
      }
    }
    double median = Quantiles.of(differences.build().toArray(), 0.5);
    return median > 0 ? median / MEDIAN_DIFFERENCE : 0;
  }
}
