package plateau.denoise;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Neighbours;
import plateau.grid.Rows;

/**
 * One iteration of the ROF solver on one row: p ← proj(p + τ∇u), then u ← u + θ(f + div p − u).
 *
 * <p>These are the hot loops. Each is a small static method that indexes all arrays by the same
 * {@code i}; the JIT stops vectorising a loop whose body grows much beyond these.
 */
final class RofKernel implements Scheme.Kernel {
  /** Covers float rounding in the gap's terms, and p straying outside the unit ball by as much. */
  private static final float ROUNDING_MARGIN = 1 + 4 * Math.ulp(1f);

  private final RofScheme s;
  private final Neighbours neighbours;
  private final float[] zeros;
  private final float[] shifted;
  private final float[] first;
  private final float[] second;
  private final float[] third;

  RofKernel(RofScheme scheme) {
    int width = scheme.u.width();
    this.s = scheme;
    this.neighbours = new Neighbours(width, scheme.gaps);
    this.zeros = new float[width];
    this.shifted = new float[width];
    this.first = new float[width];
    this.second = new float[width];
    this.third = new float[width];
  }

  @Override
  public void ascend(int y, int z, float step) {
    float[] u = s.u.row(y, z);
    float[] px = s.p[0].row(y, z);
    float[] py = s.p[1].row(y, z);
    float[] right = neighbours.next(s.u, 0, y, z);
    float[] below = neighbours.next(s.u, 1, y, z);
    if (s.p.length == 2) {
      ascendPlane(px, py, u, right, below, step * s.weights[0], step * s.weights[1]);
    } else {
      float[] pz = s.p[2].row(y, z);
      Rows.addDifference(pz, step * s.weights[2], neighbours.next(s.u, 2, y, z), u);
      ascendVolume(px, py, pz, u, right, below, step * s.weights[0], step * s.weights[1]);
    }
  }

  private static void ascendPlane(
      float[] px, float[] py, float[] u, float[] right, float[] below, float tx, float ty) {
    for (int i = 0; i < u.length; i++) {
      float a = px[i] + tx * (right[i] - u[i]);
      float b = py[i] + ty * (below[i] - u[i]);
      float shrink = 1 / (float) Math.sqrt(atLeastOne(a * a + b * b));
      px[i] = a * shrink;
      py[i] = b * shrink;
    }
  }

  private static void ascendVolume(
      float[] px,
      float[] py,
      float[] pz,
      float[] u,
      float[] right,
      float[] below,
      float tx,
      float ty) {
    for (int i = 0; i < u.length; i++) {
      float a = px[i] + tx * (right[i] - u[i]);
      float b = py[i] + ty * (below[i] - u[i]);
      float c = pz[i];
      float shrink = 1 / (float) Math.sqrt(atLeastOne(a * a + b * b + c * c));
      px[i] = a * shrink;
      py[i] = b * shrink;
      pz[i] = c * shrink;
    }
  }

  /** max(1, x), without the handling of NaN and −0 that makes {@code Math.max} slow. */
  static float atLeastOne(float x) {
    return 0.5f * (x + 1 + Math.abs(x - 1));
  }

  @Override
  public void descend(int y, int z, float step) {
    relax(s.u.row(y, z), s.f.row(y, z), divergence(y, z), s.offset, s.factor, step);
  }

  private static void relax(
      float[] u, float[] f, float[] divergence, float offset, float factor, float step) {
    for (int i = 0; i < u.length; i++) {
      u[i] += step * ((f[i] - offset) * factor - u[i] + divergence[i]);
    }
  }

  /** Backward differences. The last p of each axis is zero, as its neighbour mirrors the pixel. */
  private float[] divergence(int y, int z) {
    float[] px = s.p[0].row(y, z);
    Grid py = s.p[1];
    Rows.shiftRight(shifted, px, 0);
    diverge(
        first,
        px,
        shifted,
        py.row(y, z),
        y > 0 ? py.row(y - 1, z) : zeros,
        s.weights[0],
        s.weights[1]);
    if (s.p.length == 3) {
      Grid pz = s.p[2];
      Rows.addDifference(first, s.weights[2], pz.row(y, z), z > 0 ? pz.row(y, z - 1) : zeros);
    }
    return first;
  }

  private static void diverge(
      float[] out, float[] px, float[] left, float[] py, float[] above, float wx, float wy) {
    for (int i = 0; i < out.length; i++) {
      out[i] = wx * (px[i] - left[i]) + wy * (py[i] - above[i]);
    }
  }

  /** Σ |∇u| − p·∇u + ½(f + div p − u)²: no term is negative, so nothing cancels. */
  @Override
  public double gap(int y, int z) {
    float[] u = s.u.row(y, z);
    float[] terms = divergence(y, z);
    squareResidual(terms, u, s.f.row(y, z), s.offset, s.factor);
    Arrays.fill(second, 0);
    for (int axis = 0; axis < s.p.length; axis++) {
      Rows.setDifference(third, s.weights[axis], neighbours.next(s.u, axis, y, z), u);
      Rows.addProduct(second, 1, third, third);
      Rows.addProduct(terms, -1, third, s.p[axis].row(y, z));
    }
    addRoot(terms, second);
    return Rows.sum(terms);
  }

  private static void squareResidual(
      float[] divergence, float[] u, float[] f, float offset, float factor) {
    for (int i = 0; i < u.length; i++) {
      float residual = (f[i] - offset) * factor - u[i] + divergence[i];
      divergence[i] = 0.5f * residual * residual;
    }
  }

  private static void addRoot(float[] terms, float[] squares) {
    for (int i = 0; i < terms.length; i++) {
      terms[i] += ROUNDING_MARGIN * (float) Math.sqrt(squares[i]);
    }
  }
}
