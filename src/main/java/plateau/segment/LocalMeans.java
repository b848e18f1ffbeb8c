package plateau.segment;

import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Chan-Vese with region means that vary over the image. The background's mean is taken over a wide
 * window and the objects' over about one object, so each object is cut at its own half height. The
 * result is a threshold at each point of a {@link CoarseSample}.
 *
 * <p>The threshold is background + max(0.45 × (objects − background), 3.5 σ), in intensity units.
 */
final class LocalMeans {
  private static final int ROUNDS = 3;

  /** Window sizes, in object radii. */
  private static final double BACKGROUND_WINDOW = 6;

  private static final double OBJECT_WINDOW = 0.8;

  /** The weight of the whole image's mean in each window, which decides where objects are rare. */
  private static final double PRIOR = 0.02;

  /** A little below half, because an object's rim is dimmer than its core and still part of it. */
  private static final double HEIGHT = 0.45;

  /** Nothing fainter than this share of the usual contrast is an object. */
  private static final double FAINTEST = 0.2;

  /** The skewness of an image whose dark phase takes about a quarter of it. */
  private static final double MOSTLY_BRIGHT = -1;

  /** The objects' mean height above the background; 0 if there are none. */
  double contrast;

  /** −1 where the bright phase is the background of dark spots, whichever the user wants. */
  private final int sign;

  private final Grid values;
  private final double noise;
  private final Workers workers;
  private final Grid glow;
  private Grid threshold;

  /** {@code noise} is the σ that is left in the brightness. */
  LocalMeans(Grid brightness, double noise, Workers workers) {
    this.sign = skewness(brightness, workers) < MOSTLY_BRIGHT ? -1 : 1;
    this.workers = workers;
    this.values = signed(brightness);
    this.noise = noise;
    BackgroundGuess start = BackgroundGuess.of(values, noise, workers);
    this.glow = start.level;
    this.threshold = start.threshold;
    this.contrast = new Histogram(values.minus(threshold), Histogram.FINE).contrastAt(0);
  }

  private static double skewness(Grid grid, Workers workers) {
    Summary summary = Summary.of(grid, workers);
    double mean = summary.mean();
    double deviation = summary.deviation(grid, workers);
    Grid cubes = grid.map(value -> cube((value - mean) / deviation), workers);
    return Summary.of(cubes, workers).mean();
  }

  private static double cube(double value) {
    return value * value * value;
  }

  private Grid signed(Grid grid) {
    return sign > 0 ? grid : grid.map(value -> -value, workers);
  }

  /** The bright phase lies above it. It is not NaN anywhere. */
  Grid threshold() {
    return signed(threshold);
  }

  /** Alternates between the regions and their local means. */
  void refine() {
    Grid aboveGlow = values.minus(glow);
    for (int round = 0; round < ROUNDS; round++) {
      double radius = Math.max(1, new Outline(values, threshold).radius());
      WindowMean outside = new WindowMean(values, threshold, false, aboveGlow, workers);
      if (outside.isEmpty()) {
        return;
      }
      Grid background = outside.above(glow, BACKGROUND_WINDOW * radius);
      WindowMean inside =
          new WindowMean(values, threshold, true, values.minus(background), workers);
      if (inside.isEmpty() || inside.overall() <= 0) {
        contrast = 0;
        return;
      }
      contrast = inside.overall();
      float lowest =
          (float) Math.max(BackgroundGuess.NOISE_CLEARANCE * noise, HEIGHT * FAINTEST * contrast);
      Grid heights = inside.over(OBJECT_WINDOW * radius, PRIOR);
      workers.forEachRow(heights.rowCount(), r -> raise(background.row(r), heights.row(r), lowest));
      threshold = background;
    }
  }

  private static void raise(float[] background, float[] heights, float lowest) {
    for (int i = 0; i < background.length; i++) {
      background[i] += Math.max(lowest, (float) HEIGHT * heights[i]);
    }
  }
}
