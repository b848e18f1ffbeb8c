package plateau.denoise.solver;

import plateau.grid.Rows;

/**
 * The projection of the dual variable onto its ball, p ← p r / max(r, |p|), on one row. p is a
 * vector of any number of components, and r a radius at each pixel. Each loop takes at most three
 * components, because the JIT does not vectorise more.
 */
final class BallProjection {
  private BallProjection() {}

  /** Projects the first {@code count} components; {@code scratch} is a row to work in. */
  static void ontoBall(float[][] p, int count, float[] radius, float[] scratch) {
    if (count == 2) {
      project(p[0], p[1], radius);
    } else if (count == 3) {
      project(p[0], p[1], p[2], radius);
    } else {
      projectMany(p, count, radius, scratch);
    }
  }

  private static void project(float[] a, float[] b, float[] radius) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float y = b[i];
      float factor = factor(x * x + y * y, radius[i]);
      a[i] = x * factor;
      b[i] = y * factor;
    }
  }

  private static void project(float[] a, float[] b, float[] c, float[] radius) {
    for (int i = 0; i < a.length; i++) {
      float x = a[i];
      float y = b[i];
      float z = c[i];
      float factor = factor(x * x + y * y + z * z, radius[i]);
      a[i] = x * factor;
      b[i] = y * factor;
      c[i] = z * factor;
    }
  }

  /** r / max(r, |p|) from |p|², without the handling of NaN that makes {@code Math.max} slow. */
  private static float factor(float square, float r) {
    float length = (float) Math.sqrt(square);
    return (r + r) / (length + r + Math.abs(length - r));
  }

  private static void projectMany(float[][] p, int count, float[] radius, float[] scratch) {
    int n = count % 3 == 0 ? 3 : count % 3;
    if (n == 3) {
      setSquares(scratch, p[0], p[1], p[2]);
    } else if (n == 2) {
      setSquares(scratch, p[0], p[1]);
    } else {
      System.arraycopy(p[0], 0, scratch, 0, scratch.length);
      Rows.multiply(scratch, scratch);
    }
    for (; n < count; n += 3) {
      addSquares(scratch, p[n], p[n + 1], p[n + 2]);
    }
    toFactors(scratch, radius);
    for (n = 0; n + 3 <= count; n += 3) {
      scale(p[n], p[n + 1], p[n + 2], scratch);
    }
    for (; n < count; n++) {
      Rows.multiply(p[n], scratch);
    }
  }

  private static void setSquares(float[] sum, float[] a, float[] b) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i] * a[i] + b[i] * b[i];
    }
  }

  private static void setSquares(float[] sum, float[] a, float[] b, float[] c) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i] * a[i] + b[i] * b[i] + c[i] * c[i];
    }
  }

  private static void addSquares(float[] sum, float[] a, float[] b, float[] c) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] = sum[i] + a[i] * a[i] + b[i] * b[i] + c[i] * c[i];
    }
  }

  private static void toFactors(float[] squares, float[] radius) {
    for (int i = 0; i < squares.length; i++) {
      squares[i] = factor(squares[i], radius[i]);
    }
  }

  private static void scale(float[] a, float[] b, float[] c, float[] factors) {
    for (int i = 0; i < factors.length; i++) {
      float factor = factors[i];
      a[i] *= factor;
      b[i] *= factor;
      c[i] *= factor;
    }
  }
}
