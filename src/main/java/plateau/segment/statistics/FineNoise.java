package plateau.segment.statistics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import plateau.grid.Grid;
import plateau.noise.Quantiles;

/**
 * The noise's σ from the quieter quarter of the mixed second differences in the plane. In coarse
 * voxels no patch is free of anatomy, which estimates from patches take for noise.
 */
public final class FineNoise {
  /** Derived: the root of the sum of the squares of the mixed second difference's weights. */
  public static final double NORM = 6;

  /** Derived: that times the lower quartile of a standard normal's size. */
  private static final double SCALE = NORM * 0.3186;

  private static final int MOST_SAMPLES = 100_000;

  private FineNoise() {}

  public static double of(Grid[] tiles) {
    int step = 1 + (int) (Arrays.stream(tiles).mapToLong(Grid::size).sum() / MOST_SAMPLES);
    DoubleStream.Builder sizes = DoubleStream.builder();
    for (Grid tile : tiles) {
      for (int r = 0; r < tile.rowCount(); r++) {
        int y = r % tile.height();
        for (int x = 1 + r % step;
            y > 0 && y + 1 < tile.height() && x + 1 < tile.width();
            x += step) {
          double size = Math.abs(mixedDifference(tile, x, r));
          if (!Double.isNaN(size)) {
            sizes.add(size);
          }
        }
      }
    }
    double quartile = Quantiles.of(sizes.build().toArray(), 0.25);
    return quartile > 0 ? quartile / SCALE : 0;
  }

  /** The second difference along X of that along Y, at a pixel within a row and a slice. */
  public static double mixedDifference(Grid grid, int x, int r) {
    return bend(grid.row(r - 1), x) - 2 * bend(grid.row(r), x) + bend(grid.row(r + 1), x);
  }

  private static double bend(float[] row, int x) {
    return row[x - 1] - 2.0 * row[x] + row[x + 1];
  }
}
