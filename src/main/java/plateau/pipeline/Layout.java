package plateau.pipeline;

import java.util.Arrays;
import java.util.Locale;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import plateau.grid.Hyperstack;
import plateau.grid.InputException;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;
import plateau.option.Numbers;

/** What the dimensions of a command's images mean: from its parameters, or else from the images. */
public final class Layout {
  /** The end of the doubles stands for no data, and is read as missing. */
  private static final double NO_DATA = 1e308;

  private static final double SMALLEST = 1e-33;

  /** Chosen: no scanner's slice is so many times as thick as its pixels are wide. */
  private static final double THICKEST = 1000;

  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final String givenAxes;
  private final double[] givenSpacing;
  private final boolean planewise;
  private final Findings findings;

  /** Null unless the image is Fiji's and something is left to take from it. */
  private final FijiAxes carried;

  private final String axes;
  private boolean keepsThickness;

  /** {@code axes} and {@code spacing} are null if they are not given. */
  public Layout(
      RandomAccessibleInterval<? extends RealType<?>> image,
      String axes,
      double[] spacing,
      boolean planewise,
      Findings findings) {
    this.image = image;
    this.givenAxes = axes;
    this.givenSpacing = spacing;
    this.planewise = planewise;
    this.findings = findings;
    this.carried = axes == null || spacing == null ? FijiAxes.of(image) : null;
    this.axes = axes == null && carried != null ? lettersOf(carried, image) : axes;
  }

  /**
   * For a command with a strength, which must keep its pixels: the width or height of a slice that
   * stands on its side still counts, if it can be a thickness.
   */
  public void keepThickness() {
    keepsThickness = true;
  }

  /** An unnamed axis is taken as a plain image's would be, or as any free one if it is 1 long. */
  private String lettersOf(FijiAxes named, Interval size) {
    char[] letters = named.letters().toCharArray();
    for (int d = 0; d < letters.length; d++) {
      if (letters[d] == FijiAxes.UNKNOWN) {
        String free =
            (size.dimension(d) == 1 ? "TCZY" : letters.length <= 3 ? "XYZ".substring(d, d + 1) : "")
                .replaceAll("[" + new String(letters) + "]", "");
        String axis = "Dimension " + (d + 1) + " of the image is \"" + named.label(d) + "\"";
        String remedy = ". Set axes to one letter of X, Y, Z, C and T for each dimension.";
        if (free.isEmpty()) {
          throw new InputException(axis + ", which Plateau does not know" + remedy);
        }
        letters[d] = free.charAt(0);
        if (size.dimension(d) > 1) {
          findings.warn(axis + ", and is taken as " + letters[d] + remedy);
        }
      }
    }
    return new String(letters);
  }

  /** The command's image. */
  public Hyperstack input(ValueScale scale) {
    return requireFloatRange(describe(image, axes, scale));
  }

  /** Refuses a given spacing that is no size. Z does not count where there are only planes. */
  public void requireUsableSpacing() {
    if (givenSpacing == null) {
      return;
    }
    Hyperstack stack = Hyperstack.of(image, axes, Spacing.ISOTROPIC, ValueScale.IDENTITY);
    int given = Math.min(givenSpacing.length, stack.extent(2) > 1 && !planewise ? 3 : 2);
    if (given == 0 || !Arrays.stream(givenSpacing, 0, given).allMatch(Spacing::isUsable)) {
      throw new InputException(
          "spacing is "
              + Arrays.toString(givenSpacing)
              + ". Give a size above 0 for each of X, Y and Z, or leave it out.");
    }
  }

  /** The unit of a Fiji image's own spacing; null for any other. */
  public String unit() {
    int x =
        carried == null || givenSpacing != null ? -1 : axes.toUpperCase(Locale.ROOT).indexOf('X');
    return x < 0 ? null : carried.unit(x);
  }

  /** The time between a Fiji image's frames; 0 for any other image. */
  public double frameInterval() {
    return timeAxis() < 0 ? 0 : carried.scale(timeAxis());
  }

