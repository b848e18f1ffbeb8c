package plateau.denoise.fourier;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Rows;

/**
 * Between the transform Z of a + ib and those of the real sequences a and b. With m = n − k:
 *
 * <pre>2Aₖ = Zₖ + Z̄ₘ,   2iBₖ = Zₖ − Z̄ₘ</pre>
 *
 * <p>A and B are stored transposed, each sequence in a row of its own, up to k = n/2.
 */
final class RealPair {
  private final float[][] re;
  private final float[][] im;

  /** The rows that hold 2 Re A, 2 Im A, 2 Re B and −2 Im B, by k. */
  private final float[][][] parts;

  RealPair(float[][] re, float[][] im) {
    this.re = re;
    this.im = im;
    this.parts = new float[4][re.length / 2 + 1][];
  }

  void separate(Strip first, Strip second, Grid real, Grid imaginary) {
    findParts();
    for (int k = 0; k < parts[0].length; k++) {
      if (isOwnMirror(k)) {
        Rows.affine(re[k], 2, 0);
        Rows.affine(im[k], 2, 0);
      } else {
        Fft.sumAndDifference(re[k], re[re.length - k]);
        Fft.sumAndDifference(im[k], im[im.length - k]);
      }
    }
    toRows(parts[0], 0.5f, first.rowsOf(real));
    toRows(parts[1], 0.5f, first.rowsOf(imaginary));
    toRows(parts[2], 0.5f, second.rowsOf(real));
    toRows(parts[3], -0.5f, second.rowsOf(imaginary));
  }

  void join(Strip first, Strip second, Grid real, Grid imaginary) {
    findParts();
    toColumns(first.rowsOf(real), 1, parts[0]);
    toColumns(first.rowsOf(imaginary), 1, parts[1]);
    toColumns(second.rowsOf(real), 1, parts[2]);
    toColumns(second.rowsOf(imaginary), -1, parts[3]);
    for (int k = 0; k < parts[0].length; k++) {
      if (!isOwnMirror(k)) {
        Fft.sumAndDifference(re[k], re[re.length - k]);
        Fft.sumAndDifference(im[k], im[im.length - k]);
      }
    }
  }

  /** Such a frequency has no imaginary part. */
  private boolean isOwnMirror(int k) {
    return k == 0 || 2 * k == re.length;
  }

  private void findParts() {
    float[] zeros = new float[re[0].length];
    for (int k = 0; k < parts[0].length; k++) {
      parts[0][k] = re[k];
      parts[1][k] = isOwnMirror(k) ? zeros : im[im.length - k];
      parts[2][k] = im[k];
      parts[3][k] = isOwnMirror(k) ? zeros : re[re.length - k];
    }
  }

  /** Four at a time, since finding and checking a column costs more than moving a value. */
  private static void toRows(float[][] columns, float factor, float[][] rows) {
    int at = 0;
    for (; at + 4 <= rows.length; at += 4) {
      float[] a = rows[at];
      float[] b = rows[at + 1];
      float[] c = rows[at + 2];
      float[] d = rows[at + 3];
      for (int k = 0; k < columns.length; k++) {
        float[] column = columns[k];
        a[k] = factor * column[at];
        b[k] = factor * column[at + 1];
        c[k] = factor * column[at + 2];
        d[k] = factor * column[at + 3];
      }
    }
    for (; at < rows.length; at++) {
      for (int k = 0; k < columns.length; k++) {
        rows[at][k] = factor * columns[k][at];
      }
    }
  }

  private static void toColumns(float[][] rows, float factor, float[][] columns) {
    int at = 0;
    for (; at + 4 <= rows.length; at += 4) {
      float[] a = rows[at];
      float[] b = rows[at + 1];
      float[] c = rows[at + 2];
      float[] d = rows[at + 3];
      for (int k = 0; k < columns.length; k++) {
        float[] column = columns[k];
        column[at] = factor * a[k];
        column[at + 1] = factor * b[k];
        column[at + 2] = factor * c[k];
        column[at + 3] = factor * d[k];
      }
    }
    for (int k = 0; k < columns.length; k++) {
      for (int n = at; n < rows.length; n++) {
        columns[k][n] = factor * rows[n][k];
      }
      Arrays.fill(columns[k], rows.length, columns[k].length, 0);
    }
  }
}
