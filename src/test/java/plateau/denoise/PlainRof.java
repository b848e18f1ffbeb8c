package plateau.denoise;

import static plateau.Fixtures.values;

import java.util.Arrays;
import plateau.grid.Grid;

/**
 * Beck and Teboulle's fast projected gradient on the dual, in doubles: slow, and not our method.
 */
public final class PlainRof {
  private final double[] f;
  private final double w;
  private final int[] strides;
  private final double[] weights = new double[3];
  private final boolean[][] linked;

  private PlainRof(Grid image, double w) {
    this.f = values(image);
    this.w = w;
    this.strides = new int[] {1, image.width(), image.width() * image.height()};
    this.linked = new boolean[image.dimensions()][f.length];
    for (int a = 0; a < linked.length; a++) {
      weights[a] = image.spacing().size(0) / image.spacing().size(a);
      for (int i = 0; i < f.length; i++) {
        linked[a][i] =
            i / strides[a] % image.extent(a) < image.extent(a) - 1
                && !Double.isNaN(f[i] + f[i + strides[a]]);
      }
    }
  }

  public static double[] solve(Grid image, double w, int iterations) {
    return new PlainRof(image, w).run(iterations);
  }

  private double[] run(int iterations) {
    double[][] p = new double[linked.length][f.length];
    double[][] ahead = new double[linked.length][f.length];
    double[] u = new double[f.length];
    double step = 1 / (4 * w * Arrays.stream(weights).map(c -> c * c).sum());
    double[] trial = new double[linked.length];
    for (int k = 0; k < iterations; k++) {
      primal(ahead, u);
      for (int i = 0; i < f.length; i++) {
        double squared = 0;
        for (int a = 0; a < trial.length; a++) {
          trial[a] =
              linked[a][i] ? ahead[a][i] + step * weights[a] * (u[i + strides[a]] - u[i]) : 0;
          squared += trial[a] * trial[a];
        }
        double shrink = squared > 1 ? 1 / Math.sqrt(squared) : 1;
        for (int a = 0; a < trial.length; a++) {
          ahead[a][i] = trial[a] * shrink + k / (k + 4.0) * (trial[a] * shrink - p[a][i]);
          p[a][i] = trial[a] * shrink;
        }
      }
    }
    primal(p, u);
    return u;
  }

  private void primal(double[][] p, double[] u) {
    System.arraycopy(f, 0, u, 0, f.length);
    for (int a = 0; a < p.length; a++) {
      for (int i = 0; i + strides[a] < f.length; i++) {
        u[i] += w * weights[a] * p[a][i];
        u[i + strides[a]] -= w * weights[a] * p[a][i];
      }
    }
  }
}
