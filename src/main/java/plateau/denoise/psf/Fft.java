package plateau.denoise.psf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * A complex grid and its discrete Fft transform, Xₖ = Σⱼ xⱼ exp(∓2πi jk/n) along each axis, for
 * sizes n with no prime factor above 5.
 *
 * <p>It is Stockham's autosort algorithm with whole rows as its elements, so every butterfly is a
 * vectorised loop. To transform along X, the grid is transposed. The spectrum stays transposed, and
 * the inverse transform undoes that.
 */
final class Fft {
  /** Chosen: sizes made of these factors lie close together, so little padding is needed. */
  private static final int[] RADICES = {2, 3, 5};

  /** The twiddle factors' cosines and sines, by the transform's length times its sign. */
  private static final Map<Integer, float[][]> TWIDDLES = new ConcurrentHashMap<>();

  /**
   * Rows that are transposed together. Chosen: each cache line of the output then gets several
   * values at once.
   */
  private static final int BAND = 8;

  Grid real;
  Grid imaginary;

  /** Grids to reuse as output, since one deblurring takes thousands of transforms. */
  private final List<Grid> spare = new ArrayList<>();

  /** Takes over a grid as the real part. */
  Fft(Grid real, Workers workers) {
    this.real = real;
    this.imaginary = real.blank(workers);
  }

  /** Takes over another real part of the same size, and keeps the rest of its storage. */
  void load(Grid values) {
    real = values;
    for (int r = 0; r < imaginary.rowCount(); r++) {
      Arrays.fill(imaginary.row(r), 0);
    }
  }

  private Grid spareGrid(int width, int height, Workers workers) {
    for (int n = 0; n < spare.size(); n++) {
      if (spare.get(n).width() == width) {
        return spare.remove(n);
      }
    }
    return Grid.zeros(width, height, real.depth(), real.spacing(), workers);
  }

  /** The smallest size that can be transformed and is at least n. */
  static int sizeFor(int n) {
    int rest = n;
    for (int radix : RADICES) {
      while (rest % radix == 0) {
        rest /= radix;
      }
    }
    return rest == 1 ? n : sizeFor(n + 1);
  }

  /** Transforms along all axes, with sign −1 forwards and +1 back. There is no scaling. */
  void transform(int sign, Workers workers) {
    along(2, sign, workers);
    along(1, sign, workers);
    real = transposed(real, workers);
    imaginary = transposed(imaginary, workers);
    along(1, sign, workers);
  }

  /** Multiplies by another spectrum, or with sign −1 by its conjugate. */
  void multiply(Fft other, int sign, Workers workers) {
    workers.forEachRow(
        real.rowCount(),
        r -> {
          float[] re = real.row(r);
          float[] im = imaginary.row(r);
          float[] before = re.clone();
          Rows.multiply(re, other.real.row(r));
          Rows.addProduct(re, -sign, im, other.imaginary.row(r));
          Rows.multiply(im, other.real.row(r));
          Rows.addProduct(im, sign, before, other.imaginary.row(r));
        });
  }

  private void along(int axis, int sign, Workers workers) {
    int n = real.extent(axis);
    if (n == 1) {
      return;
    }
    Grid[] from = {real, imaginary};
    Grid[] to = {
      spareGrid(real.width(), real.height(), workers),
      spareGrid(real.width(), real.height(), workers)
    };
    int length = 1;
    for (int radix : RADICES) {
      for (; n / length % radix == 0; length *= radix) {
        pass(from, to, axis, radix, length, sign, workers);
        Grid[] read = from;
        from = to;
        to = read;
      }
    }
    real = from[0];
    imaginary = from[1];
    Collections.addAll(spare, to);
  }

  /**
   * One stage of butterflies: joins {@code radix} transforms of a length into one, by output row.
   */
  private static void pass(
      Grid[] from, Grid[] to, int axis, int radix, int length, int sign, Workers workers) {
    int height = from[0].height();
    int n = from[0].extent(axis);
    int stride = axis == 1 ? 1 : height;
    int joined = length * radix;
    float[][] twiddles = TWIDDLES.computeIfAbsent(sign * joined, Fft::twiddles);
    float[] cos = twiddles[0];
    float[] sin = twiddles[1];
    workers.forEachRow(
        from[0].rowCount(),
        r -> {
          int position = axis == 1 ? r % height : r / height;
          int first = r + (position / joined * length + position % length - position) * stride;
          float[] re = to[0].row(r);
          float[] im = to[1].row(r);

          for (int term = 1; term < radix; term++) {
            int source = first + term * (n / radix) * stride;
            int k = term * (position % joined) % joined;
            float[] x = from[0].row(source);
            float[] y = from[1].row(source);
            addRotated(re, term == 1 ? from[0].row(first) : re, cos[k], x, -sin[k], y);
            addRotated(im, term == 1 ? from[1].row(first) : im, sin[k], x, cos[k], y);
          }
        });
  }

  private static void addRotated(
      float[] out, float[] start, float a, float[] x, float b, float[] y) {
    for (int i = 0; i < out.length; i++) {
      out[i] = start[i] + (a * x[i] + b * y[i]);
    }
  }

  /** Exchanges X and Y. The given grid becomes a spare. */
  private Grid transposed(Grid grid, Workers workers) {
    Grid out = spareGrid(grid.height(), grid.width(), workers);
    int bands = (grid.height() + BAND - 1) / BAND;
    workers.forEachRow(
        bands * grid.depth(),
        band -> {
          int z = band / bands;
          int from = band % bands * BAND;
          float[][] rows = new float[Math.min(BAND, grid.height() - from)][];
          Arrays.setAll(rows, n -> grid.row(from + n, z));
          for (int x = 0; x < grid.width(); x++) {
            float[] column = out.row(x, z);
            for (int n = 0; n < rows.length; n++) {
              column[from + n] = rows[n][x];
            }
          }
        });
    spare.add(grid);
    return out;
  }

  private static float[][] twiddles(int signedLength) {
    int length = Math.abs(signedLength);
    float[][] twiddles = new float[2][length];
    for (int k = 0; k < length; k++) {
      twiddles[0][k] = (float) Math.cos(2 * Math.PI * k / length);
      twiddles[1][k] = (float) (Integer.signum(signedLength) * Math.sin(2 * Math.PI * k / length));
    }
    return twiddles;
  }
}
