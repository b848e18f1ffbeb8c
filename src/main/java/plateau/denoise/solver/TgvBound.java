package plateau.denoise.solver;

import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * The RMS bound √(2G/N) for a TGV iterate, from a duality gap G over N pixels.
 *
 * <p>TGV's dual energy is finite only if the first-order dual variable p is exactly the divergence
 * of the second-order one q, which does not hold for an iterate. So p is set to that divergence,
 * and both are scaled down until p lies within its ball. The bound is valid but pessimistic.
 */
final class TgvBound {
  private final ModelProblem problem;
  private final Grid shape;

  private TgvBound(ModelProblem problem) {
    this.problem = problem;
    this.shape = problem.f[0];
  }

  /** The bound in the solver's {@link Units}. It overwrites the problem's dual variable. */
  static double of(ModelProblem problem, long pixels, Workers workers) {
    TgvBound bound = new TgvBound(problem);
    ModelKernel kernel = problem.newKernel();
    int height = bound.shape.height();
    double excess = 1;
    double gap = 0;
    for (int r = 0; r < bound.shape.rowCount(); r++) {
      workers.checkCancelled();
      excess = Math.max(excess, bound.makeFeasible(kernel, r % height, r / height));
    }
    for (int r = 0; r < bound.shape.rowCount(); r++) {
      workers.checkCancelled();
      gap += bound.gap(kernel, r % height, r / height, 1 / excess);
    }
    return Math.sqrt(2 * Math.max(0, gap) / pixels);
  }

  /**
   * Sets p to the divergence of q on one row, and returns the largest |p|/r. As slope a has weight
   * −1 in stencil a, the slope's −Kᵀ(p, q) is exactly p's excess.
   */
  private double makeFeasible(ModelKernel kernel, int y, int z) {
    float[] squares = new float[shape.width()];
    for (int c = 0; c < problem.f.length; c++) {
      for (int a = 0; a < shape.dimensions(); a++) {
        float[] p = problem.p[c][a].row(y, z);
        Rows.addScaled(p, -1, kernel.divergence(1 + a, c, y, z));
        Rows.addProduct(squares, 1, p, p);
      }
    }
    double largest = 0;
    for (int x = 0; x < squares.length; x++) {
      float radius = problem.radius == null ? 1 : problem.radius.get(x, y, z);
      largest = Math.max(largest, Math.sqrt(squares[x]) / radius);
    }
    return largest;
  }

  private double gap(ModelKernel kernel, int y, int z, double shrink) {
    double gap = kernel.penalty(y, z, (float) shrink);
    for (int c = 0; c < problem.f.length; c++) {
      float[] divergence = kernel.divergence(0, c, y, z);
      Rows.affine(divergence, (float) shrink, 0);
      problem.fidelity.gap(divergence, problem.fields[c][0].row(y, z), problem.f[c].row(y, z));
      gap += Rows.sum(divergence);
    }
    return gap;
  }
}
