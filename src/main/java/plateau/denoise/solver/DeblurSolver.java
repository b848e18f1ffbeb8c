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
 * Deconvolution:
 *
 * <pre>u = argmin ½‖k∗u − f‖² + w R(u),   u ≥ 0 unless the image is signed</pre>
 *
 * <p>f is the image in intensity units, k the {@link Blur}, and the {@link Recipe} gives R and the
 * strength w, in intensity units too. The data term gets a dual variable q, which tends to the
 * residual; the regulariser's half is the tuned solver's.
 *
 * <p>Source: Chambolle and Pock, J. Math. Imaging Vis. 40 (2011).
 */
public final class DeblurSolver {
  private static final int CHECK_EVERY = 10;
  private static final Stop ROUGH = new Stop(0, 80);

  private final Grid f;
  private final Blur blur;
  private final Workers workers;
  private final Units units;
  private final ModelProblem problem;
  private final float dualStep;
  private final boolean signed;

  /** The strength that the tolerance refers to: w, or a tenth of the data's spread if more. */
  private final double scale;

  private DeblurSolver(Grid f, Summary data, Blur blur, Recipe recipe, Workers workers) {
    this.f = f;
    this.blur = blur;
    this.workers = workers;
    this.units = new Units(data, recipe.strength());
    double spread = data.deviation(f, workers) / recipe.strength();
    this.scale = Math.max(1, spread / 10);
    // The best ratio of the steps follows the ratio of the primal to the dual variables' size.
    double primalStep = 0.5 * Math.sqrt(spread);
    // ‖k‖² is at most its largest column sum, which exceeds 1 where a skewed PSF meets the mirror.
    float normSquared = Summary.of(blur.adjoint(f.map(v -> 1, workers), workers), workers).max();
    this.dualStep = (float) (0.5 / (primalStep * normSquared));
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

  /** What the data would be without noise, by a rough solve. */
  public static Grid[] reblurred(Grid f, Blur blur, Recipe recipe, Workers workers) {
    return new Grid[] {blur.apply(solveFilled(f, blur, recipe, ROUGH, workers).image(), workers)};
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

  /** A missing pixel pulls on nothing. */
  private void stepDataDual(float[] q, float[] blurred, float[] data) {
    float damping = 1 / (1 + dualStep);
    for (int i = 0; i < q.length; i++) {
      float residual = blurred[i] - (data[i] - units.offset) * units.factor;
      q[i] = Float.isNaN(residual) ? 0 : damping * (q[i] + dualStep * residual);
    }
  }
}
