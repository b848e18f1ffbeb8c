package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.EstimateNoise;

/** A call of Estimate Noise; see {@link Plateau#estimateNoise}. */
public final class EstimateNoiseCall extends ImageCall<EstimateNoiseCall> {
  EstimateNoiseCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    super(image);
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public EstimatedNoise run() {
    return new EstimatedNoise(executeOnImage(new EstimateNoise()));
  }
}
