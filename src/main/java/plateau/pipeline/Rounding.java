package plateau.pipeline;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Tiles;
import plateau.grid.ValueScale;
import plateau.grid.Workers;
import plateau.option.Option;

/** Decides whether a result can be rounded to the input's whole numbers without losing its mean. */
final class Rounding {
  private static final double MOST_SHIFT = 0.02;
  private static final int MOST_TILES = 16;

  /** A blur stands in for the result at first, as it costs next to nothing. */
  private static final double STAND_IN_BLUR = 2;

  private Rounding() {}

  /**
   * Reports the type if it is chosen, and warns if one that was given loses the mean. {@code made}
   * is the result in floats; null if it has to be tried.
   */
  static boolean keepsType(
      Map<ChannelGroup, Denoiser> plans,
      Hyperstack made,
      DenoisingOptions options,
      Findings findings,
      Workers workers) {
    if (options.type.equals("float")) {
      return false;
    }
    double shift =
        plans.keySet().stream()
            .mapToDouble(group -> shift(group, plans.get(group), made, workers))
            .max()
            .getAsDouble();
    if (shift <= MOST_SHIFT) {
      return true;
    }
    String loss =
        "Rounding to whole numbers %s the mean by about " + Math.round(100 * shift) + "%%, ";
    boolean floats = options.type.equals(Option.AUTO) && options.isAutomatic();
    if (floats) {
      findings.choose("type", "float");
    }
    findings.warn(
        floats
            ? String.format(loss, "would move")
                + "so the result has floats. Give type=same to keep the type."
            : String.format(loss, "moves")
                + "as the values are so low. Give type=float, in a format that holds floats.");
    return !floats;
  }

  /** The share of the mean that rounding adds or takes, on a sample of the first channel. */
  private static double shift(
      ChannelGroup group, Denoiser denoiser, Hyperstack made, Workers workers) {
    if (!group.image.isInteger() || denoiser.isIdle()) {
      return 0;
    }
    ValueScale scale = group.image.scale();
    Grid[][] tiles = Tiles.read(group.image, group.channels, MOST_TILES, 0, workers);
    Summary values = Summary.of(tiles[0], workers);
    // Where most pixels are at the darkest value, that is the camera's offset.
    double darkest =
        workers.sum(
            tiles[0].length,
            n ->
                Summary.of(
                        tiles[0][n].map(v -> v == values.min() ? 1 : Double.NaN, workers.alone()),
                        workers.alone())
                    .count());
    double light =
        Math.abs(
            scale.stored(values.mean())
                - scale.stored(2 * darkest > values.count() ? values.min() : 0));
    double total = light * values.count();
    if (!(light > 0)
        || 0.5 / light < MOST_SHIFT
        || error(
                tiles[0].length,
                n -> Gauss.localMean(tiles[0][n], STAND_IN_BLUR, workers.alone()),
                scale,
                workers)
            < MOST_SHIFT / 2 * total) {
      return 0;
    }
    List<Piece> boxes = Tiles.boxes(group.image, MOST_TILES);
    return error(
            tiles[0].length,
            n ->
                made != null
                    ? made.crop(group.area).read(group.channel(), boxes.get(n), workers.alone())
                    : denoiser.trial(
                        Arrays.stream(tiles).map(channel -> channel[n]).toArray(Grid[]::new),
                        boxes.get(n).movedInto(group.area),
                        denoiser.strength(),
                        workers.alone()),
            scale,
            workers)
        / total;
  }

  private static double error(
      int count, IntFunction<Grid> results, ValueScale scale, Workers workers) {
    double[] errors = new double[count];
    workers.forEach(
        count,
        n -> {
          Summary moved =
              Summary.of(
                  results
                      .apply(n)
                      .map(
                          v -> Math.floor(scale.stored(v) + 0.5) - scale.stored(v),
                          workers.alone()),
                  workers.alone());
          errors[n] = moved.count() == 0 ? 0 : moved.mean() * moved.count();
        });
    return Math.abs(Arrays.stream(errors).sum());
  }
}
