package plateau.denoise.solver;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Rows;

/**
 * One iteration of a {@link ModelProblem} on one row, in the solver's {@link Units}:
 *
 * <pre>p ← proj(p + τKu),   u ← prox(u − θKᵀp)</pre>
 *
 * <p>proj projects each norm's components onto the ball of radius r(x), prox is the {@link
 * Fidelity}'s step, and τ and θ are the {@link StepSizes}. Source: Chambolle and Pock, J. Math.
 * Imaging Vis. 40 (2011).
 */
final class ModelKernel implements SaddlePointProblem.Kernel {
  private final ModelProblem problem;
  private final LinearOperator operator;
  private final int[] normStarts;
  private final float huberThreshold;
  private final float[] ones;
  private final float[] squares;
  private final float[] terms;
  private final float[] factors;
  private final float[][] components;

  /** By channel and stencil: the rows of p, and rows to hold Ku. */
  private final float[][][] duals;

  private final float[][][] differences;

  ModelKernel(ModelProblem problem) {
    int width = problem.f[0].width();
    this.problem = problem;
    this.operator = problem.regulariser.newOperator();
    this.normStarts = problem.regulariser.normStarts.stream().mapToInt(n -> n).toArray();
    this.huberThreshold = problem.regulariser.huberThreshold;
    this.ones = new float[width];
    this.squares = new float[width];
    this.terms = new float[width];
    this.factors = new float[problem.p[0].length];
    this.duals = new float[problem.f.length][problem.p[0].length][];
    this.differences = new float[problem.f.length][problem.p[0].length][width];
    this.components = new float[problem.f.length * problem.p[0].length][];
    Arrays.fill(ones, 1);
  }

  @Override
  public void dualStep(int y, int z, float step) {
    Arrays.fill(factors, step);
    Arrays.fill(factors, 0, normStarts[1], step * problem.regulariser.firstNormStepFactor);
    for (int c = 0; c < duals.length; c++) {
      for (int n = 0; n < duals[c].length; n++) {
        duals[c][n] = problem.p[c][n].row(y, z);
      }
      addDifferences(duals[c], problem.extrapolated[c], c, y, z);
      for (int n = 0; huberThreshold > 0 && n < duals[c].length; n++) {
        Rows.affine(duals[c][n], 1 / (1 + step * huberThreshold), 0);
      }
    }
    for (int norm = 1; norm < normStarts.length; norm++) {
      int count = 0;
      for (float[][] channel : duals) {
        for (int n = normStarts[norm - 1]; n < normStarts[norm]; n++) {
          components[count++] = channel[n];
        }
      }
      BallProjection.ontoBall(components, count, radius(y, z), squares);
    }
  }

  private void addDifferences(float[][] out, Grid[] fields, int channel, int y, int z) {
    operator.add(out, factors, fields, y, z);
    for (int n = 0; problem.maskedRuns[channel] != null && n < out.length; n++) {
      int[] runs = problem.maskedRuns[channel][n][z * problem.f[0].height() + y];
      for (int run = 0; run < runs.length; run += 2) {
        Arrays.fill(out[n], runs[run], runs[run + 1], 0);
      }
    }
  }

  private float[] radius(int y, int z) {
    return problem.radius == null ? ones : problem.radius.row(y, z);
  }

  @Override
  public void primalStep(int y, int z, float step) {
    for (int c = 0; c < problem.f.length; c++) {
      for (int field = 0; field < problem.regulariser.fields; field++) {
        float[] row = problem.fields[c][field].row(y, z);
        float[] extrapolated = problem.extrapolated[c][field].row(y, z);
        if (extrapolated != row) {
          System.arraycopy(row, 0, extrapolated, 0, row.length);
        }
        if (field == 0) {
          problem.fidelity.primalStep(row, problem.f[c].row(y, z), divergence(0, c, y, z), step);
        } else {
          operator.addAdjoint(row, -step, field, problem.p[c], y, z);
        }
        if (extrapolated != row) {
          Rows.addDifference(extrapolated, 2, row, extrapolated);
        }
      }
    }
  }

  /** −Kᵀp for a field, valid until the next call. */
  float[] divergence(int field, int channel, int y, int z) {
    Arrays.fill(terms, 0);
    operator.addAdjoint(terms, -1, field, problem.p[channel], y, z);
    return terms;
  }

  /**
   * With auxiliary fields, this is the gap with those held fixed. {@link TgvBound} has the full
   * one.
   */
  @Override
  public double gap(int y, int z) {
    double gap = penalty(y, z, 1);
    for (int c = 0; c < problem.f.length; c++) {
      problem.fidelity.gap(
          divergence(0, c, y, z), problem.fields[c][0].row(y, z), problem.f[c].row(y, z));
      gap += Rows.sum(terms);
    }
    return gap;
  }

  /**
   * Σ r|Ku| − {@code pairing} × p·Ku over one row, with the corresponding terms for the Huber norm.
   */
  double penalty(int y, int z, float pairing) {
    Arrays.fill(factors, 1);
    for (int c = 0; c < differences.length; c++) {
      for (float[] row : differences[c]) {
        Arrays.fill(row, 0);
      }
      addDifferences(differences[c], problem.fields[c], c, y, z);
    }
    Arrays.fill(terms, 0);
    for (int norm = 1; norm < normStarts.length; norm++) {
      Arrays.fill(squares, 0);
      for (int c = 0; c < problem.f.length; c++) {
        for (int n = normStarts[norm - 1]; n < normStarts[norm]; n++) {
          float[] p = problem.p[c][n].row(y, z);
          addComponent(squares, terms, differences[c][n], pairing, p);
          if (huberThreshold > 0) {
            Rows.addProduct(terms, pairing * huberThreshold / 2, p, p);
          }
        }
      }
      if (huberThreshold > 0) {
        addHuber(terms, squares, radius(y, z), huberThreshold);
      } else {
        addNorm(terms, squares, radius(y, z));
      }
    }
    return Rows.sum(terms);
  }

  private static void addComponent(
      float[] squares, float[] terms, float[] difference, float pairing, float[] p) {
    for (int i = 0; i < terms.length; i++) {
      float value = difference[i];
      squares[i] += value * value;
      terms[i] -= pairing * value * p[i];
    }
  }

  private static void addNorm(float[] terms, float[] squares, float[] radius) {
    for (int i = 0; i < terms.length; i++) {
      terms[i] += radius[i] * (float) Math.sqrt(squares[i]);
    }
  }

  private static void addHuber(
      float[] terms, float[] squares, float[] radius, float huberThreshold) {
    for (int i = 0; i < terms.length; i++) {
      float length = (float) Math.sqrt(squares[i]);
      float inner = Math.min(length, huberThreshold * radius[i]);
      terms[i] += inner * (length - 0.5f * inner) / huberThreshold;
    }
  }
}
