package plateau.denoise.fourier;

import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Workers;

/** A kernel's transfer function, by which a {@link Spectrum} of the same period convolves. */
public final class Transfer {
  /** By strip: the real and the imaginary rows, with the 1/n of the inverse transform. */
  private final float[][][][] strips;

  /**
   * Of a kernel whose pixel {@code origin} is the offset 0. That may lie outside it, which moves
   * the result. What reaches beyond the period wraps around.
   */
  public Transfer(Grid kernel, int[] origin, int[] period, Workers workers) {
    Grid wrapped = Grid.zeros(period[0], period[1], period[2], Spacing.ISOTROPIC, workers);
    double size = (double) wrapped.size();
    for (int r = 0; r < kernel.rowCount(); r++) {
      float[] row =
          wrapped.row(
              Math.floorMod(r % kernel.height() - origin[1], period[1]),
              Math.floorMod(r / kernel.height() - origin[2], period[2]));
      int to = Math.floorMod(-origin[0], period[0]);
      for (float value : kernel.row(r)) {
        row[to] += (float) (value / size);
        to = to + 1 == row.length ? 0 : to + 1;
      }
    }
    this.strips = new Spectrum(period, period[2], workers).of(wrapped, workers);
  }

  /** out ← kernel ∗ in. They may be one grid, and {@code storage} must have room for both. */
  public void convolve(Grid in, Grid out, Spectrum storage, Workers workers) {
    apply(in, out, 1, storage, workers);
  }

  /** The transpose of {@link #convolve}. */
  public void correlate(Grid in, Grid out, Spectrum storage, Workers workers) {
    apply(in, out, -1, storage, workers);
  }

  private void apply(Grid in, Grid out, int sign, Spectrum storage, Workers workers) {
    storage.load(in, workers);
    storage.filter(in.depth(), out.depth(), (n, re, im) -> multiply(n, re, im, sign), workers);
    storage.store(out, workers);
  }

  /** Multiplies a strip by the transfer function, or with sign −1 by its conjugate. */
  private void multiply(int strip, float[][] re, float[][] im, int sign) {
    for (int k = 0; k < re.length; k++) {
      // Exchanging the parts conjugates, up to a factor of i that exchanging them back undoes.
      multiply(
          sign > 0 ? re[k] : im[k],
          sign > 0 ? im[k] : re[k],
          strips[strip][0][k],
          strips[strip][1][k]);
    }
  }

  private static void multiply(float[] re, float[] im, float[] byRe, float[] byIm) {
    for (int i = 0; i < re.length; i++) {
      float x = re[i];
      float y = im[i];
      float c = byRe[i];
      float s = byIm[i];
      re[i] = c * x - s * y;
      im[i] = s * x + c * y;
    }
  }
}
