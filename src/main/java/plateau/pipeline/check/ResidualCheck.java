package plateau.pipeline.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import plateau.denoise.Recipe;
import plateau.denoise.Request;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.NoiseKind;
import plateau.noise.Quantiles;
import plateau.pipeline.ChannelGroup;

/**
 * Compares what a run removes with the noise that it measured. Where an image is plainest, nearly
 * all its noise goes. If far less goes even there, what was measured is not the noise: it is
 * structure, or the fine remnant of noise that was smoothed or compressed. The check takes a sample
 * of squares from all slices and frames.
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

  private ResidualCheck() {}

  /** Whether the noise was measured, and is meant to be removed in full. */
  public static boolean appliesTo(Request request, Recipe recipe) {
    return Double.isNaN(request.strength)
        && Double.isNaN(request.sigma)
        && request.factor >= 1
        && recipe.strength() > 0
        && recipe.spread() == 0
        && recipe.noise() != NoiseKind.IMPULSE;
  }

  /** {@code step} is that between the input's values; 0 for floats. */
  public static void run(
      ChannelGroup group, Hyperstack result, double sigma, double step, Workers workers) {
    Workers alone = workers.alone();
    boolean selected = group.findings.selection() != null;
    List<Summary> inputs = new ArrayList<>();
    DoubleStream.Builder deviations = DoubleStream.builder();
    for (Piece square : Tiles.boxes(group.image, new int[] {SIDE, SIDE, 1}, MOST_SQUARES)) {
      int channel = group.channels[inputs.size() % group.channels.length];
      Grid f = group.image.read(channel, square, alone);
      Summary values = Summary.of(f, alone);
      Grid removed = f.minus(result.read(channel, square, alone));
      double deviation = Summary.of(removed, alone).deviation(removed, alone);
      // A square tells nothing if it is constant, has missing pixels, or was not selected.
      if (values.count() == f.size() && !values.isConstant() && !(selected && deviation == 0)) {
        inputs.add(values);
        deviations.add(deviation);
      }
    }
    if (inputs.size() < FEWEST_SQUARES) {
      return;
    }
    Summary all = Summary.merge(inputs.toArray(new Summary[0]));
    double most = Quantiles.of(deviations.build().toArray(), PLAINEST);
    if (sigma > Math.max(step, FAINTEST * ((double) all.max() - all.min()))
        && most < LEAST_REMOVED * sigma) {
      group.findings.warn(
          String.format(
              Locale.ROOT,
              "Even in the plainest places, what was removed is only %.0f%% of the measured noise, so that estimate is in doubt, as after smoothing or JPEG compression. Check the result, and give sigma, correlationx and correlationy, or a strength.",
              100 * most / sigma));
    }
  }
}
