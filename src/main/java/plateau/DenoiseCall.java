package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.command.TvDenoise;

/**
 * A call of TV Denoise; see {@link Plateau#denoise}.
 *
 * @param <T> the result's pixel type
 */
public final class DenoiseCall<T extends RealType<T> & NativeType<T>>
    extends NoiseModelCall<DenoiseCall<T>> {
  DenoiseCall(RandomAccessibleInterval<T> image) {
    super(image);
  }

  /** Whether channels share their edges. */
  public DenoiseCall<T> channels(Channels choice) {
    return set("channels", choice);
  }

  /** The edge of blocks in pixels; 0 uses blocks only if memory is short. */
  public DenoiseCall<T> block(int value) {
    return set("block", value);
  }

  /** The margin that each block is solved with, in pixel widths. */
  public DenoiseCall<T> halo(double value) {
    return set("halo", value);
  }

  /** As {@link #halo(double)}, for each channel. */
  public DenoiseCall<T> halo(double... byChannel) {
    return set("halo", byChannel.clone());
  }

  /** Asks for floats, as in {@code type(new FloatType())}. Go on with the call that is returned. */
  public DenoiseCall<FloatType> type(FloatType floats) {
    return withFloats();
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Denoised<T> run() {
    return new Denoised<>(executeOnImage(new TvDenoise()));
  }

  /** How the channels of an image are taken. */
  public enum Channels {
    SEPARATE,
    COUPLED
  }
}
