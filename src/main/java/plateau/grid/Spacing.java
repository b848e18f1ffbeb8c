package plateau.grid;

import java.io.Serializable;
import java.util.Arrays;

/** The size of a voxel along X (axis 0), Y (1) and Z (2), in any one unit. */
public final class Spacing implements Serializable {
  private static final long serialVersionUID = 1L;

  public static final Spacing ISOTROPIC = of(1, 1, 1);

  private final double[] sizes;

  private Spacing(double[] sizes) {
    this.sizes = sizes;
  }

  /** All sizes must be {@link #isUsable usable}. */
  public static Spacing of(double x, double y, double z) {
    double[] sizes = {x, y, z};
    if (!Arrays.stream(sizes).allMatch(Spacing::isUsable)) {
      throw new InputException(
          "The voxel size "
              + Arrays.toString(sizes)
              + " is not positive. Correct the calibration.");
    }
    return new Spacing(sizes);
  }

  public static boolean isUsable(double size) {
    return size > 0 && Double.isFinite(size);
  }

  public double size(int axis) {
    return sizes[axis];
  }

  /** {@link #weight} for X, Y and Z. */
  public float[] weights() {
    return new float[] {1, weight(1), weight(2)};
  }

  /** The spacing of a grid that has one pixel for so many along each axis. */
  public Spacing times(int[] factors) {
    return of(sizes[0] * factors[0], sizes[1] * factors[1], sizes[2] * factors[2]);
  }

  /** The factor on differences along an axis: pixel width over that axis's spacing. */
  public float weight(int axis) {
    return (float) (sizes[0] / sizes[axis]);
  }
}
