package plateau.segment.rules;

import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.segment.CoarseSample;
import plateau.segment.morphology.Contour;
import plateau.segment.statistics.Histogram;
import plateau.segment.statistics.NormalisedConvolution;

/**
 * Chan-Vese with region means that vary over the image. The background's mean is taken over a wide
 * window and the objects' over about one object, so each object is cut at its own half height. The
 * result is a threshold at each point of a {@link CoarseSample}.
 *
 * <p>The threshold is background + max(0.45 × (objects − background), 3.5 σ), in intensity units.
 */
final class LocalMeans implements Levels {
  /** Every other one looks for dim objects, and the next cuts them at their own height. */
  private static final int ROUNDS = 4;

  /** Window sizes, in object radii. */
  private static final double BACKGROUND_WINDOW = 6;

  private static final double OBJECT_WINDOW = 0.8;

  /** The weight of the whole image's mean in each window, which decides where objects are rare. */
  private static final double PRIOR = 0.01;

  /** A little below half, because an object's rim is dimmer than its core and still part of it. */
  private static final double HEIGHT = 0.45;

  /** No threshold is lower than this share of the usual contrast. */
  private static final double FAINTEST = 0.04;

  /** The skewness of an image whose dark phase takes about a quarter of it. */
  private static final double MOSTLY_BRIGHT = -1;

  /** In a field with a smaller share of objects, what looks like dim ones is mostly noise. */
  private static final double SPARSE = 0.025;

  /**
   * The contrast is at most this multiple of the median height: debris can outweigh all in a mean.
   */
  private static final double OVER_MEDIAN = 1.5;

  private double contrast;

  /** −1 where the bright phase is the background of dark spots, whichever the user wants. */
  private final int sign;

  private double unevenness;

  private final Grid values;
  final double noise;
  private final Workers workers;
  private final Grid glow;
  private Grid threshold;

  /** {@code white} is the σ that would be left in the brightness if its noise were white. */
  LocalMeans(Grid brightness, double white, Workers workers) {
    this.sign = Polarity.skewness(brightness, workers) < MOSTLY_BRIGHT ? -1 : 1;
    this.workers = workers;
    this.values = signed(brightness);
    Shading shading = new Shading(values);
    this.noise = shading.noise(white);
    BackgroundGuess start =
        shading.isDominant()
            ? new BackgroundGuess(values, shading.surface, noise)
            : BackgroundGuess.of(values, noise, workers);
    this.glow = start.level;
    this.threshold = start.threshold;
    this.contrast = new Histogram(values.minus(threshold), Histogram.FINE).contrastAt(0);
  }

  boolean isInverted() {
    return sign < 0;
  }

  /** The σ of the background about its local mean. */
  double unevenness() {
    return unevenness;
  }

  private Grid signed(Grid grid) {
    return sign > 0 ? grid : grid.map(value -> -value, workers);
  }

  @Override
  public double contrast() {
    return contrast;
  }

  @Override
  public Grid threshold() {
    return signed(threshold);
  }

  /** Alternates between the regions and their local means, and may add {@link DimObjects}. */
  void refine(boolean withDim) {
    Grid aboveGlow = values.minus(glow);
    for (int round = 0; round < ROUNDS; round++) {
      Contour contour = new Contour(values, threshold);
      double radius = Math.max(1, contour.radius());
      NormalisedConvolution outside =
          new NormalisedConvolution(values, threshold, false, aboveGlow, workers);
      if (outside.isEmpty()) {
        return;
      }
      Grid background = outside.above(glow, BACKGROUND_WINDOW * radius);
      Grid heights = values.minus(background);
      NormalisedConvolution inside =
          new NormalisedConvolution(values, threshold, true, heights, workers);
      if (inside.isEmpty() || inside.overall() <= 0) {
        contrast = 0;
        return;
      }

      contrast = Math.min(inside.overall(), OVER_MEDIAN * histogram(heights, true).quantile(0.5));
      Histogram rest = histogram(heights, false);
      unevenness = Math.max(noise, rest.quantile(0.5) - rest.quantile(0.16));

      double lowest = Math.max(BackgroundGuess.NOISE_CLEARANCE * noise, FAINTEST * contrast);
      Grid cut =
          inside
              .over(OBJECT_WINDOW * radius, PRIOR, contrast)
              .map(height -> Math.max(lowest, HEIGHT * height), workers);
      // The dimmest object is clear of the noise, and of the background's own ups and downs.
      double dimmest = Math.max(Math.max(3 * noise, 2 * unevenness), 0.002 * contrast);

      if (withDim
          && round % 2 == 0
          && contour.area() > SPARSE * values.size()
          && dimmest < contrast) {
        cut.combine(
            DimObjects.levels(heights, dimmest, contrast, radius, workers),
            (own, dim) -> dim < own ? dim : own,
            workers);
      }
      cut.combine(background, Double::sum, workers);
      threshold = cut;
    }
  }

  /** Of the heights on one side of the threshold. */
  private Histogram histogram(Grid heights, boolean above) {
    Grid side = values.minus(threshold);
    side.combine(heights, (over, height) -> over > 0 == above ? height : Double.NaN, workers);
    return new Histogram(side, Histogram.FINE);
  }
}
