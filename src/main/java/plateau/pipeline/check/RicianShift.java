package plateau.pipeline.check;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.pipeline.Findings;

/** The share by which the Rician correction has moved an image's mean. */
public final class RicianShift {
  /** Chosen: about the least that a measurement of intensity would show. */
  private static final double NOTICEABLE = 0.01;

  /** Chosen: a budget of time. A larger image is measured on evenly spaced bands of rows. */
  private static final long MOST_PIXELS = 1L << 26;

  private static final int BAND_ROWS = 256;

  /** Chosen: thousandths are short to read, and finer than matters. */
  private static final double STEPS = 1000;

  private RicianShift() {}

  public static double of(Hyperstack input, Hyperstack result, int[] channels, Workers workers) {
    int[] size = {input.extent(0), BAND_ROWS, 1};
    List<Piece> bands =
        input.pieces().stream()
            .flatMap(piece -> piece.split(size).stream())
            .collect(Collectors.toList());
    // An odd stride does not stay in the same band of the usual heights.
    long stride = (bands.stream().mapToLong(Piece::size).sum() / MOST_PIXELS) | 1;
    double light = 0;
    double change = 0;
    for (int channel : channels) {
      for (long n = stride / 2; n < bands.size(); n += stride) {
        Grid before = input.read(channel, bands.get((int) n), workers);
        Grid after = result.read(channel, bands.get((int) n), workers);
        Grid difference = after.minus(before);
        light += sum(before, workers);
        change += sum(difference, workers);
        Grid.release(after, difference);
      }
    }
    return light > 0 ? Math.round(STEPS * change / light) / STEPS : 0;
  }

  private static double sum(Grid band, Workers workers) {
    Summary values = Summary.of(band, workers);
    return values.count() == 0 ? 0 : values.mean() * values.count();
  }

  /** Always as a figure; as a warning only if the noise may be of another kind. */
  public static void report(double share, boolean kindInDoubt, Findings findings) {
    findings.measure("ricianshift", share);
    if (kindInDoubt && -share >= NOTICEABLE) {
      findings.warn(
          String.format(
              Locale.ROOT,
              "The noise was taken for Rician on weak evidence, and correcting for it lowers the mean by %.0f%%. Give noise=rician for a magnitude MRI, or noise=poisson or gaussian to keep the mean.",
              -100 * share));
    }
  }
}
