package plateau;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.RealType;
import plateau.command.ImageCommand;
import plateau.command.Source;

/**
 * A call on an image, which is never changed. Output images have its interval.
 *
 * @param <C> the class of the call itself
 */
public abstract class ImageCall<C extends ImageCall<C>> extends Call<C> {
  private final Source source;

  ImageCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    source = new Source(image);
    source.axes = null;
    source.spacing = null;
  }

  /**
   * One letter of X, Y, Z, C and T for each dimension. Without it, a Fiji {@code Dataset} or {@code
   * ImgPlus} has its own axes, and any other image up to three: X, Y and Z.
   */
  public C axes(String letters) {
    source.axes = letters;
    return self();
  }

  /** The pixel's size, in any one unit. Without it, a Fiji image has its own calibration. */
  public C spacing(double x, double y) {
    source.spacing = new double[] {x, y};
    return self();
  }

  /** The voxel's size, in any one unit. Without it, a Fiji image has its own calibration. */
  public C spacing(double x, double y, double z) {
    source.spacing = new double[] {x, y, z};
    return self();
  }

  /** How the slices of a stack are taken. */
  public C mode(Mode mode) {
    return set("mode", mode == null ? null : mode == Mode.PLANES ? "2d" : "3d");
  }

  /**
   * What an area selection is in ImageJ: a plane whose coordinates count from the image's first
   * pixel, and that holds for all slices and frames.
   */
  public C selection(RandomAccessibleInterval<? extends BooleanType<?>> mask) {
    source.selection = mask;
    return self();
  }

  /** This call, under the type that it has once its result is of floats. */
  @SuppressWarnings({
    "unchecked",
    "TypeParameterUnusedInFormals"
  }) // Only the type argument changes.
  final <F extends ImageCall<F>> F withFloats() {
    return (F) set("type", "float");
  }

  final Outputs executeOnImage(ImageCommand command) {
    command.setSource(source);
    return execute(command);
  }
}
