package plateau.denoise.solver;

import plateau.grid.Gaps;
import plateau.grid.Grid;

/** The state of min ½‖u − f‖² + Σ|∇u| and its dual field p, with |p| ≤ 1, at one resolution. */
final class RofProblem implements SaddlePointProblem {
  /** The data is (f − offset) × factor, which spares a converted copy of the input. */
  final Grid f;

  final float offset;
  final float factor;
  final Gaps gaps;

  /** The factor on differences along each axis. */
  final float[] weights;

  final Grid u;
  final Grid[] p;

  RofProblem(Grid f, float offset, float factor, Gaps gaps, float[] weights, Grid u, Grid[] p) {
    this.f = f;
    this.offset = offset;
    this.factor = factor;
    this.gaps = gaps;
    this.weights = weights;
    this.u = u;
    this.p = p;
  }

  @Override
  public Grid[] primal() {
    return new Grid[] {u};
  }

  @Override
  public StepSizes steps() {
    double normSquared = 0;
    double largest = 0;
    for (int axis = 0; axis < p.length; axis++) {
      double weight = u.extent(axis) > 1 ? weights[axis] : 0;
      normSquared += 4 * weight * weight;
      largest = Math.max(largest, weight);
    }
    return StepSizes.growing(normSquared, largest, StepSizes.USUAL_GROWTH);
  }

  @Override
  public Kernel newKernel() {
    return new RofKernel(this);
  }
}
