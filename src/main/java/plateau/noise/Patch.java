package plateau.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import plateau.grid.Grid;

/**
 * The statistics of a small square of one slice. Its energy at a stride s, in pixels, is
 *
 * <pre>mean((Dₓ Dᵧ f / 6)²),   D f = f(x − s) − 2 f(x) + f(x + s)</pre>
 *
 * <p>in intensity units squared. Dₓ Dᵧ f / 6 is called the response. It has the variance of white
 * noise, is zero on a ramp, and is small at most edges. A wider stride also measures noise that
 * adjacent pixels share.
 *
 * <p>Source, for s = 1: Immerkær, Comput. Vis. Image Underst. 64 (1996).
 */
final class Patch {
  /**
   * Chosen: wide enough for the energy of correlated noise to level off; wider strides pick up more
   * of the image.
   */
  static final int MAX_STRIDE = 4;

  /**
   * The nominal side, in pixels. Chosen: small enough to fit between objects, and four fill a tile
   * of 64 pixels inside its margins.
   */
  static final int SIDE = 14;

  /**
   * The cells along each side, whose means give the {@link #structure}. Chosen: the fewest that
   * show both a slope and a spot in the middle.
   */
  static final int CELLS = 3;

  /**
   * The share of responses that must not be NaN. Chosen: each needs nine pixels, so this allows
   * about a sixth of the pixels to be missing at random.
   */
  private static final double FEWEST_RESPONSES = 0.15;

  /**
   * The {@link #nonzeroShare} above which a patch is active: it holds a few photons, or crowded
   * edges. Chosen: low enough to keep dim photon noise.
   */
  private static final double SPARSE = 0.4;

  /**
   * The {@link #nonzeroShare} above which a patch counts as noisy whatever its neighbours are.
   * Fitted: to lie above the soft edges of noise-free drawings, which AutomaticTest has.
   */
  private static final double DENSE = 0.88;

  final double mean;

  private final Grid tile;
  private final int left;
  private final int top;
  private final int width;
  private final int height;
  private final int z;
  private final double nonzeroShare;
  private final double structure;
  private final double[] energies = new double[MAX_STRIDE + 1];

  private Patch(Grid tile, int left, int top, int width, int height, int z) {
    this.tile = tile;
    this.left = left;
    this.top = top;
    this.width = width;
    this.height = height;
    this.z = z;
    this.mean = average((x, y) -> tile.get(x, y, z));
    this.nonzeroShare = nonzeroShare();
    this.structure = varianceOfCells();
    for (int stride = 1; stride <= MAX_STRIDE; stride++) {
      energies[stride] = energy(stride, stride);
    }
  }

  /** The patches of a tile that have noise, and few missing pixels. */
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
    for (int z = 0; z < tile.depth(); z++) {
      Patch[][] slice = new Patch[rows][columns];
      for (int n = 0; n < rows * columns; n++) {
        int x = MAX_STRIDE + n % columns * width;
        int y = MAX_STRIDE + n / columns * height;
        slice[n / columns][n % columns] = new Patch(tile, x, y, width, height, z);
      }
      for (int n = 0; n < rows * columns; n++) {
        Patch patch = slice[n / columns][n % columns];
        if (patch.isUsable()
            && (patch.nonzeroShare > DENSE || isInActiveSquare(slice, n / columns, n % columns))) {
          patches.add(patch);
        }
      }
    }
    return patches;
  }

  /**
   * Whether a patch is one of 2 × 2 active patches. The edges of a drawing can fill one patch, but
   * not four.
   */
  private static boolean isInActiveSquare(Patch[][] slice, int row, int column) {
    for (int corner = 0; corner < 4; corner++) {
      int r = beside(row, corner < 2, slice.length);
      int c = beside(column, corner % 2 == 0, slice[0].length);
      if (Stream.of(slice[row][column], slice[r][column], slice[row][c], slice[r][c])
          .allMatch(patch -> patch.nonzeroShare > SPARSE)) {
        return true;
      }
    }
    return false;
  }

  /** The index before or after another; at either end, the only neighbour that there is. */
  private static int beside(int index, boolean before, int count) {
    return index == count - 1 || (before && index > 0) ? Math.max(0, index - 1) : index + 1;
  }

  private boolean isUsable() {
    return Arrays.stream(energies).allMatch(Double::isFinite) && Double.isFinite(structure);
  }

  /**
   * The share of responses that are not zero. It is 0 if all of one cell are zero, which noise does
   * not cause.
   */
  private double nonzeroShare() {
    int[] responding = new int[CELLS * CELLS];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        responding[cell(x, y)] += response(tile, left + x, top + y, z, 1, 1) == 0 ? 0 : 1;
      }
    }
    return Arrays.stream(responding).allMatch(count -> count > 0)
        ? (double) Arrays.stream(responding).sum() / (width * height)
        : 0;
  }

  private int cell(int x, int y) {
    return y * CELLS / height * CELLS + x * CELLS / width;
  }

  /** The mean squared response; for white noise, its variance at any stride. */
  double energy(int stride) {
    return energies[stride];
  }

  /** NaN if missing pixels leave too few responses. */
  double energy(int strideX, int strideY) {
    double sum = 0;
    int count = 0;
    for (int y = top; y < top + height; y++) {
      float[] above = tile.row(y - strideY, z);
      float[] row = tile.row(y, z);
      float[] below = tile.row(y + strideY, z);
      for (int x = left; x < left + width; x++) {
        double response =
            (second(above, x, strideX) - 2 * second(row, x, strideX) + second(below, x, strideX))
                / 6;
        if (!Double.isNaN(response)) {
          sum += response * response;
          count++;
        }
      }
    }
    return count < FEWEST_RESPONSES * width * height ? Double.NaN : sum / count;
  }

  /** The correlation of the responses at stride 1 with those of the next slice; NaN in the last. */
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

  /**
   * The mean squared response over π/2 × the squared mean absolute response. Like a kurtosis, it
   * measures heavy tails: it is 1 for normal noise, and far more at a spot.
   */
  double peakedness() {
    double size = average((x, y) -> Math.abs(response(tile, x, y, z, 1, 1)));
    return energies[1] / (Math.PI / 2 * size * size);
  }

  /**
   * The variance of the cells' means. It measures coarse structure and is nearly independent of the
   * responses, so selecting patches by it does not bias their energy.
   */
  double structure() {
    return structure;
  }

  private double varianceOfCells() {
    double[] sums = new double[CELLS * CELLS];
    int[] counts = new int[CELLS * CELLS];
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        int cell = cell(x, y);
        double value = tile.get(left + x, top + y, z) - mean;
        if (!Double.isNaN(value)) {
          sums[cell] += value;
          counts[cell]++;
        }
      }
    }
    double squares = 0;
    for (int cell = 0; cell < sums.length; cell++) {
      squares += counts[cell] == 0 ? Double.POSITIVE_INFINITY : square(sums[cell] / counts[cell]);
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

  /** The mean of a function over the patch, leaving out NaN. */
  private double average(PixelFunction function) {
    double sum = 0;
    int count = 0;
    for (int y = top; y < top + height; y++) {
      for (int x = left; x < left + width; x++) {
        double value = function.at(x, y);
        if (!Double.isNaN(value)) {
          sum += value;
          count++;
        }
      }
    }
    return sum / count;
  }

  private interface PixelFunction {
    double at(int x, int y);
  }
}
