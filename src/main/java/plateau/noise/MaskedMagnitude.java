package plateau.noise;

import plateau.grid.Grid;

/**
 * Recognises a magnitude image whose background, and with it the Rayleigh noise, was masked away.
 * In its darkest tissue, Rician noise comes close to zero but does not reach it, whereas clipped
 * Gaussian noise would.
 */
final class MaskedMagnitude {
  /**
   * The share of pixels that must be zero or missing. Chosen: far less than a mask around a head
   * removes.
   */
  private static final double LEAST_MASKED = 0.05;

  /**
   * A pixel is dark up to this many σ. Chosen: near enough to zero that Gaussian noise would often
   * be clipped.
   */
  private static final double DARK = 0.5;

  /** Chosen: enough to compare with the number of zeros. */
  private static final int FEWEST_DARK = 20;

  /**
   * There must be over this many dark pixels for each isolated zero. Chosen: allows for values that
   * were rounded to zero.
   */
  private static final int DARK_PER_CLIPPED = 3;

  /**
   * In σ. Derived: one photon is 1/√n of the σ of n photons, so a fainter pixel is no count of up
   * to 64.
   */
  private static final double BELOW_ONE_PHOTON = 0.125;

  /**
   * The least mean length of the masked runs along a row. Chosen: a mask is one area, whereas
   * clipped noise leaves specks, even if it is correlated.
   */
  private static final int SHORTEST_RUN = 8;

  private long all;
  private long masked;
  private long runs;
  private long dark;
  private long clipped;
  private float faintest = Float.POSITIVE_INFINITY;

  private MaskedMagnitude() {}

  /**
   * The tiles must have no negative value. Where the bright parts leave open that they are photon
   * counts, the faintest pixel has to rule that out.
   */
  static boolean isRecognisedIn(Grid[] tiles, double sigma, boolean mayBePhotons) {
    MaskedMagnitude pixels = new MaskedMagnitude();
    for (Grid tile : tiles) {
      for (int r = 0; r < tile.rowCount(); r++) {
        pixels.add(tile, r, sigma);
      }
    }
    return pixels.haveMask()
        && pixels.comeNearZeroUnclipped()
        && (!mayBePhotons || pixels.faintest < BELOW_ONE_PHOTON * sigma);
  }

  private void add(Grid tile, int r, double sigma) {
    float[] row = tile.row(r);
    all += row.length;
    for (int x = 0; x < row.length; x++) {
      boolean lone = !(row[x] > DARK * sigma) && hasUnmaskedNeighbours(tile, x, r);
      if (!(row[x] > 0)) {
        masked++;
        runs += x > 0 && row[x - 1] > 0 ? 1 : 0;
        clipped += lone ? 1 : 0;
      } else if (lone) {
        dark++;
        faintest = Math.min(faintest, row[x]);
      }
    }
  }

  private boolean haveMask() {
    return masked > LEAST_MASKED * all && masked > SHORTEST_RUN * runs;
  }

  private boolean comeNearZeroUnclipped() {
    return dark >= FEWEST_DARK && clipped < dark / DARK_PER_CLIPPED;
  }

  /** Excludes the mask's edge, where resampling leaves small values too. */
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
