package plateau.segment.rules;

import java.util.Arrays;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.CoarseSample;
import plateau.segment.Scene;
import plateau.segment.Settings;
import plateau.segment.statistics.Histogram;

/** Guesses whether an image's objects are bright, dark or stained, to warn of a wrong choice. */
public final class Polarity {
  /** Objects are what a blur of the first width keeps and one of the second removes, in points. */
  private static final double NARROW = 1;

  private static final double WIDE = 8;

  /** The skewness of that detail from which its sign is trusted. */
  private static final double CLEAR = 0.4;

  private Polarity() {}

  /** A warning, or null if the objects look as they were said to be. */
  public static String doubt(Scene scene, CoarseSample sample, Settings settings, Workers workers) {
    Grid values = sample.brightness();
    double skewness =
        skewness(
            Gauss.localMean(values, NARROW, workers).minus(Gauss.localMean(values, WIDE, workers)),
            workers);

    boolean bright = !scene.isDark() && !settings.stained;
    if (bright && settings.colour && isStainedPicture(sample)) {
      return "The image looks like a stained section, and its light parts were taken for objects. Give objects=stained to find nuclei.";
    }
    if (bright && skewness < -CLEAR) {
      return "The image looks like dark objects on a light ground, and its light parts were taken for objects. Give objects=dark, or objects=stained for nuclei in transmitted light.";
    }
    // Glass between stained tissue is bright, and so are the halos around thin objects in phase
    // contrast.
    double limit = settings.stained || !Double.isNaN(settings.diameter) ? 4 * CLEAR : CLEAR;
    boolean looksBright = (scene.isDark() ? -skewness : skewness) > limit;
    return !bright && looksBright
        ? "The image looks like bright objects on a dark ground, and its dark parts were taken for objects. Give objects=bright if that is wrong."
        : null;
  }

  /** In transmitted light, even the darkest of the colours is mostly far from black. */
  private static boolean isStainedPicture(CoarseSample sample) {
    double[] medians =
        Arrays.stream(sample.channels)
            .mapToDouble(c -> new Histogram(c, Histogram.FINE).quantile(0.5))
            .sorted()
            .toArray();
    return medians[0] > 0.2 * sample.values.max()
        && medians[medians.length - 1] > 1.02 * medians[0];
  }

  static double skewness(Grid grid, Workers workers) {
    Summary summary = Summary.of(grid, workers);
    double mean = summary.mean();
    double deviation = summary.deviation(grid, workers);
    Grid cubes = grid.map(value -> cube((value - mean) / deviation), workers);
    return Summary.of(cubes, workers).mean();
  }

  private static double cube(double value) {
    return value * value * value;
  }
}
