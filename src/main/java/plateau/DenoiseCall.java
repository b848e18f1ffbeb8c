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

  /** Whether the second stage follows. */
  public DenoiseCall<T> refine(Refine choice) {
    return set("refine", choice);
  }

  /** As {@link #refine(Refine)}, for each channel. */
  public DenoiseCall<T> refine(Refine... byChannel) {
    return set("refine", byChannel.clone());
  }

  /** Whether neighbouring time points help each other. */
  public DenoiseCall<T> frames(Frames choice) {
    return set("frames", choice);
  }

  /** What is done with hot and dead pixels. */
  public DenoiseCall<T> outliers(Outliers choice) {
    return set("outliers", choice);
  }

  /** The value that fills what was not imaged. */
  public DenoiseCall<T> padding(double value) {
    return set("padding", value);
  }

  /** Takes no value for padding: {@code padding=none}. */
  public DenoiseCall<T> noPadding() {
    return set("padding", "none");
  }

  /** How much of their noise neighbours along X share. */
  public DenoiseCall<T> correlationX(double value) {
    return set("correlationx", value);
  }

  /** As {@link #correlationX(double)}, for each channel. */
  public DenoiseCall<T> correlationX(double... byChannel) {
    return set("correlationx", byChannel.clone());
  }

  /** How much of their noise neighbours along Y share. */
  public DenoiseCall<T> correlationY(double value) {
    return set("correlationy", value);
  }

  /** As {@link #correlationY(double)}, for each channel. */
  public DenoiseCall<T> correlationY(double... byChannel) {
    return set("correlationy", byChannel.clone());
  }

  /** Whether the strength follows a map of the noise. */
  public DenoiseCall<T> variation(Variation choice) {
    return set("variation", choice);
  }

  /** As {@link #variation(Variation)}, for each channel. */
  public DenoiseCall<T> variation(Variation... byChannel) {
    return set("variation", byChannel.clone());
  }

  /** Whether to make {@link Denoised#noiseMap}. */
  public DenoiseCall<T> noiseMap(boolean on) {
    return set("noisemap", on);
  }

  /** A blur before the first stage for sparse photons, in pixel widths. */
  public DenoiseCall<T> spread(double value) {
    return set("spread", value);
  }

  /** As {@link #spread(double)}, for each channel. */
  public DenoiseCall<T> spread(double... byChannel) {
    return set("spread", byChannel.clone());
  }

  /** A twin of this call that gives floats, as in {@code type(new FloatType()).run()}. */
  public DenoiseCall<FloatType> type(FloatType floats) {
    return withFloats(new DenoiseCall<FloatType>(null));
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

  /** The second stage. */
  public enum Refine {
    NONE,
    WIENER,
    /** Local principal components, across joint frames. */
    PCA,
    /** Nearly as {@link #WIENER} in less time, and along time for joint frames. */
    QUICK
  }

  /** How the noise's level depends on the place. */
  public enum Variation {
    NONE,
    MAP
  }

  /** How the frames of a time series are taken. */
  public enum Frames {
    SEPARATE,
    JOINT
  }
}
