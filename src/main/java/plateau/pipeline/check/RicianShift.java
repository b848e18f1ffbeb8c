package plateau.pipeline.check;

import java.util.List;
import java.util.Locale;
import plateau.denoise.Recipe;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Tiles;
import plateau.grid.Workers;
import plateau.pipeline.Findings;

/**
 * The share by which the Rician correction moves an image's mean. It is predicted on blurred tiles,
 * so it is the same for whole planes, joint frames and blocks.
 */
public final class RicianShift {
  /** Chosen: half of the shift for which the result's type is changed, as this is an estimate. */
  private static final double NOTICEABLE = 0.01;

  /** In pixels. Fitted: to simulated heads, whose shift then comes out about a sixth too small. */
  private static final double STAND_IN_BLUR = 1.5;

  /** Chosen: thousandths are as fine as the prediction is good. */
  private static final double STEPS = 1000;

  private final double share;

  /** {@code area} is where the image lies in the slices that the recipe is for. */
  public RicianShift(Recipe recipe, Hyperstack image, int[] channels, Piece area, Workers workers) {
    this.share = recipe.mapsToAmplitude() ? predict(recipe, image, channels, area, workers) : 0;
  }

  private static double predict(
      Recipe recipe, Hyperstack image, int[] channels, Piece area, Workers workers) {
    List<Piece> boxes = Tiles.boxes(image);
    double before = 0;
    double after = 0;
    for (int channel : channels) {
      for (Piece box : boxes) {
        Grid tile = image.read(channel, box, workers.alone());
        Grid smooth = Gauss.localMean(tile, STAND_IN_BLUR, workers.alone());
        before += sum(smooth, workers);
        recipe.toAmplitude(smooth, box.movedInto(area), workers.alone());
        after += sum(smooth, workers);
      }
    }
    return before > 0 ? Math.round(STEPS * (after / before - 1)) / STEPS : 0;
  }

  private static double sum(Grid tile, Workers workers) {
    Summary values = Summary.of(tile, workers.alone());
    return values.count() == 0 ? 0 : values.mean() * values.count();
  }

  /** Always as a figure; as a warning only if the noise may be of another kind. */
  public void report(boolean kindInDoubt, Findings findings) {
    findings.measure("ricianshift", share);
    if (kindInDoubt && -share >= NOTICEABLE) {
      findings.warn(
          String.format(
              Locale.ROOT,
              "The noise was taken for Rician on weak evidence, and correcting for it lowers the mean by about %.0f%%. Give noise=rician for a magnitude MRI, or noise=poisson or gaussian to keep the mean.",
              -100 * share));
    }
  }
}
