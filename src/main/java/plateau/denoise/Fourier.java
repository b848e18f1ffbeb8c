package plateau.denoise;

import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * A complex grid and its discrete Fourier transform, Xₖ = Σⱼ xⱼ exp(∓2πi jk/n) along each axis, for
 * sizes n with no prime factor above 5.
 *
 * <p>It is Stockham's autosort algorithm with whole rows as its elements, so every butterfly is a
 * vectorised loop. X is transformed after exchanging it with Y, and a spectrum stays exchanged.
 */
final class Fourier {
  private static final int[] RADICES = {2, 3, 5};

  Grid real;
  Grid imaginary;

  /** Takes over a grid as the real part. */
  Fourier(Grid real, Workers workers) {
    this.real = real;
    this.imaginary = real.blank(workers);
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
  void multiply(Fourier other, int sign, Workers workers) {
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
    Grid[] to = {real.blank(workers), real.blank(workers)};
    int length = 1;
    for (int radix : RADICES) {
      for (; n / length % radix == 0; length *= radix) {
        pass(from, to, axis, radix, length, sign, workers);
        Grid[] spare = from;
        from = to;
        to = spare;
      }
    }
    real = from[0];
    imaginary = from[1];
  }

  /** Joins {@code radix} transforms of a length into one, for each output row at a time. */
  private static void pass(
      Grid[] from, Grid[] to, int axis, int radix, int length, int sign, Workers workers) {
    int height = from[0].height();
    int n = from[0].extent(axis);
    int stride = axis == 1 ? 1 : height;
    int joined = length * radix;
    float[] cos = new float[joined];
    float[] sin = new float[joined];
    for (int k = 0; k < joined; k++) {
      cos[k] = (float) Math.cos(2 * Math.PI * k / joined);
      sin[k] = (float) (sign * Math.sin(2 * Math.PI * k / joined));
    }
    workers.forEachRow(
        from[0].rowCount(),
        r -> {
          int position = axis == 1 ? r % height : r / height;
          int first = r + (position / joined * length + position % length - position) * stride;
          float[] re = to[0].row(r);
          float[] im = to[1].row(r);
          System.arraycopy(from[0].row(first), 0, re, 0, re.length);
          System.arraycopy(from[1].row(first), 0, im, 0, im.length);
          for (int term = 1; term < radix; term++) {
            int source = first + term * (n / radix) * stride;
            int k = term * (position % joined) % joined;
            addTurned(re, im, from[0].row(source), from[1].row(source), cos[k], sin[k]);
          }
        });
  }

  private static void addTurned(
      float[] re, float[] im, float[] a, float[] b, float cos, float sin) {
    for (int i = 0; i < re.length; i++) {
      float x = a[i];
      float y = b[i];
      re[i] += cos * x - sin * y;
      im[i] += sin * x + cos * y;
    }
  }

  private static Grid transposed(Grid grid, Workers workers) {
    Grid out = Grid.zeros(grid.height(), grid.width(), grid.depth(), grid.spacing(), workers);
    workers.forEachRow(
        out.rowCount(),
        r -> {
          float[] row = out.row(r);
          int x = r % grid.width();
          int z = r / grid.width();
          for (int y = 0; y < row.length; y++) {
            row[y] = grid.get(x, y, z);
          }
        });
    return out;
  }
}
