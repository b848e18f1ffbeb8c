package plateau.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.BooleanType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import plateau.blocks.BlockStore;
import plateau.grid.Internal;
import plateau.grid.ValueScale;

/** An image as a host hands it to a command. Its axes are X, Y, C, Z and T, as in ImageJ. */
public final class Source {
  public static final String AXES = "XYCZT";

  public final RandomAccessibleInterval<? extends RealType<?>> image;

  /** As the parameter of that name, for an image that is not laid out as ImageJ's. */
  @Internal public String axes = AXES;

  /** What the user calls the image; null if it has no name. */
  @Internal public String name;

  /** The text that is stored with the image, as ImageJ's Info; null if it has none. */
  @Internal public String info;

  /** The voxel's size along X, Y and Z, in one unit. */
  public double[] spacing = {1, 1, 1};

  /** Whether a person gave the spacing. A bad one is then refused; a file's gets a warning. */
  @Internal public boolean spacingIsTyped;

  /** The spacing's unit; null if it is not known. */
  @Internal public String unit;

  /** Three rows of four that take X, Y and Z to millimetres in the patient; null if not known. */
  @Internal public double[] affine;

  /** Where the image's corner lies along X, Y and Z, in the unit; null if it has no origin. */
  @Internal public double[] corner;

  /** Whether Y falls from the corner, as with ImageJ's inverted Y coordinates. */
  @Internal public boolean invertedY;

  /** The time between frames, in {@link #timeUnit}; 0 if it is not known. */
  @Internal public double frameInterval;

  @Internal public String timeUnit;

  /** Whether it holds ROIs under their numbers, with a further channel for those that overlap. */
  @Internal public boolean drawn;

  /** All slices and frames, if the image is only the part of them that a preview shows. */
  @Internal public RandomAccessibleInterval<? extends RealType<?>> series;

  public ValueScale scale = ValueScale.IDENTITY;

  /** Whether the three channels are a colour picture's. */
  public boolean rgb;

  /** Whether higher values are shown darker. */
  public boolean invertedLut;

  /** A mask in the image's X and Y, on the selection's bounds; null for none. */
  public RandomAccessibleInterval<? extends BooleanType<?>> selection;

  /** Null for temporary files on this machine. */
  public BlockStore store;

  public Source(RandomAccessibleInterval<? extends RealType<?>> image) {
    this.image = image;
  }

  /** The number of pixels along X (axis 0), Y (1) or Z (2). */
  @Internal
  public long extent(int axis) {
    return dimensionOf(axis) < 0 ? 1 : image.dimension(dimensionOf(axis));
  }

  /** The image's dimension for X (axis 0), Y (1) or Z (2); -1 if it has none. */
  @Internal
  public int dimensionOf(int axis) {
    return axes.indexOf("XYZ".charAt(axis));
  }

  /** Other pixels with the same meaning, but in no known place. */
  public Source with(RandomAccessibleInterval<? extends RealType<?>> pixels) {
    Source other = new Source(pixels);
    other.axes = axes;
    other.info = info;
    other.spacing = spacing;
    other.spacingIsTyped = spacingIsTyped;
    other.unit = unit;
    other.scale = scale;
    other.rgb = rgb;
    other.drawn = drawn;
    other.selection = selection;
    return other;
  }

  /** The values that the user sees, for an option that takes a second image. */
  public RandomAccessibleInterval<? extends RealType<?>> calibrated() {
    if (scale == ValueScale.IDENTITY) {
      return image;
    }
    return Converters.convert(
        image,
        (stored, shown) -> shown.setReal(scale.shown(stored.getRealDouble())),
        new FloatType());
  }
}