  /** The unit of that; null if it is not known. */
  public String timeUnit() {
    return timeAxis() < 0 ? null : carried.unit(timeAxis());
  }

  private int timeAxis() {
    return carried == null ? -1 : carried.letters().indexOf('T');
  }

  /** Whether the image says itself that it is a colour picture. */
  public boolean isRgb() {
    return carried != null && givenAxes == null && carried.isRgb();
  }

  /**
   * A second image: with its own axes, or the input's if it has as many dimensions, or those
   * without the channels if it has one fewer, or XYZ.
   */
  public Hyperstack second(RandomAccessibleInterval<? extends RealType<?>> other) {
    boolean alike = other.numDimensions() == image.numDimensions();
    FijiAxes own = alike && givenAxes != null ? null : FijiAxes.of(other);
    String fewer = axes == null ? "" : axes.replaceFirst("(?i)C", "");
    String borrowed = alike ? axes : other.numDimensions() == fewer.length() ? fewer : null;
    return describe(other, own != null ? lettersOf(own, other) : borrowed, ValueScale.IDENTITY);
  }

  /** A second image that must have the input's size, apart from its channels. */
  public Hyperstack secondOfSameSize(RandomAccessibleInterval<? extends RealType<?>> other) {
    Hyperstack second = second(other);
    String size = sizeOf(describe(image, axes, ValueScale.IDENTITY));
    if (!sizeOf(second).equals(size)) {
      throw new InputException(
          "The image is "
              + size
              + ", and the second "
              + sizeOf(second)
              + ". Give images of one size.");
    }
    return second;
  }

  /** An output image, which carries the axes and calibration if they came with the input. */
  public Object output(RandomAccessibleInterval<? extends RealType<?>> pixels) {
    return carried != null && givenAxes == null && givenSpacing == null
        ? carried.attachTo(pixels)
        : pixels;
  }

  /** Work is done in floats, where such doubles would turn into missing data or zeros unnoticed. */
  private static Hyperstack requireFloatRange(Hyperstack stack) {
    double largest = 0;
    if (stack.image().getType() instanceof DoubleType) {
      for (RealType<?> pixel : stack.image()) {
        double size = Math.abs(stack.scale().shown(pixel.getRealDouble()));
        largest = size < NO_DATA && size > largest ? size : largest;
      }
    }
    if (largest > Float.MAX_VALUE || (largest > 0 && largest < SMALLEST)) {
      throw new InputException(
          "The image's values reach "
              + Numbers.rounded(largest, 3)
              + ", which 32-bit floats cannot resolve. Multiply it to bring them near 1.");
    }
    return stack;
  }

  public static String sizeOf(Hyperstack stack) {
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
    return planewise ? stack.planewise() : stack;
  }

  private Spacing usableSpacing(Hyperstack stack) {
    double[] sizes =
        givenSpacing != null
            ? givenSpacing
            : carried != null ? carried.spacing(axes.toUpperCase(Locale.ROOT)) : new double[] {1};
    double width = sizes.length > 0 && Spacing.isUsable(sizes[0]) ? sizes[0] : 1;
    double[] usable = {width, width, width};
    for (int axis = 0; axis < Math.min(3, sizes.length); axis++) {
      if (Spacing.isUsable(sizes[axis])) {
        usable[axis] = sizes[axis];
      } else if (stack.extent(axis) > 1) {
        findings.warn(
            "The spacing along "
                + "XYZ".charAt(axis)
                + " is "
                + (Double.isNaN(sizes[axis]) ? "not known" : Numbers.exact(sizes[axis]))
                + ", so "
                + Numbers.exact(width)
                + " is used. Set the true voxel size (Image > Properties).");
      }
    }
    double aspect = Math.max(usable[0] / usable[1], usable[1] / usable[0]);
    boolean kept = keepsThickness && aspect <= THICKEST;
    return Spacing.of(usable[0], usable[1], usable[2])
        .flatAlong(axis -> stack.extent(axis) == 1 ? axis == 2 || !kept : axis == 2 && planewise);
  }
}
