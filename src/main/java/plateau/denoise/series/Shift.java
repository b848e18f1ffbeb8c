package plateau.denoise.series;

import java.util.Arrays;
import plateau.grid.RowSum;

/** Moves a plane by up to half a pixel along X and Y, with Lanczos' windowed sinc. */
final class Shift {
  /** The margin that it uses up. Chosen: noise stays nearly white, as the filters assume. */
  static final int REACH = 4;

  private Shift() {}

  /**
   * Fills rows with the source's values at (left + x + dx, top + y + dy).
   *
   * @param source rows with a margin of {@link #REACH} around what is read
   * @param by dx and dy
   */
  static void read(float[][] source, int left, int top, double[] by, float[][] rows) {
    int width = rows[0].length;
    if (by[0] == 0 && by[1] == 0) {
      for (int y = 0; y < rows.length; y++) {
        System.arraycopy(source[top + y], left, rows[y], 0, width);
      }
      return;
    }
    float[] alongX = taps(by[0]);
    float[] alongY = taps(by[1]);
    float[] line = new float[source[0].length];
    float[][] moved = new float[alongX.length][width];
    RowSum sum = new RowSum();
    for (int y = 0; y < rows.length; y++) {
      Arrays.fill(line, 0);
      sum.into(line);
      for (int n = 0; n < alongY.length; n++) {
        sum.add(alongY[n], source[top + y + n - REACH]);
      }
      sum.flush();
      Arrays.fill(rows[y], 0);
      sum.into(rows[y]);
      for (int n = 0; n < alongX.length; n++) {
        System.arraycopy(line, left + n - REACH, moved[n], 0, width);
        sum.add(alongX[n], moved[n]);
      }
      sum.flush();
    }
  }

  /** They add up to 1, so that the brightness stays. */
  private static float[] taps(double by) {
    double[] weights = new double[2 * REACH + 1];
    Arrays.setAll(weights, n -> sinc(n - REACH - by) * sinc((n - REACH - by) / (REACH + 0.5)));
    double total = Arrays.stream(weights).sum();
    float[] taps = new float[weights.length];
    for (int n = 0; n < taps.length; n++) {
      taps[n] = (float) (weights[n] / total);
    }
    return taps;
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
  }
}
