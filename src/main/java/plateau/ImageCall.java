package plateau;

import java.util.concurrent.atomic.AtomicBoolean;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.command.ImageCommand;
import plateau.command.PlateauCommand;
import plateau.command.Source;
import plateau.option.Option;

/**
 * A call on an image, which is never changed. Output images have its interval.
 *
 * @param <C> the class of the call itself
 */
public abstract class ImageCall<C extends ImageCall<C>> extends Call<C> {
  private Source source;
  private boolean givesFloats;

  /** Whether {@code type} was called on this call, and the call that it returned never ran. */
  private AtomicBoolean floatsUnused = new AtomicBoolean();

  ImageCall(RandomAccessibleInterval<? extends RealType<?>> image) {
    source = new Source(image);
    source.axes = null;
    source.spacing = null;
    source.spacingIsTyped = true;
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

  /**
   * Makes a new call the twin of this one that gives floats. This call cannot give them itself: its
   * Java type has promised the input's pixel type to whoever holds it.
   */
  final <F extends ImageCall<F>> F withFloats(ImageCall<F> twin) {
    twin.shareSettingsOf(this);
    twin.source = source;
    twin.givesFloats = true;
    twin.floatsUnused = floatsUnused;
    floatsUnused.set(true);
    return twin.self();
  }

  @Override
  final void configure(PlateauCommand command) {
    super.configure(command);
    if (givesFloats) {
      Option.find(command.getClass(), "type").parse(command, "float");
    }
  }

  final Outputs executeOnImage(ImageCommand command) {
    command.setSource(source);
    if (givesFloats) {
      floatsUnused.set(false);
    }
    Outputs outputs = execute(command);
    if (!givesFloats && floatsUnused.get() && !(source.image.getType() instanceof FloatType)) {
      outputs
          .report()
          .warn(
              "The result has the input's pixel type. For floats, run the call that type(...) returned.");
    }
    return outputs;
  }
}
