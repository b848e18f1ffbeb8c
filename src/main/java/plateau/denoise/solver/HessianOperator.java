package plateau.denoise.solver;

import plateau.denoise.Model;
import plateau.grid.Grid;
import plateau.grid.Rows;

/**
 * The {@link Model#HESSIAN} regulariser's operator, written out in as few loops as the JIT still
 * vectorises. With the weights wₐ of the axes, and forward and backward differences D⁺ and D⁻:
 *
 * <pre>Ku = ½ (wₐ Dₐ⁺u;  wₐ² Dₐ⁻Dₐ⁺u,  √2 wₐ w_b Dₐ⁺D_b⁺u for b &lt; a)</pre>
 *
 * <p>Up to rounding it equals the {@link StencilOperator} on the same {@link Regulariser}.
 */
final class HessianOperator implements LinearOperator {
  private final int dimensions;

  /** The weights of the first differences by axis, and of the second by pair of axes. */
  private final float[] first = new float[3];

  private final float[][] second = new float[3][3];
  private final float[] zeros;
  private final float[] left;
  private final float[] right;
  private final float[] diagonal;
  private final float[] flux;

  HessianOperator(Grid shape) {
    this.dimensions = shape.dimensions();
    for (int a = 0; a < dimensions; a++) {
      double weight = shape.spacing().weight(a);
      first[a] = (float) (weight / 2);
      for (int b = 0; b <= a; b++) {
        second[a][b] = (float) (weight * shape.spacing().weight(b) / (a == b ? 2 : Math.sqrt(2)));
      }
    }
    this.zeros = new float[shape.width()];
    this.left = zeros.clone();
    this.right = zeros.clone();
    this.diagonal = zeros.clone();
    this.flux = zeros.clone();
  }

  /** The index among the stencils of the second derivative along axes a and b ≤ a. */
  private int index(int a, int b) {
    return dimensions + a * (a + 1) / 2 + (a == b ? 0 : 1 + b);
  }

  @Override
  public void add(float[][] p, float[] factors, Grid[] fields, int y, int z) {
    Grid u = fields[0];
    float[] here = u.row(y, z);
    Rows.shiftRight(left, here, here[0]);
    shiftLeft(right, here);
    for (int a = 0; a < dimensions; a++) {
      float[] next = a == 0 ? right : beside(u, a, 1, y, z);
      addAxis(
          p[a],
          factors[a] * first[a],
          p[index(a, a)],
          factors[index(a, a)] * second[a][a],
          a == 0 ? left : beside(u, a, -1, y, z),
          here,
          next);
      if (a > 0) {
        shiftLeft(diagonal, next);
        addMixed(p[index(a, 0)], factors[index(a, 0)] * second[a][0], diagonal, next, right, here);
      }
      if (a > 1) {
        addMixed(
            p[index(2, 1)],
            factors[index(2, 1)] * second[2][1],
            u.mirroredRow(y + 1, z + 1),
            next,
            beside(u, 1, 1, y, z),
            here);
      }
    }
  }

  /** The terms that end in a backward difference along X are summed first, and shifted once. */
  @Override
  public void addAdjoint(float[] out, float factor, int field, Grid[] p, int y, int z) {
    float[] xx = p[index(0, 0)].row(y, z);
    Grid xy = p[index(1, 0)];
    shiftLeft(right, xx);
    setFlux(
        flux,
        first[0],
        p[0].row(y, z),
        second[0][0],
        right,
        xx,
        second[1][0],
        xy.row(y, z),
        before(xy, y - 1, z));
    if (dimensions == 3) {
      Grid xz = p[index(2, 0)];
      Rows.addDifference(flux, -second[2][0], xz.row(y, z), before(xz, y, z - 1));
    }
    Rows.shiftRight(left, flux, 0);
    if (dimensions == 3) {
      Grid yz = p[index(2, 1)];
      addMixed(
          flux,
          -second[2][1],
          yz.row(y, z),
          before(yz, y - 1, z),
          before(yz, y, z - 1),
          before(yz, y - 1, z - 1));
    }
    Rows.addDifference(out, -factor, flux, left);
    for (int a = 1; a < dimensions; a++) {
      Grid pure = p[index(a, a)];
      addAxisAdjoint(
          out,
          -factor * first[a],
          p[a].row(y, z),
          before(p[a], y - a % 2, z - a / 2),
          -factor * second[a][a],
          beside(pure, a, -1, y, z),
          pure.row(y, z),
          beside(pure, a, 1, y, z));
    }
  }

  private static float[] beside(Grid grid, int axis, int step, int y, int z) {
    return axis == 1
        ? grid.row(Math.max(0, Math.min(grid.height() - 1, y + step)), z)
        : grid.row(y, Math.max(0, Math.min(grid.depth() - 1, z + step)));
  }

  /** A row of the dual variable, or zeros before the first: no flux enters through the border. */
  private float[] before(Grid grid, int y, int z) {
    return y < 0 || z < 0 ? zeros : grid.row(y, z);
  }

  private static void shiftLeft(float[] out, float[] row) {
    Rows.shiftLeft(out, row, row[row.length - 1]);
  }

  private static void addAxis(
      float[] slope,
      float slopeWeight,
      float[] curvature,
      float curvatureWeight,
      float[] previous,
      float[] here,
      float[] next) {
    for (int i = 0; i < here.length; i++) {
      float centre = here[i];
      float forward = next[i] - centre;
      float backward = centre - previous[i];
      slope[i] += slopeWeight * forward;
      curvature[i] += curvatureWeight * (forward - backward);
    }
  }

  private static void addMixed(
      float[] out, float weight, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < out.length; i++) {
      out[i] += weight * ((a[i] - b[i]) - (c[i] - d[i]));
    }
  }

  private static void setFlux(
      float[] out,
      float wx,
      float[] x,
      float wxx,
      float[] nextXx,
      float[] xx,
      float wxy,
      float[] xy,
      float[] previousXy) {
    for (int i = 0; i < out.length; i++) {
      out[i] = wx * x[i] - wxx * (nextXx[i] - xx[i]) - wxy * (xy[i] - previousXy[i]);
    }
  }

  private static void addAxisAdjoint(
      float[] out,
      float slopeWeight,
      float[] slope,
      float[] previousSlope,
      float curvatureWeight,
      float[] previous,
      float[] curvature,
      float[] next) {
    for (int i = 0; i < out.length; i++) {
      float centre = curvature[i];
      out[i] +=
          slopeWeight * (slope[i] - previousSlope[i])
              - curvatureWeight * ((next[i] - centre) - (centre - previous[i]));
    }
  }
}
