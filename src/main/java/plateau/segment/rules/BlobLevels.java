package plateau.segment.rules;

import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.segment.statistics.Histogram;
import plateau.segment.statistics.NormalisedConvolution;

/** Levels for a band-passed image, whose background is zero: each blob is cut just above that. */
final class BlobLevels implements Levels {
  /** A blob is cut at this share of its mean height, but not below a share of the usual one. */
  private static final double HEIGHT = 0.1;

  private static final double FAINTEST = 0.03;

  /** Higher values count as this quantile, so that a speck of debris does not set the scale. */
  private static final double HIGHEST = 0.999;

  private final Grid threshold;
  private final double contrast;

  /** {@code noise} is the σ that is left in the values, and {@code width} is in their points. */
  BlobLevels(Grid values, double noise, double width, Workers workers) {
    double highest = Math.max(6 * noise, new Histogram(values, Histogram.FINE).quantile(HIGHEST));
    Grid heights = values.map(v -> Math.max(0, highest > 0 ? Math.min(highest, v) : v), workers);
    double start = Math.max(noise, new Histogram(heights, Histogram.FINE).crossEntropyThreshold());
    NormalisedConvolution inside =
        new NormalisedConvolution(
            values, values.map(unused -> start, workers), true, heights, workers);
    this.contrast = inside.isEmpty() ? 0 : inside.overall();
    double lowest = Math.max(noise, FAINTEST * contrast);
    this.threshold =
        inside
            .over(width / 2, 0.02, contrast)
            .map(height -> Math.max(lowest, HEIGHT * height), workers);
  }

  @Override
  public Grid threshold() {
    return threshold;
  }

  @Override
  public double contrast() {
    return contrast;
  }
}
