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

  /** By axis: the weight of each pixel's difference to the next, or 0 where there is none. */
  private final double[][] links;

  private PlainRof(Grid image, double w) {
    this.f = values(image);
    this.w = w;
    this.strides = new int[] {1, image.width(), image.width() * image.height()};
    this.links = new double[image.dimensions()][f.length];
    for (int a = 0; a < links.length; a++) {
      weights[a] = image.spacing().size(0) / image.spacing().size(a);
      for (int i = 0; i < f.length; i++) {
        boolean linked =
            i / strides[a] % image.extent(a) < image.extent(a) - 1
                && !Double.isNaN(f[i] + f[i + strides[a]]);
        links[a][i] = linked ? weights[a] : 0;
      }
    }
  }

  public static double[] solve(Grid image, double w, int iterations) {
    return new PlainRof(image, w).run(iterations);
  }

  private double[] run(int iterations) {
    double[][] p = new double[links.length][f.length];
    double[][] ahead = new double[links.length][f.length];
    double[] u = new double[f.length];
    double[] norms = new double[f.length];
    double step = 1 / (4 * w * Arrays.stream(weights).map(c -> c * c).sum());
    for (int k = 0; k < iterations; k++) {
      primal(ahead, u);
      Arrays.fill(norms, 0);
      for (int a = 0; a < p.length; a++) {
        ascend(ahead[a], step, links[a], strides[a], u, norms);
      }
      for (int i = 0; i < norms.length; i++) {
        norms[i] = 1 / Math.sqrt(Math.max(1, norms[i]));
      }
      for (int a = 0; a < p.length; a++) {
        projectAndLookAhead(p[a], ahead[a], norms, k / (k + 4.0));
      }
    }
    primal(p, u);
    return u;
  }

  private static void ascend(
      double[] p, double step, double[] link, int stride, double[] u, double[] squares) {
    for (int i = 0; i + stride < p.length; i++) {
      if (link[i] != 0) {
        p[i] += step * link[i] * (u[i + stride] - u[i]);
        squares[i] += p[i] * p[i];
      }
    }
  }

  private static void projectAndLookAhead(
      double[] p, double[] ahead, double[] shrink, double momentum) {
    for (int i = 0; i < p.length; i++) {
      double next = ahead[i] * shrink[i];
      ahead[i] = next + momentum * (next - p[i]);
      p[i] = next;
    }
  }

  private void primal(double[][] p, double[] u) {
    System.arraycopy(f, 0, u, 0, f.length);
    for (int a = 0; a < p.length; a++) {
      double[] flux = p[a];
      double weight = w * weights[a];
      int stride = strides[a];
      for (int i = 0; i < u.length; i++) {
        u[i] += weight * (flux[i] - (i < stride ? 0 : flux[i - stride]));
      }
    }
  }
}
