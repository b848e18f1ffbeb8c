package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.command.TvDeblur;

/**
 * A call of TV Deblur; see {@link Plateau#deblur}.
 *
 * @param <T> the result's pixel type
 */
public final class DeblurCall<T extends RealType<T> & NativeType<T>>
    extends NoiseModelCall<DeblurCall<T>> {
  DeblurCall(RandomAccessibleInterval<T> image) {
    super(image);
  }

  /** The standard deviation of a Gaussian blur, in pixel widths. */
  public DeblurCall<T> blur(double value) {
    return set("blur", value);
  }

  /** An image of a point on the same voxel grid, in place of the Gaussian. */
  public DeblurCall<T> psf(RandomAccessibleInterval<? extends RealType<?>> image) {
    return set("psf", image);
  }

  /** Asks for floats, as in {@code type(new FloatType())}. Go on with the call that is returned. */
  public DeblurCall<FloatType> type(FloatType floats) {
    return withFloats();
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Denoised<T> run() {
    return new Denoised<>(executeOnImage(new TvDeblur()));
  }
}
