package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.denoise.Model;
import plateau.noise.NoiseKind;

/**
 * A call of a denoiser that has a model of the noise. What is not given is measured.
 *
 * @param <C> the class of the call itself
 */
public abstract class NoiseModelCall<C extends NoiseModelCall<C>> extends DenoiserCall<C> {
  NoiseModelCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    super(image);
  }

  /** The regulariser. Deblurring takes {@code TV} and {@code HESSIAN}. */
  public C model(Model choice) {
    return set("model", choice);
  }

  /** As {@link #model(Model)}, for each channel. */
  public C model(Model... byChannel) {
    return set("model", byChannel.clone());
  }

  /** The kind of noise. Deblurring takes {@code GAUSSIAN} and {@code POISSON}. */
  public C noise(NoiseKind choice) {
    return set("noise", choice);
  }

  /** As {@link #noise(NoiseKind)}, for each channel. */
  public C noise(NoiseKind... byChannel) {
    return set("noise", byChannel.clone());
  }

  /** The typical standard deviation of the noise. */
  public C sigma(double value) {
    return set("sigma", value);
  }

  /** As {@link #sigma(double)}, for each channel. */
  public C sigma(double... byChannel) {
    return set("sigma", byChannel.clone());
  }

  /** The intensity that one photon adds. */
  public C gain(double value) {
    return set("gain", value);
  }

  /** As {@link #gain(double)}, for each channel. */
  public C gain(double... byChannel) {
    return set("gain", byChannel.clone());
  }

  /** The intensity without light. */
  public C offset(double value) {
    return set("offset", value);
  }

  /** As {@link #offset(double)}, for each channel. */
  public C offset(double... byChannel) {
    return set("offset", byChannel.clone());
  }

  /** The standard deviation without light. */
  public C readNoise(double value) {
    return set("readnoise", value);
  }

  /** As {@link #readNoise(double)}, for each channel. */
  public C readNoise(double... byChannel) {
    return set("readnoise", byChannel.clone());
  }

  /** The RMS error to stop at, as a fraction of the strength; 0 runs to the limit. */
  public C tolerance(double value) {
    return set("tolerance", value);
  }
}
