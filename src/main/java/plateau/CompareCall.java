package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import plateau.command.CompareImages;

/** A call of Compare Images; see {@link Plateau#compare}. */
public final class CompareCall extends ImageCall<CompareCall> {
  CompareCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    super(image);
  }

  /** The clean image, of the same size. It must be given. */
  public CompareCall reference(RandomAccessibleInterval<? extends RealType<?>> image) {
    return set("reference", image);
  }

  /** The data range for PSNR and SSIM. */
  public CompareCall peak(double value) {
    return set("peak", value);
  }

  /**
   * Runs the command.
   *
   * @throws PlateauException if it cannot be run
   */
  public Measured run() {
    return new Measured(executeOnImage(new CompareImages()));
  }
}
