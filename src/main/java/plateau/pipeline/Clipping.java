package plateau.pipeline;

import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.ValueScale;
import plateau.grid.Workers;
import plateau.option.Numbers;
import plateau.option.Option;

/** Decides whether a finished result in floats fits into the range of the input's whole numbers. */
final class Clipping {
  /** Chosen: few enough pixels to fit in any heap, and enough for all threads. */
  private static final int BAND_PIXELS = 1 << 17;

  private Clipping() {}

  /** Reports the type if it is chosen, and warns if one that was given loses light. */
  static boolean keepsType(Hyperstack result, Workspace workspace, String type, Workers workers) {
    Hyperstack input = workspace.input;
    Summary[] all = {null};
    forEachBand(
        result,
        workers,
        (values, channel, band) -> {
          Summary part = Summary.of(values, workers);
          all[0] = all[0] == null ? part : Summary.merge(all[0], part);
        });
    double[] range = range(input);
    boolean above = all[0].max() > range[1];
    if (all[0].count() == 0 || (!above && all[0].min() >= range[0])) {
      return true;
    }
    String cause =
        "The result reaches "
            + Numbers.rounded(above ? all[0].max() : all[0].min(), 4)
            + ", which the image's type cannot hold, ";
    boolean floats = type.equals(Option.AUTO);
    if (floats) {
      workspace.findings.choose("type", "float");
    }
    workspace.findings.warn(
        floats
            ? cause + "so it has floats. Give type=same to clip it."
            : cause
                + "so it was clipped, and the intensities of those objects are wrong. Give type=float, in a format that holds floats.");
    return !floats;
  }

  /** The calibrated values that round into the type. */
  private static double[] range(Hyperstack input) {
    ValueScale scale = input.scale();
    double min = input.image().getType().getMinValue();
    double max = input.image().getType().getMaxValue();
    double first = scale.shown(min) - (scale.shown(min + 1) - scale.shown(min)) / 2;
    double last = scale.shown(max) + (scale.shown(max) - scale.shown(max - 1)) / 2;
    return new double[] {Math.min(first, last), Math.max(first, last)};
  }

  /** Rounds and clamps a result into another of the same size. */
  static void copy(Hyperstack from, Hyperstack to, Workers workers) {
    forEachBand(from, workers, (values, channel, band) -> to.write(values, channel, band, workers));
  }

  private static void forEachBand(Hyperstack image, Workers workers, BandTask task) {
    int[] size = {image.extent(0), Math.max(1, BAND_PIXELS / image.extent(0)), 1};
    for (int channel = 0; channel < image.channels(); channel++) {
      for (Piece piece : image.pieces()) {
        for (Piece band : piece.split(size)) {
          Grid values = image.read(channel, band, workers);
          task.run(values, channel, band);
          Grid.release(values);
        }
      }
    }
  }

  private interface BandTask {
    void run(Grid values, int channel, Piece band);
  }
}
