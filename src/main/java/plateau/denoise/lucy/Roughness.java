package plateau.denoise.lucy;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Rows;

/**
 * The gradient of λ Σ |Du|, a row at a time, where D is the gradient or the Laplacian:
 *
 * <pre>Dᵀ (λ Du / max(|Du|, λ ‖D‖² u))</pre>
 *
 * <p>The lower limit rounds the norm off just enough for a step that is multiplied by u to be
 * stable. An instance serves one thread. Source: Dey et al., Microsc. Res. Tech. 69 (2006), who
 * have the gradient and no limit.
 */
final class Roughness {
  private final Grid u;
  private final Grid store;
  private final boolean secondOrder;
  private final float smoothing;
  private final float limit;

  /** By axis: the square of the factor on its differences. */
  private final float[] weights = new float[3];

  private final float[] left;
  private final float[] right;
  private final float[] sum;
  private final float[] flux;

  /** {@code store} is like u, and holds what is passed from the first pass to the second. */
  Roughness(Settings settings, Grid u, Grid store) {
    this.u = u;
    this.store = store;
    this.secondOrder = settings.secondOrder;
    this.smoothing = (float) settings.smoothing;
    for (int axis = 0; axis < u.dimensions(); axis++) {
      weights[axis] = u.spacing().weight(axis) * u.spacing().weight(axis);
    }
    float norm = 4 * (weights[0] + weights[1] + weights[2]);
    this.limit = smoothing * (secondOrder ? norm * norm : norm);
    this.left = new float[u.width()];
    this.right = left.clone();
    this.sum = left.clone();
    this.flux = left.clone();
  }

  /** The first pass, which must be over for all rows before the second starts. */
  void measure(int y, int z) {
    float[] here = u.row(y, z);
    float[] out = store.row(y, z);
    Arrays.fill(sum, 0);
    if (secondOrder) {
      addLaplacian(sum, 1, u, y, z);
      toShare(out, sum, here);
      Rows.multiply(out, sum);
      return;
    }
    shiftLeft(right, here);
    for (int axis = 0; axis < u.dimensions(); axis++) {
      Rows.setDifference(flux, 1, axis == 0 ? right : beside(u, axis, 1, y, z), here);
      Rows.addProduct(sum, weights[axis], flux, flux);
    }
    root(sum);
    toShare(out, sum, here);
  }

  /** The second pass: takes the gradient from a row. */
  void subtractFrom(float[] out, int y, int z) {
    if (secondOrder) {
      addLaplacian(out, -1, store, y, z);
      return;
    }
    float[] here = u.row(y, z);
    shiftLeft(right, here);
    Arrays.fill(flux, 0);
    addFlux(flux, weights[0], store.row(y, z), right, here);
    Rows.shiftRight(left, flux, 0);
    Rows.addDifference(out, 1, flux, left);
    for (int axis = 1; axis < u.dimensions(); axis++) {
      addFlux(out, weights[axis], store.row(y, z), beside(u, axis, 1, y, z), here);
      addFlux(out, weights[axis], beside(store, axis, -1, y, z), beside(u, axis, -1, y, z), here);
    }
  }

  private void addLaplacian(float[] out, float sign, Grid of, int y, int z) {
    float[] here = of.row(y, z);
    Rows.shiftRight(left, here, here[0]);
    shiftLeft(right, here);
    addCurvature(out, sign * weights[0], left, here, right);
    for (int axis = 1; axis < of.dimensions(); axis++) {
      addCurvature(
          out, sign * weights[axis], beside(of, axis, -1, y, z), here, beside(of, axis, 1, y, z));
    }
  }

  /** λ / max(|difference|, limit × brightness), without the slow {@code Math.max}. */
  private void toShare(float[] out, float[] difference, float[] brightness) {
    float twice = 2 * smoothing;
    float factor = limit;
    for (int i = 0; i < out.length; i++) {
      float a = Math.abs(difference[i]);
      float b = factor * brightness[i];
      out[i] = twice / (a + b + Math.abs(a - b));
    }
  }

  private static float[] beside(Grid grid, int axis, int step, int y, int z) {
    return axis == 1 ? grid.mirroredRow(y + step, z) : grid.mirroredRow(y, z + step);
  }

  private static void shiftLeft(float[] out, float[] row) {
    Rows.shiftLeft(out, row, row[row.length - 1]);
  }

  private static void addCurvature(float[] out, float weight, float[] a, float[] b, float[] c) {
    for (int i = 0; i < out.length; i++) {
      float middle = b[i];
      out[i] += weight * ((a[i] - middle) + (c[i] - middle));
    }
  }

  private static void addFlux(float[] out, float weight, float[] share, float[] to, float[] from) {
    for (int i = 0; i < out.length; i++) {
      out[i] += weight * share[i] * (to[i] - from[i]);
    }
  }

  private static void root(float[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = (float) Math.sqrt(row[i]);
    }
  }
}
