package plateau.noise;

import java.util.ArrayList;
import java.util.List;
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
    this.mean = meanPower(0, 1);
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
      if (slice[row][column].isActive()
          && slice[r][column].isActive()
          && slice[row][c].isActive()
          && slice[r][c].isActive()) {
        return true;
      }
    }
    return false;
  }

  /** The index before or after another; at either end, the only neighbour that there is. */
  private static int beside(int index, boolean before, int count) {
    return index == count - 1 || (before && index > 0) ? Math.max(0, index - 1) : index + 1;
  }

  private boolean isActive() {
    return nonzeroShare > SPARSE;
  }

  private boolean isUsable() {
    double sum = structure;
    for (double energy : energies) {
      sum += energy;
    }
    return Double.isFinite(sum);
  }

  /**
   * The share of responses that are not zero. It is 0 if all of one cell are zero, which noise does
   * not cause.
   */
  private double nonzeroShare() {
    double[] responses = responses(tile, z);
    int all = 0;
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
      int from = cellStart(cell % CELLS, width);
      int to = cellStart(cell % CELLS + 1, width);
      int responding = 0;
      for (int y = cellStart(cell / CELLS, height); y < cellStart(cell / CELLS + 1, height); y++) {
        for (int x = from; x < to; x++) {
          responding += responses[y * width + x] == 0 ? 0 : 1;
        }
      }
      if (responding == 0) {
        return 0;
      }
      all += responding;
    }
    return (double) all / responses.length;
  }

  private static int cellStart(int cell, int side) {
    return (cell * side + CELLS - 1) / CELLS;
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
        double response = response(above, row, below, x, strideX);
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
    double[] others = responses(other, slice);
    double product = meanProduct(responses(tile, z), others);
    double otherEnergy = meanProduct(others, others);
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
    double[] responses = responses(tile, z);
    double[] signs = new double[responses.length];
    for (int n = 0; n < signs.length; n++) {
      signs[n] = Math.signum(responses[n]);
    }
    double size = meanProduct(responses, signs);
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
    double squares = 0;
    for (int cell = 0; cell < CELLS * CELLS; cell++) {
      int from = left + cellStart(cell % CELLS, width);
      int to = left + cellStart(cell % CELLS + 1, width);
      double sum = 0;
      int count = 0;
      for (int y = cellStart(cell / CELLS, height); y < cellStart(cell / CELLS + 1, height); y++) {
        float[] row = tile.row(top + y, z);
        for (int x = from; x < to; x++) {
          double value = row[x] - mean;
          if (!Double.isNaN(value)) {
            sum += value;
            count++;
          }
        }
      }
      squares += count == 0 ? Double.POSITIVE_INFINITY : (sum / count) * (sum / count);
    }
    return squares / (CELLS * CELLS);
  }

  /** The share of pixels that have one of two values. */
  double shareAt(float min, float max) {
    int count = 0;
    for (int y = top; y < top + height; y++) {
      float[] row = tile.row(y, z);
      for (int x = left; x < left + width; x++) {
        count += row[x] == min || row[x] == max ? 1 : 0;
      }
    }
    return (double) count / (width * height);
  }

  /** Row after row, with NaN for those that are missing. */
  double[] pixels() {
    double[] pixels = new double[width * height];
    for (int n = 0; n < pixels.length; n++) {
      pixels[n] = tile.get(left + n % width, top + n / width, z);
    }
    return pixels;
  }

  /** The mean of (pixel − mean) to a power from 1 to 3. */
  double moment(int power) {
    return meanPower(mean, power);
  }

  private double meanPower(double origin, int power) {
    double sum = 0;
    int count = 0;
    for (int y = top; y < top + height; y++) {
      float[] row = tile.row(y, z);
      for (int x = left; x < left + width; x++) {
        double value = row[x] - origin;
        if (!Double.isNaN(value)) {
          sum += value * (power > 1 ? value : 1) * (power > 2 ? value : 1);
          count++;
        }
      }
    }
    return sum / count;
  }

  /** At stride 1, row after row, where this patch lies in a slice of any grid. */
  private double[] responses(Grid grid, int slice) {
    double[] responses = new double[width * height];
    for (int y = 0; y < height; y++) {
      float[] above = grid.row(top + y - 1, slice);
      float[] row = grid.row(top + y, slice);
      float[] below = grid.row(top + y + 1, slice);
      for (int x = 0; x < width; x++) {
        responses[y * width + x] = response(above, row, below, left + x, 1);
      }
    }
    return responses;
  }

  private static double response(float[] above, float[] row, float[] below, int x, int stride) {
    return (second(above, x, stride) - 2 * second(row, x, stride) + second(below, x, stride)) / 6;
  }

  private static double second(float[] row, int x, int stride) {
    return row[x - stride] - 2.0 * row[x] + row[x + stride];
  }

  /** Leaves out NaN. */
  private static double meanProduct(double[] a, double[] b) {
    double sum = 0;
    int count = 0;
    for (int n = 0; n < a.length; n++) {
      double product = a[n] * b[n];
      if (!Double.isNaN(product)) {
        sum += product;
        count++;
      }
    }
    return sum / count;
  }
}
