package plateau.command;

import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.scijava.plugin.Parameter;
import plateau.blocks.BlockStore;
import plateau.blocks.LocalStore;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;
import plateau.grid.Workers;

/** A command on an image of any real type, which it never changes. */
public abstract class ImageCommand extends PlateauCommand {
  @Parameter(label = "Image", style = Style.HOST, persist = false)
  RandomAccessibleInterval<? extends RealType<?>> image;

  /** One letter of XYZCT for each dimension. Up to three dimensions are X, Y and Z without it. */
  @Parameter(label = "Axes", style = Style.HOST, required = false, persist = false)
  String axes;

  /** The voxel's size along X, Y and Z. */
  @Parameter(label = "Spacing", style = Style.HOST, required = false, persist = false)
  double[] spacing;

  @Parameter(
      label = "Stacks",
      description =
          "3d treats slices as one volume, 2d each by itself. Frames are always separate.",
      choices = {"3d", "2d"},
      style = Style.MORE,
      required = false,
      persist = false)
  String mode = "3d";

  ValueScale scale = ValueScale.IDENTITY;
  boolean rgb;
  boolean invertedLut;
  RandomAccessibleInterval<? extends BooleanType<?>> selection;
  BlockStore store = new LocalStore();

  ImageCommand() {}

  abstract void compute(Hyperstack input, Workers workers);

  /** Sets the image and all that a host knows about it. */
  public final void setSource(Source source) {
    image = source.image;
    axes = Source.AXES;
    spacing = source.spacing;
    scale = source.scale;
    rgb = source.rgb;
    invertedLut = source.invertedLut;
    selection = source.selection;
    store = source.store == null ? store : source.store;
  }

  @Override
  final void compute(Workers workers) {
    if (image == null) {
      throw new InputException("There is no image. Set the parameter \"image\".");
    }
    compute(describe(image, axes, scale), workers);
  }

  /** A second image: with the input's axes if it has as many dimensions, else X, Y and Z. */
  final Hyperstack describe(RandomAccessibleInterval<? extends RealType<?>> other) {
    return describe(
        other, other.numDimensions() == image.numDimensions() ? axes : null, ValueScale.IDENTITY);
  }

  /** A second image that must have the input's size, apart from its channels. */
  final Hyperstack describeAlike(
      RandomAccessibleInterval<? extends RealType<?>> other, Hyperstack input) {
    Hyperstack second = describe(other);
    if (!sizeOf(second).equals(sizeOf(input))) {
      throw new InputException(
          "The image is "
              + sizeOf(input)
              + ", and the second "
              + sizeOf(second)
              + ". Give images of one size.");
    }
    return second;
  }

  private static String sizeOf(Hyperstack stack) {
    return stack.extent(0)
        + " x "
        + stack.extent(1)
        + " x "
        + stack.extent(2)
        + " in "
        + stack.frames()
        + " frame(s)";
  }

  private Hyperstack describe(
      RandomAccessibleInterval<? extends RealType<?>> pixels, String letters, ValueScale values) {
    Hyperstack stack = Hyperstack.of(pixels, letters, Spacing.ISOTROPIC, values);
    stack = Hyperstack.of(pixels, letters, usableSpacing(stack), values);
    return mode.equals("2d") ? stack.planewise() : stack;
  }

  private Spacing usableSpacing(Hyperstack stack) {
    double[] sizes = spacing == null ? new double[] {1} : spacing;
    double width = sizes.length > 0 && Spacing.isUsable(sizes[0]) ? sizes[0] : 1;
    double[] usable = {width, width, width};
    for (int axis = 0; axis < Math.min(3, sizes.length); axis++) {
      if (Spacing.isUsable(sizes[axis])) {
        usable[axis] = sizes[axis];
      } else if (stack.extent(axis) > 1) {
        report.warn(
            "The spacing along "
                + "XYZ".charAt(axis)
                + " is "
                + (Double.isNaN(sizes[axis]) ? "not known" : Numbers.exact(sizes[axis]))
                + ", so "
                + Numbers.exact(width)
                + " is used. Set the true voxel size (Image > Properties).");
      }
    }
    return Spacing.of(usable[0], usable[1], usable[2]);
  }

  /** One channel's part of an option that may have a value for each. */
  static String ofChannel(String key, String text, int channel, int channels) {
    String[] parts = text.split("/", -1);
    if (parts.length != 1 && parts.length != channels) {
      throw new InputException(
          key
              + "="
              + text
              + " has "
              + parts.length
              + " values, for "
              + channels
              + " separate channel(s). Give one value, or one for each.");
    }
    return parts[parts.length == 1 ? 0 : channel];
  }

  static int[] allChannels(Hyperstack input) {
    return IntStream.range(0, input.channels()).toArray();
  }

  /** Zeros like the input: of its type and calibration, or else calibrated floats. */
  final Hyperstack newOutput(Hyperstack input, boolean sameType, boolean blockwise) {
    FloatType floats = new FloatType();
    double bytes = input.bytes(sameType ? input.image().getType() : floats, input.channels());
    return sameType
        ? input.blank(store.allocator(bytes, blockwise))
        : input.blank(floats, input.channels(), store.allocator(bytes, blockwise));
  }

  /** Runs an action on each plane or volume, with its share of the progress. */
  static void forEachPiece(Hyperstack input, Workers workers, PieceAction action) {
    List<Piece> pieces = input.pieces();
    for (int n = 0; n < pieces.size(); n++) {
      action.run(pieces.get(n), share(workers, n, pieces.size()));
      workers.progress((n + 1.0) / pieces.size());
    }
  }

  static Workers share(Workers workers, int index, int count) {
    return workers.part((double) index / count, (index + 1.0) / count);
  }

  /** Work on one plane or volume. */
  interface PieceAction {
    void run(Piece piece, Workers workers);
  }
}
