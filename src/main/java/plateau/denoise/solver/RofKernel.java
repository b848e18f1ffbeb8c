package plateau.denoise.solver;

import java.util.Arrays;
import plateau.grid.Neighbours;
import plateau.grid.Rows;

/**
 * One iteration of the ROF solver on one row, in the solver's {@link Units}:
 *
 * <pre>p ← (p + τ∇u) / max(1, |p + τ∇u|),   u ← u + θ(f + div p − u)</pre>
 *
 * <p>τ and θ are the {@link StepSizes}. Source: Zhu and Chan's primal-dual hybrid gradient (2008).
 *
 * <p>These are the hot loops. Each is a small static method that indexes all arrays by the same
 * {@code i}. Java 17 does not vectorise any larger loop, so for volumes each step is split into two
 * loops.
 */
final class RofKernel implements SaddlePointProblem.Kernel {
  /**
   * A factor on |∇u| that keeps the gap an upper bound. Chosen: 4 ulps cover the rounding of the
   * gap's terms, and that of p just outside the unit ball.
   */
  private static final float ROUNDING_MARGIN = 1 + 4 * Math.ulp(1f);

  private final RofProblem problem;
  private final Neighbours neighbours;
  private final float[] zeros;
  private final float[] shifted;
  private final float[] terms;
  private final float[] squares;

  RofKernel(RofProblem problem) {
    int width = problem.u.width();
    this.problem = problem;
    this.neighbours = new Neighbours(width, problem.gaps);
    this.zeros = new float[width];
    this.shifted = new float[width];
    this.terms = new float[width];
    this.squares = new float[width];
  }

  @Override
  public void dualStep(int y, int z, float step) {
    float[] u = problem.u.row(y, z);
    float[] px = problem.p[0].row(y, z);
    float[] py = problem.p[1].row(y, z);
    float[] right = neighbours.next(problem.u, 0, y, z);
    float[] below = neighbours.next(problem.u, 1, y, z);
    if (problem.p.length == 2) {
      stepAndProject(px, py, u, right, below, step * problem.weights[0], step * problem.weights[1]);
    } else {
      float[] pz = problem.p[2].row(y, z);
      step(
          py,
          pz,
          u,
          below,
          neighbours.next(problem.u, 2, y, z),
          step * problem.weights[1],
          step * problem.weights[2]);
      stepAndProjectThree(px, py, pz, u, right, step * problem.weights[0]);
    }
  }

  private static void stepAndProject(
      float[] px, float[] py, float[] u, float[] right, float[] below, float tx, float ty) {
    for (int i = 0; i < u.length; i++) {
      float a = px[i] + tx * (right[i] - u[i]);
      float b = py[i] + ty * (below[i] - u[i]);
      float shrink = shrinkFactor(a * a + b * b);
      px[i] = a * shrink;
      py[i] = b * shrink;
    }
  }

  private static void step(
      float[] py, float[] pz, float[] u, float[] below, float[] behind, float ty, float tz) {
    for (int i = 0; i < u.length; i++) {
      float centre = u[i];
      py[i] += ty * (below[i] - centre);
      pz[i] += tz * (behind[i] - centre);
    }
  }

  private static void stepAndProjectThree(
      float[] px, float[] py, float[] pz, float[] u, float[] right, float tx) {
    for (int i = 0; i < u.length; i++) {
      float a = px[i] + tx * (right[i] - u[i]);
      float b = py[i];
      float c = pz[i];
      float shrink = shrinkFactor(a * a + b * b + c * c);
      px[i] = a * shrink;
      py[i] = b * shrink;
      pz[i] = c * shrink;
    }
  }

  /** 1/√max(1, x), without the handling of NaN and −0 that makes {@code Math.max} slow. */
  private static float shrinkFactor(float x) {
    return 1 / (float) Math.sqrt(0.5f * (x + 1 + Math.abs(x - 1)));
  }

  @Override
  public void primalStep(int y, int z, float step) {
    primalStep(problem.u.row(y, z), y, z, step);
  }

  /**
   * div takes backward differences. With mirrored borders, p is 0 at the last pixel of its axis.
   */
  private void primalStep(float[] u, int y, int z, float step) {
    float[] px = problem.p[0].row(y, z);
    float[] py = problem.p[1].row(y, z);
    float[] above = y > 0 ? problem.p[1].row(y - 1, z) : zeros;
    Rows.shiftRight(shifted, px, 0);
    relax(
        u,
        problem.f.row(y, z),
        px,
        shifted,
        py,
        above,
        problem.offset,
        problem.factor,
        problem.weights[0],
        problem.weights[1],
        step);
    if (problem.p.length == 3) {
      float[] before = z > 0 ? problem.p[2].row(y, z - 1) : zeros;
      Rows.addDifference(u, step * problem.weights[2], problem.p[2].row(y, z), before);
    }
  }

  private static void relax(
      float[] u,
      float[] f,
      float[] px,
      float[] left,
      float[] py,
      float[] above,
      float offset,
      float factor,
      float wx,
      float wy,
      float step) {
    for (int i = 0; i < u.length; i++) {
      u[i] +=
          step
              * ((f[i] - offset) * factor
                  - u[i]
                  + wx * (px[i] - left[i])
                  + wy * (py[i] - above[i]));
    }
  }

  /**
   * Σ |∇u| − p·∇u + ½(f + div p − u)²: in this form no pixel's term is negative, so the sum has no
   * cancellation.
   */
  @Override
  public double gap(int y, int z) {
    float[] u = problem.u.row(y, z);
    System.arraycopy(u, 0, terms, 0, u.length);
    primalStep(terms, y, z, 1);
    toHalfSquaredDistance(terms, u);
    Arrays.fill(squares, 0);
    for (int axis = 0; axis < problem.p.length; axis++) {
      addAxis(
          terms,
          squares,
          problem.p[axis].row(y, z),
          u,
          neighbours.next(problem.u, axis, y, z),
          problem.weights[axis]);
    }
    addRoot(terms, squares);
    return Rows.sum(terms);
  }

  private static void toHalfSquaredDistance(float[] a, float[] b) {
    for (int i = 0; i < a.length; i++) {
      float distance = a[i] - b[i];
      a[i] = 0.5f * distance * distance;
    }
  }

  private static void addAxis(
      float[] terms, float[] squares, float[] p, float[] u, float[] next, float weight) {
    for (int i = 0; i < u.length; i++) {
      float difference = weight * (next[i] - u[i]);
      terms[i] -= difference * p[i];
      squares[i] += difference * difference;
    }
  }

  private static void addRoot(float[] terms, float[] squares) {
    for (int i = 0; i < terms.length; i++) {
      terms[i] += ROUNDING_MARGIN * (float) Math.sqrt(squares[i]);
    }
  }
}
