package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import plateau.command.Montage;

/**
 * The result of a denoiser.
 *
 * @param <T> the result's pixel type
 */
public class Denoised<T> extends Filtered<T> {
  Denoised(Outputs outputs) {
    super(outputs);
  }

  /** The input minus the result, if it was asked for. */
  public RandomAccessibleInterval<FloatType> residual() {
    return outputs.get("residual");
  }

  /** The noise's σ at each place, if TV Denoise was asked for it. */
  public RandomAccessibleInterval<FloatType> noiseMap() {
    return outputs.get("noisemap");
  }

  /** The point spread function, if TV Deblur was asked for it. It has a size of its own. */
  public RandomAccessibleInterval<FloatType> psfImage() {
    return outputs.get("psfimage");
  }

  /** The middle of the image at several strengths, if that was asked for. */
  public Montage series() {
    return outputs.get("series");
  }
}
