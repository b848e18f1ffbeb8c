package plateau.host;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import plateau.command.Source;
import plateau.grid.Lengths;
import plateau.grid.ValueScale;

/** ImageJ's calibration in our terms, whether it comes from a window or from a TIFF. */
public final class Calibrations {
  private Calibrations() {}

  /** The voxel's size in the unit of X, from its size and its unit along each of X, Y and Z. */
  public static double[] spacing(double[] sizes, String... units) {
    return IntStream.range(0, sizes.length)
        .mapToDouble(axis -> sizes[axis] * Lengths.factor(units[axis], units[0]))
        .toArray();
  }

  /**
   * Gives an image the origin of ImageJ's Properties, which is in pixels. With inverted Y and no
   * origin, ImageJ counts from the last row.
   */
  public static void setOrigin(Source image, double[] origin, boolean invertedY) {
    if (!invertedY && Arrays.stream(origin).allMatch(value -> value == 0)) {
      return;
    }
    image.corner = IntStream.range(0, 3).mapToDouble(a -> -origin[a] * image.spacing[a]).toArray();
    image.invertedY = invertedY;
    if (invertedY) {
      image.corner[1] = (origin[1] != 0 ? origin[1] : image.extent(1) - 1.0) * image.spacing[1];
    }
  }

  /** The scale of an unsigned type with so many bits, from the value shown for each stored one. */
  public static ValueScale curve(IntToDoubleFunction shown, int bits) {
    float[] table = new float[1 << bits];
    for (int stored = 0; stored < table.length; stored++) {
      table[stored] = (float) shown.applyAsDouble(stored);
    }
    return ValueScale.table(table);
  }
}
