package plateau.denoise.psf;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.InputException;
import plateau.grid.Rows;
import plateau.grid.Summary;
import plateau.grid.Workers;

/** Changes of a PSF's scale and size. Its centre is pixel size/2, before and after. */
public final class Kernels {
  /** Points that are averaged over a new pixel, for each old pixel in it. Chosen: ample. */
  private static final int SAMPLES = 4;

  private Kernels() {}

  /** A copy that sums to 1. */
  public static Grid normalised(Grid psf) {
    Summary values = Summary.of(psf, Workers.SERIAL);
    if (values.count() < psf.size() || values.min() < 0 || values.max() <= 0) {
      throw new InputException(
          "The PSF must have light in it and no negative or NaN pixel."
              + " Subtract its background and set what falls below 0 to 0.");
    }
    return divided(psf, sum(psf));
  }

  public static double sum(Grid psf) {
    return Workers.SERIAL.sum(psf.rowCount(), r -> Rows.sum(psf.row(r)));
  }

  public static Grid divided(Grid psf, double divisor) {
    Grid out = psf.copy();
    for (int r = 0; r < out.rowCount(); r++) {
      divide(out.row(r), divisor);
    }
    return out;
  }

  private static void divide(float[] row, double divisor) {
    for (int x = 0; x < row.length; x++) {
      row[x] = (float) (row[x] / divisor);
    }
  }

  /** A copy of another size, which is cut, or filled up with zeros. */
  public static Grid resized(Grid psf, int[] size) {
    Grid out = new Grid(size[0], size[1], size[2], psf.spacing());
    int shift = psf.width() / 2 - size[0] / 2;
    for (int r = 0; r < out.rowCount(); r++) {
      int y = r % size[1] + psf.height() / 2 - size[1] / 2;
      int z = r / size[1] + psf.depth() / 2 - size[2] / 2;
      if (y >= 0 && y < psf.height() && z >= 0 && z < psf.depth()) {
        System.arraycopy(
            psf.row(y, z),
            Math.max(0, shift),
            out.row(r),
            Math.max(0, -shift),
            Math.min(size[0], psf.width()));
      }
    }
    return out;
  }

  /** With its slices in the other order, which are shared. Their number must be odd. */
  public static Grid reversed(Grid psf) {
    float[][] rows = new float[psf.rowCount()][];
    Arrays.setAll(rows, r -> psf.row(r % psf.height(), psf.depth() - 1 - r / psf.height()));
    return Grid.wrap(rows, psf.height(), psf.spacing());
  }

  /**
   * The PSF on pixels that are so many times as large along each axis, in any unit. It reaches no
   * further than an image of a size.
   */
  public static Grid resampled(Grid psf, double[] factors, int[] imageSize) {
    Grid result = psf;
    for (int axis = 0; axis < 3; axis++) {
      if (factors[axis] != 1 && psf.extent(axis) > 1) {
        result = along(result, axis, weights(psf.extent(axis), factors[axis], imageSize[axis]));
      }
    }
    return result.map(value -> Math.max(0, value), Workers.SERIAL);
  }

  /**
   * By new pixel and old: cubic interpolation, averaged over as much of a larger pixel as the old
   * one's own width has not already blurred.
   */
  private static double[][] weights(int count, double factor, int farthest) {
    int centre = count / 2;
    int reach = (int) Math.min(farthest, (centre + 0.5) / factor);
    double width = Math.min(count, Math.sqrt(Math.max(0, factor * factor - 1)));
    int samples = 1 + (int) (SAMPLES * width);
    double[][] weights = new double[2 * reach + 1][count];
    for (int n = 0; n < weights.length * samples; n++) {
      int pixel = n / samples;
      double at = centre + (pixel - reach) * factor + width * ((n % samples + 0.5) / samples - 0.5);
      for (int old = Math.max(0, (int) at - 2); old < Math.min(count, at + 2); old++) {
        weights[pixel][old] += catmullRom(Math.abs(at - old)) / samples;
      }
    }
    return weights;
  }

  private static double catmullRom(double d) {
    return d < 1 ? 1 + d * d * (1.5 * d - 2.5) : d < 2 ? -0.5 * (d - 1) * (d - 2) * (d - 2) : 0;
  }

  private static Grid along(Grid psf, int axis, double[][] weights) {
    int[] size = psf.box().extents();
    size[axis] = weights.length;
    Grid out = new Grid(size[0], size[1], size[2], psf.spacing());
    int[] at = new int[3];
    for (int r = 0; r < out.rowCount(); r++) {
      for (int x = 0; x < size[0]; x++) {
        at[0] = x;
        at[1] = r % size[1];
        at[2] = r / size[1];
        double[] shares = weights[at[axis]];
        double sum = 0;
        for (at[axis] = 0; at[axis] < shares.length; at[axis]++) {
          sum += shares[at[axis]] == 0 ? 0 : shares[at[axis]] * psf.get(at[0], at[1], at[2]);
        }
        out.row(r)[x] = (float) sum;
      }
    }
    return out;
  }
}
