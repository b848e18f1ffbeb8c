package plateau.segment;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Chan-Vese with region means that vary over the image. The background's mean is taken over a wide
 * window and the objects' over about one object, so each object is cut at its own half height. The
 * result is a threshold at each point of a {@link Survey}.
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

  /** The threshold stays this many σ of the survey's noise above the background. */
  private static final double NOISE_CLEARANCE = 3.5;

  private static final int GLOW_DEGREE = 4;

  /** In the fit of the background's glow, points above it count this little. */
  private static final double ABOVE_GLOW = 0.02;

  /** The glow is allowed for only if that gives a border so many times sharper. */
  private static final double CLEARLY_SHARPER = 1.1;

  /** Not NaN anywhere. */
  Grid threshold;

  /** The objects' mean height above the background; 0 if there are none. */
  double contrast;

  private final Grid values;
  private final double clearance;
  private final Workers workers;

  /** {@code noise} is the σ that is left in the values. */
  LocalMeans(Grid values, double noise, Workers workers) {
    this.values = values;
    this.clearance = NOISE_CLEARANCE * noise;
    this.workers = workers;
    Grid[] starts = new Grid[2];
    double[] sharpness = new double[2];
    workers.forEach(
        2,
        n -> {
          starts[n] = startAbove(n == 0 ? values.blank() : glow());
          sharpness[n] = new Outline(values, starts[n]).sharpness();
        });
    this.threshold = sharpness[1] > CLEARLY_SHARPER * sharpness[0] ? starts[1] : starts[0];
    this.contrast = heightAbove(threshold).contrastAt(0);
  }

  private Histogram heightAbove(Grid level) {
    return new Histogram(minus(values, level), 4096);
  }

  private static Grid minus(Grid a, Grid b) {
    Grid difference = a.copy();
    for (int r = 0; r < a.rowCount(); r++) {
      Rows.addScaled(difference.row(r), -1, b.row(r));
    }
    return difference;
  }

  private Grid startAbove(Grid background) {
    Histogram heights = heightAbove(background);
    // The lowest tenth is background in any image, and lies 1.3 σ below its mean.
    double clear = heights.quantile(0.1) + clearance * (1 + 1.3 / NOISE_CLEARANCE);
    float height = (float) Math.max(heights.crossEntropyThreshold(), clear);
    for (int r = 0; r < background.rowCount(); r++) {
      Rows.affine(background.row(r), 1, height);
    }
    return background;
  }

  /** A smooth surface along the low side of the values. */
  private Grid glow() {
    Polynomial surface = new Polynomial(values, GLOW_DEGREE);
    double[] samples = surface.sample(values);
    double[] weights = new double[samples.length];
    Arrays.fill(weights, 1);
    for (int round = 0; round < 5; round++) {
      double[] fitted = surface.fit(samples, weights);
      Arrays.setAll(weights, n -> samples[n] > fitted[n] + clearance / 2 ? ABOVE_GLOW : 1);
    }
    return surface.evaluate();
  }

  /** Alternates between the regions and their local means. */
  void refine() {
    for (int round = 0; round < ROUNDS; round++) {
      double radius = Math.max(1, new Outline(values, threshold).radius());
      WindowMean outside = new WindowMean(values, threshold, false, values, workers);
      if (outside.isEmpty()) {
        return;
      }
      Grid background = outside.over(BACKGROUND_WINDOW * radius, PRIOR / 20);
      WindowMean inside =
          new WindowMean(values, threshold, true, minus(values, background), workers);
      if (inside.isEmpty() || inside.overall() <= 0) {
        contrast = 0;
        return;
      }
      contrast = inside.overall();
      float lowest = (float) Math.max(clearance, HEIGHT * FAINTEST * contrast);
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
