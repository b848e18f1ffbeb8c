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

  /** What is subtracted from the PSF. */
  public DeblurCall<T> psfBackground(double value) {
    return set("psfbackground", value);
  }

  /** As {@link #psfBackground(double)}, for each channel. */
  public DeblurCall<T> psfBackground(double... byChannel) {
    return set("psfbackground", byChannel.clone());
  }

  /** Where the centre of the PSF is. */
  public DeblurCall<T> psfCentre(PsfCentre choice) {
    return set("psfcentre", choice);
  }

  /** Whether the result may go below zero. */
  public DeblurCall<T> negative(Negative choice) {
    return set("negative", choice);
  }

  /** As {@link #negative(Negative)}, for each channel. */
  public DeblurCall<T> negative(Negative... byChannel) {
    return set("negative", byChannel.clone());
  }

  /** The value that fills what was not imaged. */
  public DeblurCall<T> padding(double value) {
    return set("padding", value);
  }

  /** Takes no value for padding: {@code padding=none}. */
  public DeblurCall<T> noPadding() {
    return set("padding", "none");
  }

  /** A twin of this call that gives floats, as in {@code type(new FloatType()).run()}. */
  public DeblurCall<FloatType> type(FloatType floats) {
    return withFloats(new DeblurCall<FloatType>(null));
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Denoised<T> run() {
    return new Denoised<>(executeOnImage(new TvDeblur()));
  }

  /** Found from the PSF, or on pixel size/2. */
  public enum PsfCentre {
    AUTO,
    MIDDLE
  }

  /** Values below zero in the result. */
  public enum Negative {
    ALLOW,
    FORBID
  }
}
