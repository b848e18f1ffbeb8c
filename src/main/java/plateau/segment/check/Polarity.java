package plateau.segment.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.Scene;
import plateau.segment.Settings;
import plateau.segment.evidence.Doubt;

/** Whether an image's objects look bright, dark or stained, to warn of a wrong choice. */
final class Polarity {
  /** Objects are the detail that a blur of so many points removes. Chosen: about their width. */
  private static final double WIDE = 8;

  /**
   * The skewness of that detail from which its sign is trusted. Fitted as {@link Check}'s limits.
   */
  private static final double CLEAR = 0.4;

  /** The same where glass or halos are bright beside dark objects. Fitted likewise. */
  private static final double CLEAR_BESIDE_GLASS = 1.6;

  /**
   * In transmitted light, even the darkest colour's mean is above this share of white. Fitted to
   * stained sections.
   */
  private static final double LIT = 0.2;

  /** Chosen: colours whose means differ by less are one grey. */
  private static final double COLOURED = 1.02;

  private Polarity() {}

  /** In {@code picture}, the objects that were asked for are bright. */
  static List<Doubt> doubts(Grid picture, Scene scene, Settings settings, Workers workers) {
    List<Doubt> doubts = new ArrayList<>();
    double against = -skewness(picture.minus(Gauss.localMean(picture, WIDE, workers)), workers);
    if (scene.isDark() || settings.stained) {
      doubts.add(
          new Doubt(
              against,
              settings.stained || !Double.isNaN(settings.diameter) ? CLEAR_BESIDE_GLASS : CLEAR,
              "The image looks like bright objects on a dark ground, and its dark parts were taken for objects. Give objects=bright if that is wrong."));
    } else if (settings.colour && isStainedPicture(scene, workers)) {
      doubts.add(
          Doubt.certain(
              "The image looks like a stained section, and its light parts were taken for objects. Give objects=stained to find nuclei."));
    } else {
      doubts.add(
          new Doubt(
              against,
              CLEAR,
              "The image looks like dark objects on a light ground, and its light parts were taken for objects. Give objects=dark, or objects=stained for nuclei in transmitted light."));
    }
    return doubts;
  }

  private static boolean isStainedPicture(Scene scene, Workers workers) {
    Grid[][] channels = scene.tiles();
    double white =
        Arrays.stream(channels)
            .mapToDouble(tiles -> Summary.of(tiles, workers).max())
            .max()
            .orElse(0);
    double[] means =
        Arrays.stream(channels)
            .mapToDouble(tiles -> Summary.of(tiles, workers).mean())
            .sorted()
            .toArray();
    return means[0] > LIT * white && means[means.length - 1] > COLOURED * means[0];
  }

  private static double skewness(Grid grid, Workers workers) {
    Summary summary = Summary.of(grid, workers);
    double mean = summary.mean();
    double deviation = summary.deviation(grid, workers);
    return Summary.of(grid.map(value -> cube((value - mean) / deviation), workers), workers).mean();
  }

  private static double cube(double value) {
    return value * value * value;
  }
}
