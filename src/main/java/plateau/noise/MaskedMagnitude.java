package plateau.noise;

import plateau.grid.Grid;

/**
 * Recognises a magnitude image whose air, and so its Rayleigh noise, has been masked away. Its
 * darkest tissue comes close to zero, but never reaches it as clipped Gaussian noise would.
 */
final class MaskedMagnitude {
  private static final double MASKED = 0.05;
  private static final int FEWEST_DARK = 20;

  private MaskedMagnitude() {}

  /** The tiles have no negative value. */
  static boolean isRecognisedIn(Grid[] tiles, double sigma) {
    long masked = 0;
    long all = 0;
    long dark = 0;
    long clipped = 0;
    for (Grid tile : tiles) {
      for (int r = 0; r < tile.rowCount(); r++) {
        float[] row = tile.row(r);
        all += row.length;
        for (int x = 0; x < row.length; x++) {
          masked += row[x] > 0 ? 0 : 1;
          if (!(row[x] > sigma / 2) && hasUnmaskedNeighbours(tile, x, r)) {
            dark += row[x] > 0 ? 1 : 0;
            clipped += row[x] > 0 ? 0 : 1;
          }
        }
      }
    }
    return masked > MASKED * all && dark >= FEWEST_DARK && clipped < dark / 3;
  }

  /** At the mask's rim, resampling leaves small values too. */
  private static boolean hasUnmaskedNeighbours(Grid tile, int x, int r) {
    float[] row = tile.row(r);
    int y = r % tile.height();
    int z = r / tile.height();
    return x > 0
        && x + 1 < row.length
        && row[x - 1] > 0
        && row[x + 1] > 0
        && tile.mirroredRow(y - 1, z)[x] > 0
        && tile.mirroredRow(y + 1, z)[x] > 0;
  }
}
