package plateau.denoise.solver;

import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Certifies a TGV iterate. TGV's dual value is finite only where the first-order dual p is exactly
 * the divergence of the second-order dual q, which an iterate is not. So p is set to that
 * divergence, and both are shrunk until p fits its ball. The bound is valid but pessimistic.
 */
final class TgvBound {
  private final ModelProblem problem;
  private final Grid shape;

  private TgvBound(ModelProblem problem) {
    this.problem = problem;
    this.shape = problem.f[0];
  }

  /** The RMS bound in the scheme's units. This spoils the scheme's dual field. */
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

  /** Returns the largest |p|/r of the row. Slope a enters stencil a with weight −1. */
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
