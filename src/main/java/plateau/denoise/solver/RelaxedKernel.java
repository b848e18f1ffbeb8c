package plateau.denoise.solver;

import plateau.grid.Grid;
import plateau.grid.Rows;

/**
 * Takes each step of a {@link ModelKernel} nearly twice as far, which halves the number of
 * iterations. The problem must have one channel, and an extrapolated primal variable.
 *
 * <p>Source: Condat, J. Optim. Theory Appl. 158 (2013).
 */
final class RelaxedKernel implements SaddlePointProblem.Kernel {
  private final ModelProblem problem;
  private final ModelKernel plain;
  private final float excess;
  private final float[][] before;

  RelaxedKernel(ModelProblem problem, float relaxation) {
    this.excess = relaxation - 1;
    this.problem = problem;
    this.plain = problem.newKernel();
    this.before = new float[problem.p[0].length][problem.f[0].width()];
  }

  @Override
  public void dualStep(int y, int z, float step) {
    Grid[] p = problem.p[0];
    for (int n = 0; n < p.length; n++) {
      System.arraycopy(p[n].row(y, z), 0, before[n], 0, before[n].length);
    }
    plain.dualStep(y, z, step);
    for (int n = 0; n < p.length; n++) {
      Rows.addDifference(p[n].row(y, z), excess, p[n].row(y, z), before[n]);
    }
  }

  /** The extrapolation lies one more step beyond the new value. */
  @Override
  public void primalStep(int y, int z, float step) {
    plain.primalStep(y, z, step);
    for (int field = 0; field < problem.regulariser.fields; field++) {
      float[] row = problem.fields[0][field].row(y, z);
      Rows.addDifference(row, excess, problem.extrapolated[0][field].row(y, z), row);
    }
  }

  @Override
  public double gap(int y, int z) {
    return plain.gap(y, z);
  }
}
