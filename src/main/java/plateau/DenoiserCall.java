package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/**
 * A call of any denoiser.
 *
 * @param <C> the class of the call itself
 */
public abstract class DenoiserCall<C extends DenoiserCall<C>> extends ImageCall<C> {
  DenoiserCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    super(image);
    set("type", "same"); // The result's Java type is promised before the run.
  }

  /** The w of ½‖u − f‖² + w R(u), in intensity units. Without it, it is chosen from the image. */
  public C strength(double value) {
    return set("strength", value);
  }

  /** As {@link #strength(double)}, for each channel. */
  public C strength(double... byChannel) {
    return set("strength", byChannel.clone());
  }

  /** Multiplies the automatic strength. */
  public C factor(double value) {
    return set("factor", value);
  }

  /** The iteration limit. Reaching it gives a warning. */
  public C iterations(int value) {
    return set("iterations", value);
  }

  /** Whether to make {@link Denoised#residual}. */
  public C residual(boolean on) {
    return set("residual", on);
  }

  /** Whether to make {@link Denoised#series}. */
  public C series(boolean on) {
    return set("series", on);
  }
}
