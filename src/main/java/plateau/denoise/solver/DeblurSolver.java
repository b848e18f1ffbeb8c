package plateau.denoise.solver;

import plateau.denoise.Blur;
import plateau.denoise.Recipe;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Gaps;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Deconvolution by the primal-dual iteration:
 *
 * <pre>u = argmin ½‖k∗u − f‖² + w R(u),   u ≥ 0 unless the recipe allows negative values</pre>
 *
 * <p>The image f and the strength w are in intensity units, and k is the {@link Blur}. The data
 * term has a dual variable q of its own, which converges to the residual k∗u − f. Each iteration
 * updates q here, and passes kᵀq to a {@link ModelProblem} as a linear data term.
 *
 * <p>Source: Chambolle and Pock, J. Math. Imaging Vis. 40 (2011).
 */
public final class DeblurSolver {
  /**
   * Iterations between estimates of the error. Chosen: a run overshoots by few iterations, and the
   * estimates cost little.
   */
  private static final int CHECK_EVERY = 10;

  /** Chosen: a time budget for each trial strength, since ranking them needs no convergence. */
  private static final Stop TRIAL = new Stop(0, 80);

  /**
   * The tolerance is a share of the strength, or of the data's standard deviation over this if that
   * is more. Chosen: deblurring uses small strengths, and a share of those would cost iterations
   * for no visible change.
   */
  private static final double DEVIATION_OVER_SCALE = 10;

  /**
   * The primal step over √(the data's standard deviation / w). Chosen: it affects the speed and not
   * the minimiser.
   */
  private static final double PRIMAL_STEP_FACTOR = 0.5;

  /**
   * The share of the stability limit τθ‖K‖² ≤ 1 that the data term's dual step gets. Derived: what
   * {@link Fidelity#linear} leaves of it.
   */
  private static final double DATA_SHARE = 0.5;

  private final Grid f;
  private final Blur blur;
  private final Workers workers;
  private final Units units;
  private final ModelProblem problem;
  private final float dualStep;
  private final boolean signed;

  /** What the tolerance is a share of, in units of w. */
  private final double scale;

  private DeblurSolver(Grid f, Summary data, Blur blur, Recipe recipe, Workers workers) {
    this.f = f;
    this.blur = blur;
    this.workers = workers;
    this.units = new Units(data, recipe.strength());
    double deviation = data.deviation(f, workers) / recipe.strength();
    this.scale = Math.max(1, deviation / DEVIATION_OVER_SCALE);
    // The steps balance best in proportion to the sizes of the primal and the dual variable.
    double primalStep = PRIMAL_STEP_FACTOR * Math.sqrt(deviation);
    // ‖k‖² is at most k's largest column sum. That exceeds 1 for an asymmetric PSF at a border.
    float normSquared = Summary.of(blur.adjoint(f.map(v -> 1, workers), workers), workers).max();
    this.dualStep = (float) (DATA_SHARE / (primalStep * normSquared));
    Grid[] start = {Gaps.of(f, data, workers).filled(f, (float) data.mean())};
    Fidelity fidelity =
        Fidelity.linear(
            recipe.isSigned() ? -Float.MAX_VALUE : -units.offset * units.factor, primalStep);
    this.signed = recipe.isSigned();
    Grid radius = recipe.relativeStrength(start, workers);
    this.problem =
        new ModelProblem(
            start, new Regulariser(recipe.model(), start[0]), fidelity, radius, units, workers);
  }

  /** Stops on the {@link ErrorEstimate}. Nothing certifies that, so the solution has no bound. */
  public static Solution solve(Grid f, Blur blur, Recipe recipe, Stop stop, Workers workers) {
    Solution solution = solveFilled(f, blur, recipe, stop, workers);
    Gaps.of(f, Summary.of(f, workers), workers).restore(solution.image());
    return solution;
  }

  /** k∗u from a rough solve: an estimate of the data without noise, for SURE to score. */
  public static Grid[] reblurred(Grid f, Blur blur, Recipe recipe, Workers workers) {
    return new Grid[] {blur.apply(solveFilled(f, blur, recipe, TRIAL, workers).image(), workers)};
  }

  private static Solution solveFilled(
      Grid f, Blur blur, Recipe recipe, Stop stop, Workers workers) {
    Summary data = Summary.of(f, workers);
    if (recipe.strength() == 0
        || data.isConstant()
        || Units.isNegligible(recipe.strength(), data)) {
      return Solution.unchanged(f);
    }
    return new DeblurSolver(f, data, blur, recipe, workers).run(stop);
  }

  private Solution run(Stop stop) {
    Grid q = f.blank(workers);
    PrimalDual iteration = new PrimalDual(problem, f.size(), workers);
    ErrorEstimate estimate = new ErrorEstimate(problem.primal());
    double wanted = stop.tolerance() * scale;
    boolean converged = false;
    int done = 0;
    while (!converged && done < stop.iterations()) {
      Grid blurred = blur.apply(problem.extrapolated[0][0], workers);
      workers.forEachRow(q.rowCount(), r -> stepDataDual(q.row(r), blurred.row(r), f.row(r)));
      problem.f[0] = blur.adjoint(q, workers);
      iteration.advance(1);
      if (++done % CHECK_EVERY == 0) {
        double error = estimate.remainingError(done, CHECK_EVERY, workers);
        converged = error < wanted;
        workers.progress(Math.max((double) done / stop.iterations(), wanted / error));
      }
    }
    problem.finish(workers);
    Grid u = problem.primal()[0];
    u.combine(u, (value, unused) -> signed ? value : Math.max(0, value), workers);
    return new Solution(problem.primal(), done, Double.NaN, converged || stop.tolerance() == 0);
  }

  /** q ← (q + τ(k∗u − f)) / (1 + τ), and 0 at missing pixels, which have no data term. */
  private void stepDataDual(float[] q, float[] blurred, float[] data) {
    float damping = 1 / (1 + dualStep);
    for (int i = 0; i < q.length; i++) {
      float residual = blurred[i] - (data[i] - units.offset) * units.factor;
      q[i] = Float.isNaN(residual) ? 0 : damping * (q[i] + dualStep * residual);
    }
  }
}
