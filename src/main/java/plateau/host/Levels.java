package plateau.host;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.noise.NoiseEstimate;
import plateau.option.Numbers;

/**
 * The noise and the range of each channel, which tell an input that the choices made for another do
 * not suit.
 */
public final class Levels implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * Chosen: the strength goes with the noise, and one that is off by this factor is plainly bad.
   */
  private static final double NOISE_FACTOR = 3;

  /** Chosen: below the 16 between 8 and 12 bits, and above what the number of objects does. */
  private static final double RANGE_FACTOR = 10;

  private final double[] noise;
  private final double[] range;

  public Levels(Source source) {
    Hyperstack image = Hyperstack.of(source.image, source.axes, Spacing.ISOTROPIC, source.scale);
    noise = new double[image.channels()];
    range = new double[image.channels()];
    for (int c = 0; c < noise.length; c++) {
      Grid[] tiles = Tiles.read(image.planewise(), new int[] {c}, Workers.SERIAL)[0];
      Summary values = Summary.of(tiles, Workers.SERIAL);
      noise[c] = NoiseEstimate.roughSigmas(tiles)[0];
      range[c] = (double) values.max() - values.min();
    }
  }

  /**
   * A warning for each channel that is far from the first input's. {@code option} asked for them to
   * be alike.
   */
  public List<String> warningsBeside(Levels first, String option) {
    List<String> warnings = new ArrayList<>();
    for (int c = 0; c < Math.min(noise.length, first.noise.length); c++) {
      if (isFar(noise[c], first.noise[c], NOISE_FACTOR)
          || isFar(range[c], first.range[c], RANGE_FACTOR)) {
        warnings.add(
            (noise.length == 1 ? "It" : "Channel " + (c + 1))
                + " has "
                + describe(c)
                + ", but the first input has "
                + first.describe(c)
                + ". The choices made for that may ruin this one. Run it without "
                + option
                + ".");
      }
    }
    return warnings;
  }

  private static boolean isFar(double one, double other, double factor) {
    return Math.max(one, other) > factor * Math.min(one, other);
  }

  private String describe(int channel) {
    return "noise of "
        + Numbers.rounded(noise[channel], 2)
        + " in a range of "
        + Numbers.rounded(range[channel], 2);
  }
}
