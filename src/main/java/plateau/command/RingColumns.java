package plateau.command;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import plateau.grid.Hyperstack;
import plateau.grid.Workers;
import plateau.measure.Figures;
import plateau.measure.Rings;
import plateau.option.Numbers;
import plateau.pipeline.ChannelGroup;
import plateau.pipeline.Findings;

/** What a table says of the rings, and of each object's mean over its ring's. */
final class RingColumns {
  static final String NO_BACKGROUND = "none";

  /** Chosen: with this share of the rings' mean as background, a ratio of 2 is read as 1.5. */
  private static final double NOTEWORTHY = 0.5;

  private final Hyperstack input;

  /** By channel; NaN where none is given. */
  private final double[] backgrounds;

  /** By channel: of the rings' means. */
  private final DoubleSummaryStatistics[] levels;

  RingColumns(Hyperstack input, String background) {
    this.input = input;
    this.backgrounds = new double[input.channels()];
    this.levels = new DoubleSummaryStatistics[input.channels()];
    Arrays.setAll(levels, c -> new DoubleSummaryStatistics());
    Arrays.setAll(
        backgrounds,
        c -> Numbers.parse(ChannelGroup.partOf("background", background, c, input.channels())));
  }

  void addTo(Columns columns, Figures figures, Rings rings, Measurements tables) {
    columns.add("Ring" + tables.size, label -> rings.pixels(label) * tables.pixel);
    columns.addForChannels(
        "RingMean RatioToRing",
        (c, label) -> {
          double around = rings.intensities(c, label).mean();
          double zero = Double.isNaN(backgrounds[c]) ? 0 : backgrounds[c];
          double inside = figures.intensities(c, label).mean();
          return new double[] {
            around, around > zero ? (inside - zero) / (around - zero) : Double.NaN
          };
        });
    columns.addForChannels(
        "RingMin RingMax RingStdDev RingMedian RingIntDen RingRawIntDen",
        (c, label) -> tables.statistics(rings.intensities(c, label)));
    for (int c = 0; c < levels.length; c++) {
      int channel = c;
      Arrays.stream(figures.labels())
          .mapToDouble(label -> rings.intensities(channel, label).mean())
          .filter(Double::isFinite)
          .forEach(levels[c]);
    }
  }

  /** Warns of a camera's offset, which draws every ratio towards 1. */
  void check(Findings findings, Workers workers) {
    for (int c = 0; c < levels.length; c++) {
      if (Double.isNaN(backgrounds[c]) && levels[c].getAverage() > 0) {
        double darkest = input.summarise(c, workers).min();
        if (darkest > NOTEWORTHY * levels[c].getAverage()) {
          findings.warn(
              (levels.length == 1 ? "The image" : "Channel " + (c + 1))
                  + " is nowhere below "
                  + Numbers.rounded(darkest, 5)
                  + ", which is most of the rings' mean and draws the ratios to them towards 1. Set background to the intensity where there are no cells, or to 0.");
        }
      }
    }
  }
}
