package plateau.segment.evidence;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.CoarseSample;
import plateau.segment.Scene;
import plateau.segment.statistics.FineNoise;

/**
 * A scene's noise: its variance in the dark, how that grows with the brightness as photon noise
 * does, and its {@link Grain}. It is measured by the mixed second difference, which edges along an
 * axis and smooth slopes do not enter.
 */
final class Noise {
  /** The side of a patch in pixels. Chosen: it fits between most objects. */
  static final int PATCH = 8;

  /** The share of the patches that stands for the dark. Chosen: few fields have less background. */
  static final double DARK = 0.25;

  /**
   * The quantile that stands for the highest. Chosen: what lies above may be one speck of debris.
   */
  static final double ALL_BUT_SPECKS = 0.99;

  /** Derived: the variance of rounding to whole numbers. */
  private static final double ROUNDING = 1 / 12.0;

  /** A share of the background. Derived: the photon noise of a full 16-bit pixel. */
  private static final double UNRESOLVED = 1 / 256.0;

  /**
   * From this likeness to smoothed noise, a field is in doubt. Fitted to faint cells in such noise.
   */
  private static final double NEARLY_NOISE = 0.55;

  /** The brightness of the dark patches, and how far all but specks lie above it. */
  double darkMean;

  double range;

  private final Grain grain;
  private final List<Patch> patches = new ArrayList<>();
  private boolean wholeNumbers = true;
  private double darkVariance;
  private double gain;

  Noise(Scene scene, Workers workers) {
    for (Piece tile : Tiles.boxes(scene.image, scene.whole)) {
      Grid pixels = CoarseSample.mean(scene.read(tile));
      pixels.box().split(new int[] {PATCH, PATCH, 1}).forEach(patch -> measure(pixels, patch));
    }
    if (!patches.isEmpty()) {
      fitLine();
    }
    double rounding = wholeNumbers && !patches.isEmpty() ? ROUNDING : 0;
    this.grain = new Grain(scene, darkVariance, rounding, workers);
    this.darkVariance = Math.max(darkVariance, rounding);
  }

  private void measure(Grid pixels, Piece patch) {
    double sum = 0;
    double squares = 0;
    int count = 0;
    int z = patch.start(2);
    for (int y = Math.max(1, patch.start(1));
        y < Math.min(patch.end(1), pixels.height() - 1);
        y++) {
      float[] row = pixels.row(y, z);
      for (int x = Math.max(1, patch.start(0)); x < Math.min(patch.end(0), row.length - 1); x++) {
        double mixed =
            FineNoise.mixedDifference(pixels, x, z * pixels.height() + y) / FineNoise.NORM;
        if (!Double.isNaN(mixed)) {
          wholeNumbers &= row[x] == Math.rint(row[x]);
          sum += row[x];
          squares += mixed * mixed;
          count++;
        }
      }
    }
    if (count >= 2 * PATCH) {
      patches.add(new Patch(sum / count, squares / count));
    }
  }

  /** Each brighter patch gives a slope, which counts as far as it lies from the dark ones. */
  private void fitLine() {
    patches.sort(Comparator.comparingDouble(patch -> patch.mean));
    List<Patch> dark = patches.subList(0, (int) Math.ceil(DARK * patches.size()));
    darkMean = Quantiles.median(dark, patch -> patch.mean);
    darkVariance = Quantiles.median(dark, patch -> patch.variance);
    double highest = patches.get((int) (ALL_BUT_SPECKS * (patches.size() - 1))).mean;
    range = highest - darkMean;
    double[] slopes = new double[patches.size()];
    double[] weights = new double[patches.size()];
    for (int n = 0; n < slopes.length; n++) {
      Patch patch = patches.get(n);
      if (patch.mean > darkMean) {
        slopes[n] = (patch.variance - darkVariance) / (patch.mean - darkMean);
        weights[n] = Math.min(highest, patch.mean) - darkMean;
      }
    }
    gain = Math.max(0, Quantiles.weightedMedian(slopes, weights));
  }

  /** By brightness: the σ of the white noise that would look as this does through a blur. */
  DoubleUnaryOperator at(double blur) {
    double least = Math.max(darkVariance, Math.pow(grain.sigma(blur), 2));
    return brightness -> Math.sqrt(least + gain * Math.max(0, brightness - darkMean));
  }

  /** The least contrast of an object. A denoiser leaves no noise to measure, but remains of it. */
  double leastContrast() {
    return !wholeNumbers && mayBeTexture() ? UNRESOLVED * Math.abs(darkMean) : 0;
  }

  /** Whether what was taken for noise is so much coarser than pixels that it may be a texture. */
  boolean mayBeTexture() {
    return grain.exceeds(Math.sqrt(darkVariance));
  }

  /** Whether what was taken for a full field may be smoothed noise. */
  Doubt mayBeSmoothed() {
    return new Doubt(
        grain.disbelieved,
        NEARLY_NOISE,
        "The objects may be mere noise that was smoothed. Segment the image as it was recorded, or lower sensitivity.");
  }

  private static final class Patch {
    final double mean;
    final double variance;

    Patch(double mean, double variance) {
      this.mean = mean;
      this.variance = variance;
    }
  }
}
