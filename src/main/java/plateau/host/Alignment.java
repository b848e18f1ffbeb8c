package plateau.host;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.command.Source;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.option.Numbers;

/**
 * Lays a second image, such as a mask, on the input's grid. Its axes are reordered and reversed as
 * the two files say, and nothing is resampled: any other difference gets a warning. An image that
 * does not say where it lies is taken as it is stored.
 */
final class Alignment {
  /** Derived: within half a voxel, resampling by the nearest neighbour would change nothing. */
  private static final double SAME_PLACE_VOXELS = 0.5;

  /**
   * Chosen: of the image's longest edge. A head that has moved is off by less. A header that a
   * program has left at the identity is off by half or more, and says nothing about the axes.
   */
  private static final double SAME_SUBJECT_SHARE = 0.25;

  /** Chosen: a voxel size that is typed in to three digits agrees within this share. */
  private static final double SAME_SIZE_SHARE = 0.01;

  private final Source input;
  private final Consumer<String> warn;

  Alignment(Source input, Consumer<String> warn) {
    this.input = input;
    this.warn = warn;
  }

  Source align(Source second, String name) {
    if (!isPlaced(input) || !isPlaced(second)) {
      compareSpacing(second, name);
      compareOrigins(second, name);
      return second;
    }
    Reorientation best =
        Reorientation.all(second)
            .filter(this::fits)
            .min(Comparator.comparingDouble(this::distance))
            .orElse(null);
    if (best == null) {
      return second; // The command refuses its size.
    }
    double distance = distance(best);
    double voxel =
        longAxes(input).mapToDouble(a -> step(input, a)).min().orElse(Double.POSITIVE_INFINITY);
    if (distance < SAME_PLACE_VOXELS * voxel) {
      return best.apply();
    }
    double edge =
        longAxes(input).mapToDouble(a -> step(input, a) * input.extent(a)).max().orElse(0);
    boolean near = distance < SAME_SUBJECT_SHARE * edge;
    warn.accept(
        name
            + " is not on the image's grid: by their headers, their voxels lie up to "
            + Numbers.rounded(distance, 3)
            + " mm apart. It was "
            + (near && !best.isIdentity() ? "turned to the image's axes" : "taken as it is stored")
            + ", voxel for voxel. Resample it onto the image, or correct its header.");
    return near ? best.apply() : second;
  }

  /** One slice may stand for all. */
  private boolean fits(Reorientation turned) {
    return IntStream.range(0, 3)
        .allMatch(a -> turned.extent(a) == input.extent(a) || (a == 2 && turned.extent(a) == 1));
  }

  /** The most millimetres between two voxels of one index. Being affine, that is at a corner. */
  private double distance(Reorientation turned) {
    double largest = 0;
    for (int corner = 0; corner < 8; corner++) {
      long[] index = new long[3];
      for (int axis = 0; axis < 3; axis++) {
        index[axis] = (corner >> axis & 1) * (turned.extent(axis) - 1);
      }
      double[] own = position(input.affine, index);
      double[] other = position(turned.source.affine, turned.stored(index));
      double[] gap = IntStream.range(0, 3).mapToDouble(n -> other[n] - own[n]).toArray();
      if (turned.extent(2) < input.extent(2)) {
        removeDepth(gap);
      }
      largest = Math.max(largest, Math.sqrt(Arrays.stream(gap).map(part -> part * part).sum()));
    }
    return largest;
  }

  /** A slice that stands for all may be any of them. */
  private void removeDepth(double[] gap) {
    double[] along =
        IntStream.range(0, 3).mapToDouble(n -> input.affine[4 * n + 2] / step(input, 2)).toArray();
    double depth = IntStream.range(0, 3).mapToDouble(n -> gap[n] * along[n]).sum();
    Arrays.setAll(gap, n -> gap[n] - depth * along[n]);
  }

  private static double[] position(double[] affine, long[] index) {
    double[] at = {affine[3], affine[7], affine[11]};
    for (int n = 0; n < 9; n++) {
      at[n / 3] += affine[4 * (n / 3) + n % 3] * index[n % 3];
    }
    return at;
  }

  private static double step(Source image, int axis) {
    return Math.hypot(
        image.affine[axis], Math.hypot(image.affine[4 + axis], image.affine[8 + axis]));
  }

  private static boolean isPlaced(Source image) {
    return image.affine != null
        && Arrays.stream(image.affine).allMatch(Double::isFinite)
        && IntStream.range(0, 3).allMatch(a -> image.extent(a) == 1 || step(image, a) > 0);
  }

  private void compareSpacing(Source second, String name) {
    scaleOf(second, name, "It was taken voxel for voxel. Resample it, or correct its calibration.");
  }

  /** The factors by which a PSF has to be resampled, with a warning; null if it need not be. */
  double[] scaleOf(Source psf, String name) {
    return scaleOf(
        psf,
        name,
        "It was resampled to the image's voxels. If either is wrong, correct that calibration.");
  }

  /** The input's voxel over the other's; null unless both are calibrated, and differently. */
  private double[] scaleOf(Source second, String name, String treatment) {
    if (!isCalibrated(input) || !isCalibrated(second)) {
      return null;
    }
    int[] axes =
        longAxes(second)
            .filter(a -> Spacing.isUsable(input.spacing[a]) && Spacing.isUsable(second.spacing[a]))
            .toArray();
    double[] scale = {1, 1, 1};
    for (int axis : axes) {
      double ratio =
          Lengths.factor(second.unit, input.unit) * second.spacing[axis] / input.spacing[axis];
      scale[axis] = Math.abs(ratio - 1) > SAME_SIZE_SHARE ? 1 / ratio : 1;
    }
    if (Arrays.stream(scale).allMatch(factor -> factor == 1)) {
      return null;
    }
    warn.accept(
        name
            + " has a spacing of "
            + spacingOf(second, axes)
            + ", and the image one of "
            + spacingOf(input, axes)
            + ". "
            + treatment);
    return scale;
  }

  private void compareOrigins(Source second, String name) {
    if (input.corner == null
        || second.corner == null
        || isCalibrated(input) != isCalibrated(second)) {
      return;
    }
    double factor = Lengths.factor(second.unit, input.unit);
    if (longAxes(second)
        .anyMatch(
            a ->
                Math.abs(factor * second.corner[a] - input.corner[a])
                    > SAME_PLACE_VOXELS * input.spacing[a])) {
      warn.accept(
          name
              + " has another origin than the image, so it may show another place. It was taken"
              + " voxel for voxel. Check that the two belong together, or correct its origin.");
    }
  }

  /** The spacing of any other axis means nothing. */
  private IntStream longAxes(Source second) {
    return IntStream.range(0, 3).filter(a -> input.extent(a) > 1 && second.extent(a) > 1);
  }

  private static boolean isCalibrated(Source image) {
    return image.unit != null && !image.unit.matches("\\s*|pixels?");
  }

  private static String spacingOf(Source image, int[] axes) {
    return IntStream.of(axes)
        .mapToObj(axis -> Numbers.rounded(image.spacing[axis], 4))
        .collect(Collectors.joining(" x ", "", " " + image.unit));
  }
}
