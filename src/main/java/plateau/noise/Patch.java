package plateau.noise;

import java.util.ArrayList;
import java.util.List;
import plateau.grid.Grid;

/**
 * The statistics of a small square of one slice.
 *
 * <p>Noise is measured with the product of second differences along X and Y, which passes no ramp
 * and little of any edge. Spreading its taps by a stride sees past noise that neighbours share.
 */
final class Patch {
  static final int MAX_STRIDE = 4;
  private static final int SIDE = 14;
  private static final int CELLS = 3;

  /** Fewer zero responses than this and there is noise; an edge alone leaves more. */
  private static final double SILENT_SHARE = 0.6;

  final double mean;

  private final Grid tile;
  private final int left;
  private final int top;
  private final int width;
  private final int height;
  private final int z;
  private final double[] energies = new double[MAX_STRIDE + 1];

  private Patch(Grid tile, int left, int top, int width, int height, int z) {
    this.tile = tile;
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
    this.z = z;
    this.mean = average((x, y) -> tile.get(x, y, z));
    for (int stride = 1; stride <= MAX_STRIDE; stride++) {
      energies[stride] = energy(stride, stride);
    }
  }

  /** The patches of a tile that have noise and touch no missing pixel. */
  static List<Patch> of(Grid tile) {
    List<Patch> patches = new ArrayList<>();
    int innerWidth = tile.width() - 2 * MAX_STRIDE;
    int innerHeight = tile.height() - 2 * MAX_STRIDE;
    if (Math.min(innerWidth, innerHeight) < 2 * CELLS) {
      return patches;
    }
    int columns = Math.max(1, (innerWidth + SIDE / 2) / SIDE);
    int rows = Math.max(1, (innerHeight + SIDE / 2) / SIDE);
    int width = innerWidth / columns;
    int height = innerHeight / rows;
    for (int n = 0; n < columns * rows * tile.depth(); n++) {
      int x = MAX_STRIDE + n % columns * width;
      int y = MAX_STRIDE + n / columns % rows * height;
      Patch patch = new Patch(tile, x, y, width, height, n / (columns * rows));
      if (patch.isUsable()) {
        patches.add(patch);
      }
    }
    return patches;
  }

  private boolean isUsable() {
    double total = 0;
    for (double energy : energies) {
      total += energy;
    }
    return Double.isFinite(total)
        && average((x, y) -> response(tile, x, y, z, 1, 1) == 0 ? 1 : 0) < SILENT_SHARE;
  }

  /** The mean squared response; for white noise, its variance at any stride. */
  double energy(int stride) {
    return energies[stride];
  }

  double energy(int strideX, int strideY) {
    double sum = 0;
    for (int y = top; y < top + height; y++) {
      for (int x = left; x < left + width; x++) {
        double response = response(tile, x, y, z, strideX, strideY);
        sum += response * response;
      }
    }
    return sum / (width * height);
  }

  /** The correlation of the finest response with that of the next slice; NaN in the last. */
  double correlationWithNextSlice() {
    return z + 1 < tile.depth() ? correlationWith(tile, z + 1) : Double.NaN;
  }

  double correlationWith(Grid other, int slice) {
    double product =
        average((x, y) -> response(tile, x, y, z, 1, 1) * response(other, x, y, slice, 1, 1));
    double otherEnergy = average((x, y) -> square(response(other, x, y, slice, 1, 1)));
    return product / Math.sqrt(energies[1] * otherEnergy);
  }

  int slice() {
    return z;
  }

  /** The variance of the means of a few cells: structure that the responses hardly share. */
  double structure() {
    double[] sums = new double[CELLS * CELLS];
    int[] counts = new int[CELLS * CELLS];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int cell = y * CELLS / height * CELLS + x * CELLS / width;
        sums[cell] += tile.get(left + x, top + y, z) - mean;
        counts[cell]++;
      }
    }
    double squares = 0;
    for (int cell = 0; cell < sums.length; cell++) {
      squares += square(sums[cell] / counts[cell]);
    }
    return squares / sums.length;
  }

  /** The share of pixels that have one of two values. */
  double shareAt(float min, float max) {
    return average((x, y) -> tile.get(x, y, z) == min || tile.get(x, y, z) == max ? 1 : 0);
  }

  /** The mean of (pixel − mean) to a power. */
  double moment(int power) {
    return average((x, y) -> Math.pow(tile.get(x, y, z) - mean, power));
  }

  private static double response(Grid grid, int x, int y, int z, int strideX, int strideY) {
    return (second(grid.row(y - strideY, z), x, strideX)
            - 2 * second(grid.row(y, z), x, strideX)
            + second(grid.row(y + strideY, z), x, strideX))
        / 6;
  }

  private static double second(float[] row, int x, int stride) {
    return row[x - stride] - 2.0 * row[x] + row[x + stride];
  }

  private static double square(double value) {
    return value * value;
  }

  private double average(PixelFunction function) {
    double sum = 0;
    for (int y = top; y < top + height; y++) {
      for (int x = left; x < left + width; x++) {
        sum += function.at(x, y);
      }
    }
    return sum / (width * height);
  }

  private interface PixelFunction {
    double at(int x, int y);
  }
}
