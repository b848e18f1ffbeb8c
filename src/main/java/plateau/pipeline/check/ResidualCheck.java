package plateau.pipeline.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.noise.NoiseKind;
import plateau.noise.Quantiles;
import plateau.pipeline.Findings;

/**
 * Compares what a run removes with the noise that it measured. Where an image is plainest, nearly
 * all its noise goes. If far less goes even there, what was measured is not the noise: it is
 * structure, or the fine remnant of noise that was smoothed or compressed. The check takes a sample
 * of squares from the middle plane or volume.
 */
public final class ResidualCheck {
  /** Chosen: the σ of a square of this side is good to 5%, and it fits between objects. */
  private static final int SIDE = 16;

  /** Chosen: a budget of time, and enough for a quantile. */
  private static final int MOST_SQUARES = 256;

  private static final int FEWEST_SQUARES = 30;

  /** Chosen: the plainest tenth of an image loses the most, and no single square decides. */
  private static final double PLAINEST = 0.9;

  /**
   * In σ. Fitted: blurred lattices and JPEGs that were hardly denoised lost up to 0.38, and
   * ordinary images 0.5 and more, except for smooth templates of the brain.
   */
  private static final double LEAST_REMOVED = 0.4;

  /** Chosen: a σ below this share of the range is the detail of an image without noise. */
  private static final double FAINTEST = 1.0 / 500;

  private final double sigma;
  private final double step;
  private final Findings findings;

  /** The one that is checked; null for none. */
  private final Piece watched;

  private final List<Square> squares = new ArrayList<>();
  private float lowest = Float.POSITIVE_INFINITY;
  private float highest = Float.NEGATIVE_INFINITY;

  /** It does nothing unless the noise was measured, and is meant to be removed in full. */
  public ResidualCheck(Request request, Recipe recipe, Hyperstack image, Findings findings) {
    boolean applies =
        Double.isNaN(request.strength)
            && Double.isNaN(request.sigma)
            && request.factor >= 1
            && recipe.strength() > 0
            && recipe.spread() == 0
            && recipe.noise() != NoiseKind.IMPULSE;
    List<Piece> pieces = image.pieces();
    this.watched = applies ? pieces.get(pieces.size() / 2) : null;
    this.sigma = recipe.sigma();
    this.step = request.step;
    this.findings = findings;
  }

  private boolean watches(Piece piece) {
    return watched != null
        && piece.frame() == watched.frame()
        && piece.start(2) == watched.start(2);
  }

  /** Takes each plane or volume before it is solved, with a grid for each channel. */
  public void before(Piece piece, Grid[] f) {
    if (!watches(piece)) {
      return;
    }
    int columns = f[0].width() / SIDE;
    int rows = f[0].height() / SIDE;
    long all = (long) columns * rows * f[0].depth() * f.length;
    // An odd stride does not stay in the same columns of the usual widths.
    for (long n = 0; n < all; n += (all / MOST_SQUARES) | 1) {
      long place = n / f.length;
      int x = (int) (place % columns) * SIDE;
      int y = (int) (place / columns % rows) * SIDE;
      int z = (int) (place / columns / rows);
      Square square = new Square((int) (n % f.length), x, z * f[0].height() + y, f);
      // A square that is constant or has missing pixels tells nothing.
      if (square.highest > square.lowest) {
        squares.add(square);
        lowest = Math.min(lowest, square.lowest);
        highest = Math.max(highest, square.highest);
      }
    }
  }

  /** Takes each result, and warns. */
  public void after(Piece piece, Grid[] u) {
    if (!watches(piece)) {
      return;
    }
    double[] removed = new double[squares.size()];
    Arrays.setAll(removed, n -> squares.get(n).removedIn(u));
    squares.clear();
    double most = Quantiles.of(removed, PLAINEST);
    if (removed.length >= FEWEST_SQUARES
        && sigma > Math.max(step, FAINTEST * ((double) highest - lowest))
        && most < LEAST_REMOVED * sigma) {
      findings.warn(
          String.format(
              Locale.ROOT,
              "Even in the plainest places, what was removed is only %.0f%% of the measured noise, so that estimate is in doubt, as after smoothing or JPEG compression. Check the result, and give sigma, correlationx and correlationy, or a strength.",
              100 * most / sigma));
    }
  }

  /** A copy of some input, which the solver may reuse the memory of. */
  private static final class Square {
    private final int channel;
    private final int left;
    private final int firstRow;
    private final float[] pixels = new float[SIDE * SIDE];
    private float lowest = Float.POSITIVE_INFINITY;
    private float highest = Float.NEGATIVE_INFINITY;

    Square(int channel, int left, int firstRow, Grid[] f) {
      this.channel = channel;
      this.left = left;
      this.firstRow = firstRow;
      for (int y = 0; y < SIDE; y++) {
        System.arraycopy(f[channel].row(firstRow + y), left, pixels, y * SIDE, SIDE);
      }
      for (float pixel : pixels) {
        lowest = Math.min(lowest, pixel);
        highest = Math.max(highest, pixel);
      }
    }

    /** The standard deviation of the input minus the result. */
    double removedIn(Grid[] u) {
      double sum = 0;
      double squared = 0;
      for (int n = 0; n < pixels.length; n++) {
        double removed = pixels[n] - u[channel].row(firstRow + n / SIDE)[left + n % SIDE];
        sum += removed;
        squared += removed * removed;
      }
      return Math.sqrt(Math.max(0, squared - sum * sum / pixels.length) / pixels.length);
    }
  }
}
