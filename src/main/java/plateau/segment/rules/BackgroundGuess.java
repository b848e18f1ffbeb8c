package plateau.segment.rules;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;
import plateau.segment.morphology.Contour;
import plateau.segment.statistics.Histogram;
import plateau.segment.statistics.NormalisedConvolution;
import plateau.segment.statistics.Polynomial;

/** A first guess at the background under bright objects, and the threshold that goes with it. */
final class BackgroundGuess {
  /** A threshold stays this many σ of noise above the background. */
  static final double NOISE_CLEARANCE = 3.5;

  private static final int DEGREE = 4;
  private static final int POINTS = 3000;

  /** Fits that sink to the low side, as points above the last one count little. */
  private static final int SINKING_FITS = 4;

  private static final double ABOVE = 0.02;

  /** Fits that leave the objects out, whose pull would bend the corners below the background. */
  private static final int CLEARED_FITS = 4;

  private static final double OBJECT = 0.0002;

  private static final int CLIMBS = 3;

  /** The window in which it climbs, as a share of the image's side. */
  private static final double WINDOW = 1 / 16.0;

  final Grid level;
  final Grid threshold;

  BackgroundGuess(Grid values, Grid level, double noise) {
    float height = objectsFrom(values.minus(level), noise);
    this.level = level;
    this.threshold = level.copy();
    for (int r = 0; r < threshold.rowCount(); r++) {
      Rows.affine(threshold.row(r), 1, height);
    }
  }

  /** The height above a background at which objects begin. */
  private static float objectsFrom(Grid heights, double noise) {
    Histogram histogram = new Histogram(heights, Histogram.FINE);
    // The lowest tenth is background, and lies 1.3 σ below its mean.
    double clear = histogram.quantile(0.1) + (1.3 + NOISE_CLEARANCE) * noise;
    return (float) Math.max(histogram.crossEntropyThreshold(), clear);
  }

  /** An even background or an uneven one, whichever gives the objects sharper borders. */
  static BackgroundGuess of(Grid values, double noise, Workers workers) {
    BackgroundGuess[] guesses = new BackgroundGuess[2];
    double[] sharpness = new double[2];
    workers.forEach(
        2,
        n -> {
          guesses[n] =
              n == 0
                  ? new BackgroundGuess(values, values.blank(), noise)
                  : uneven(values, noise, workers);
          sharpness[n] = new Contour(values, guesses[n].threshold).sharpness();
        });
    return guesses[sharpness[1] > sharpness[0] ? 1 : 0];
  }

  /**
   * The mean of what lies below the threshold climbs any glow that the polynomial has missed, but
   * not the steep side of an object.
   */
  private static BackgroundGuess uneven(Grid values, double noise, Workers workers) {
    Grid surface = alongLowSide(values, noise);
    Grid rest = values.minus(surface);
    BackgroundGuess glow = new BackgroundGuess(values, surface, noise);
    for (int round = 0; round < CLIMBS; round++) {
      NormalisedConvolution below =
          new NormalisedConvolution(values, glow.threshold, false, rest, workers);
      if (!below.isEmpty()) {
        glow =
            new BackgroundGuess(
                values,
                below.above(surface, WINDOW * Math.max(values.width(), values.height())),
                noise);
      }
    }
    return glow;
  }

  private static Grid alongLowSide(Grid values, double noise) {
    Polynomial surface = new Polynomial(values, DEGREE, POINTS);
    double[] samples = surface.sample(values);
    double[] weights = new double[samples.length];
    Arrays.fill(weights, 1);
    double[] fitted = surface.fit(samples, weights);
    Grid heights = new Grid(samples.length, 1, 1, values.spacing());
    float[] row = heights.row(0);
    for (int round = 0; round < SINKING_FITS + CLEARED_FITS; round++) {
      for (int n = 0; n < row.length; n++) {
        row[n] = (float) (samples[n] - fitted[n]);
      }
      boolean sinking = round < SINKING_FITS;
      double limit = sinking ? NOISE_CLEARANCE / 2 * noise : objectsFrom(heights, noise);
      Arrays.setAll(weights, n -> row[n] <= limit ? 1 : sinking ? ABOVE : OBJECT);
      fitted = surface.fit(samples, weights);
    }
    return surface.evaluate();
  }
}
