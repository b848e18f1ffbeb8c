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

  /** Computes the PSF. The {@code spacing} is then taken in micrometres. */
  public DeblurCall<T> microscope(Microscope kind) {
    return set("microscope", kind);
  }

  /** As {@link #microscope(Microscope)}, for each channel. */
  public DeblurCall<T> microscope(Microscope... byChannel) {
    return set("microscope", byChannel.clone());
  }

  /** The objective's numerical aperture. */
  public DeblurCall<T> na(double value) {
    return set("na", value);
  }

  /** Of the emission, in nanometres. */
  public DeblurCall<T> wavelength(double value) {
    return set("wavelength", value);
  }

  /** As {@link #wavelength(double)}, for each channel. */
  public DeblurCall<T> wavelength(double... byChannel) {
    return set("wavelength", byChannel.clone());
  }

  /** The wavelength of a confocal's laser, in nanometres. */
  public DeblurCall<T> excitation(double value) {
    return set("excitation", value);
  }

  /** As {@link #excitation(double)}, for each channel. */
  public DeblurCall<T> excitation(double... byChannel) {
    return set("excitation", byChannel.clone());
  }

  /** The diameter of a confocal's pinhole, in Airy units. */
  public DeblurCall<T> pinhole(double value) {
    return set("pinhole", value);
  }

  /** As {@link #pinhole(double)}, for each channel. */
  public DeblurCall<T> pinhole(double... byChannel) {
    return set("pinhole", byChannel.clone());
  }

  /** The refractive index of the objective's immersion. */
  public DeblurCall<T> immersion(double value) {
    return set("immersion", value);
  }

  /** The refractive index of the specimen. */
  public DeblurCall<T> medium(double value) {
    return set("medium", value);
  }

  /** Of the objects below the cover glass, in micrometres. */
  public DeblurCall<T> depth(double value) {
    return set("depth", value);
  }

  /** Which way the slices run. */
  public DeblurCall<T> direction(Direction choice) {
    return set("direction", choice);
  }

  /** As {@link #direction(Direction)}, for each channel. */
  public DeblurCall<T> direction(Direction... byChannel) {
    return set("direction", byChannel.clone());
  }

  /** The number of Richardson-Lucy steps. */
  public DeblurCall<T> steps(int count) {
    return set("steps", count);
  }

  /** As {@link #steps(int)}, for each channel. */
  public DeblurCall<T> steps(int... byChannel) {
    return set("steps", byChannel.clone());
  }

  /** The weight of the model's term in those steps. */
  public DeblurCall<T> smoothing(double value) {
    return set("smoothing", value);
  }

  /** As {@link #smoothing(double)}, for each channel. */
  public DeblurCall<T> smoothing(double... byChannel) {
    return set("smoothing", byChannel.clone());
  }

  /** The edge in pixels of blocks to work in. */
  public DeblurCall<T> block(int edge) {
    return set("block", edge);
  }

  /** Whether to make {@link Denoised#psfImage}. */
  public DeblurCall<T> psfImage(boolean on) {
    return set("psfimage", on);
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

  /** The kinds for which a PSF is computed; {@code NONE} is for a channel that takes the blur. */
  public enum Microscope {
    NONE,
    WIDEFIELD,
    CONFOCAL
  }

  /** From the cover glass into the specimen, or out towards it. */
  public enum Direction {
    IN,
    OUT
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
