package plateau.noise;

import java.util.Arrays;
import plateau.grid.Internal;

/**
 * The orthonormal 8 × 8 DCT-II of many blocks at once, Xₖ = √(2/8) cₖ Σⱼ xⱼ cos(π(2j + 1)k/16)
 * along each axis, with c₀ = 1/√2 and else 1.
 *
 * <p>Array 8j + i holds pixel (i, j) of every block, so each step is a loop over two arrays, which
 * the JIT vectorises. Each step is a reflection and its own inverse. The factorisation has the
 * shape of Loeffler, Ligtenberg and Moschytz's (1989).
 */
@Internal
public final class CosineTransform {
  /** Chosen: the usual block of BM3D. The factorisation is for this size only. */
  public static final int SIDE = 8;

  public static final int AREA = SIDE * SIDE;

  /** The frequency that ends up at each position along an axis. */
  private static final int[] FREQUENCY = {0, 4, 6, 2, 5, 7, 3, 1};

  /** Two positions, and the angle of their reflection in units of π/16. */
  private static final int[][] STEPS = {
    {0, 7, 4}, {1, 6, 4}, {2, 5, 4}, {3, 4, 4}, {0, 3, 4}, {1, 2, 4}, {0, 1, 4}, {3, 2, 2},
    {7, 4, 1}, {6, 5, 3}, {7, 6, 4}, {4, 5, 4}, {6, 4, 4}
  };

  private static final float[] COSINES = new float[SIDE + 1];

  private static final double[][] BASIS = new double[SIDE][SIDE];

  static {
    for (int n = 0; n <= SIDE; n++) {
      COSINES[n] = (float) StrictMath.cos(Math.PI * n / 16);
    }
    for (int n = 0; n < AREA; n++) {
      BASIS[n / SIDE][n % SIDE] = basis(FREQUENCY[n / SIDE], n % SIDE);
    }
  }

  private CosineTransform() {}

  /** Transforms in place, or undoes that. */
  public static void apply(float[][] blocks, boolean inverse) {
    for (int line = 0; line < 2 * SIDE; line++) {
      int first = line < SIDE ? line * SIDE : line - SIDE;
      int stride = line < SIDE ? 1 : SIDE;
      for (int n = 0; n < STEPS.length; n++) {
        int[] step = STEPS[inverse ? STEPS.length - 1 - n : n];
        reflect(
            blocks[first + stride * step[0]],
            blocks[first + stride * step[1]],
            COSINES[step[2]],
            COSINES[SIDE - step[2]] / COSINES[step[2]]);
      }
    }
  }

  /**
   * (a, b) ← (a cos + b sin, a sin − b cos). It is written with the tangent, because the JIT does
   * not vectorise the form with four products, which is then eight times as slow.
   */
  private static void reflect(float[] a, float[] b, float cos, float tan) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float y = b[i];
      a[i] = cos * (x + tan * y);
      b[i] = cos * (tan * x - y);
    }
  }

  /** The frequency, from 0 to 7, at a position along an axis. */
  public static int frequency(int position) {
    return FREQUENCY[position];
  }

  /**
   * The variance at each position along an axis, for unit noise with the correlation ρ^(d²) at a
   * distance d.
   */
  public static double[] spectrum(double rho) {
    return Arrays.stream(BASIS).mapToDouble(vector -> variance(vector, rho)).toArray();
  }

  /** The variance of a weighted sum of such noise along an axis. */
  public static double variance(double[] weights, double rho) {
    double[] shared = new double[weights.length];
    Arrays.setAll(shared, d -> StrictMath.pow(rho, d * d));
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j < weights.length; j++) {
        variance += weights[i] * weights[j] * shared[Math.abs(i - j)];
      }
    }
    return variance;
  }

  private static double basis(int k, int j) {
    return Math.sqrt((k == 0 ? 1.0 : 2.0) / SIDE)
        * StrictMath.cos(Math.PI * (2 * j + 1) * k / (2 * SIDE));
  }
}
