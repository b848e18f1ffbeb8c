package plateau.segment;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/** A first guess at the background under bright objects, and the threshold that goes with it. */
final class Glow {
  /** A threshold stays this many σ of noise above the background. */
  static final double NOISE_CLEARANCE = 3.5;

  private static final int DEGREE = 4;
  private static final int FITS = 5;

  /** In the polynomial's fit, points above it count this little. */
  private static final double ABOVE = 0.02;

  private static final int CLIMBS = 3;

  /** The window in which it climbs, as a share of the image's side. */
  private static final double WINDOW = 1 / 16.0;

  final Grid level;
  final Grid threshold;

  private Glow(Grid values, Grid level, double noise) {
    Histogram heights = new Histogram(values.minus(level), Histogram.FINE);
    // The lowest tenth is background, and lies 1.3 σ below its mean.
    double clear = heights.quantile(0.1) + (1.3 + NOISE_CLEARANCE) * noise;
    float height = (float) Math.max(heights.crossEntropyThreshold(), clear);
    this.level = level;
    this.threshold = level.copy();
    for (int r = 0; r < threshold.rowCount(); r++) {
      Rows.affine(threshold.row(r), 1, height);
    }
  }

  /** An even background or an uneven one, whichever gives the objects sharper borders. */
  static Glow of(Grid values, double noise, Workers workers) {
    Glow[] guesses = new Glow[2];
    double[] sharpness = new double[2];
    workers.forEach(
        2,
        n -> {
          guesses[n] =
              n == 0 ? new Glow(values, values.blank(), noise) : uneven(values, noise, workers);
          sharpness[n] = new Outline(values, guesses[n].threshold).sharpness();
        });
    return guesses[sharpness[1] > sharpness[0] ? 1 : 0];
  }

  /**
   * The mean of what lies below the threshold climbs any glow that the polynomial has missed, but
   * not the steep side of an object.
   */
  private static Glow uneven(Grid values, double noise, Workers workers) {
    Grid surface = alongLowSide(values, noise);
    Grid rest = values.minus(surface);
    Glow glow = new Glow(values, surface, noise);
    for (int round = 0; round < CLIMBS; round++) {
      WindowMean below = new WindowMean(values, glow.threshold, false, rest, workers);
      if (!below.isEmpty()) {
        glow =
            new Glow(
                values,
                below.above(surface, WINDOW * Math.max(values.width(), values.height())),
                noise);
      }
    }
    return glow;
  }

  private static Grid alongLowSide(Grid values, double noise) {
    Polynomial surface = new Polynomial(values, DEGREE);
    double[] samples = surface.sample(values);
    double[] weights = new double[samples.length];
    Arrays.fill(weights, 1);
    for (int round = 0; round < FITS; round++) {
      double[] fitted = surface.fit(samples, weights);
      Arrays.setAll(weights, n -> samples[n] > fitted[n] + NOISE_CLEARANCE / 2 * noise ? ABOVE : 1);
    }
    return surface.evaluate();
  }
}
