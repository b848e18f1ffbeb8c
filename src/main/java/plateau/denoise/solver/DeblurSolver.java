package plateau.denoise.solver;

import plateau.denoise.Blur;
import plateau.denoise.Recipe;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Gaps;
import plateau.grid.Grid;
import plateau.grid.Rows;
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
   * The primal step over √(RMS of u − f, in strengths). Steps balance best in proportion to how far
   * the primal and the dual variable have to go, so it follows the iterates. Fitted: to the
   * iterations on photographs, phantoms, beads and wide-field stacks. It does not affect the
   * minimiser.
   */
  private static final double STEP_FACTOR = 1.5;

  /** The first primal step over √(the data's standard deviation, in strengths). Chosen: small. */
  private static final double FIRST_STEP_FACTOR = 0.5;

  /** It must be below 2. Fitted: to the same images, whose iterates ripple nearer to that. */
  private static final float RELAXATION = 1.8f;

  /** Chosen: a smaller change of the step gains less than it disturbs the error estimate. */
  private static final double LEAST_CHANGE = 1.3;

  /** Chosen: the step is constant from this iteration on, so that convergence is certain. */
  private static final int LAST_CHANGE = 300;

  /** The share of the stability limit τθ‖K‖² ≤ 1 that the data term's dual step gets. Chosen. */
  private static final double DATA_SHARE = 0.5;

  private final Blur blur;
  private final Workers workers;
  private final ModelProblem problem;
  private final boolean signed;
  private final Gaps gaps;

  /** The image in the solver's units, with its gaps filled. */
  private final Grid f;

  /** ‖k‖², which is at most k's largest column sum: above 1 for an asymmetric PSF at a border. */
  private final float blurNormSquared;

  /** What the tolerance is a share of, in units of w. */
  private final double scale;

  private double primalStep;

  private DeblurSolver(Grid image, Summary data, Blur blur, Recipe recipe, Workers workers) {
    this.blur = blur;
    this.workers = workers;
    this.signed = recipe.isSigned();
    this.gaps = Gaps.of(image, data, workers);
    double deviation = data.deviation(image, workers) / recipe.strength();
    this.scale = Math.max(1, deviation / DEVIATION_OVER_SCALE);
    this.primalStep = FIRST_STEP_FACTOR * Math.sqrt(deviation);
    this.blurNormSquared =
        Summary.of(blur.adjoint(image.map(v -> 1, workers), workers), workers).max();
    Grid[] start = {gaps.filled(image, (float) data.mean())};
    Units units = new Units(data, recipe.strength());
    Regulariser regulariser = new Regulariser(recipe.model(), start[0], true);
    Fidelity fidelity =
        Fidelity.linear(
            signed ? -Float.MAX_VALUE : -units.offset * units.factor,
            steps(regulariser.normSquared()));
    this.problem =
        new ModelProblem(
            start, regulariser, fidelity, recipe.relativeStrength(start, workers), units, workers);
    this.f = problem.f[0].copy();
  }

  /** The regulariser's, which follow {@link #primalStep}. */
  private StepSizes steps(double normSquared) {
    return new StepSizes() {
      @Override
      public float dual(int k) {
        return (float) ((1 - DATA_SHARE) / (normSquared * primalStep));
      }

      @Override
      public float primal(int k) {
        return (float) primalStep;
      }
    };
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

  /**
   * A trial's steps are plain and constant, since SURE takes any ripple for a response to noise.
   */
  private Solution run(Stop stop) {
    boolean trial = stop.equals(TRIAL);
    float relaxation = trial ? 1 : RELAXATION;
    Grid q = f.blank(workers);
    PrimalDual iteration =
        new PrimalDual(
            problem,
            () -> trial ? problem.newKernel() : new RelaxedKernel(problem, relaxation),
            f.size(),
            workers);
    ErrorEstimate estimate = new ErrorEstimate(problem.primal());
    double wanted = stop.tolerance() * scale;
    boolean converged = false;
    int done = 0;
    while (!converged && done < stop.iterations()) {
      stepDataDual(q, relaxation);
      blur.recycle(problem.f[0]);
      problem.f[0] = blur.adjoint(q, workers);
      iteration.advance(1);
      if (++done % CHECK_EVERY == 0) {
        double error = estimate.remainingError(done, CHECK_EVERY, workers);
        converged = error < wanted;
        workers.progress(Math.max((double) done / stop.iterations(), wanted / error));
        if (!trial && done <= LAST_CHANGE) {
          balanceSteps();
        }
      }
    }
    problem.finish(workers);
    Grid.release(q, f);
    Grid u = problem.primal()[0];
    u.combine(u, (value, unused) -> signed ? value : Math.max(0, value), workers);
    return new Solution(problem.primal(), done, Double.NaN, converged || stop.tolerance() == 0);
  }

  private void balanceSteps() {
    Grid u = problem.primal()[0];
    double squares = workers.sum(u.rowCount(), r -> squaredDistance(u.row(r), f.row(r)));
    double better = STEP_FACTOR * Math.sqrt(Math.sqrt(squares / u.size()));
    if (better > LEAST_CHANGE * primalStep) {
      primalStep = better;
    }
  }

  private static double squaredDistance(float[] a, float[] b) {
    float[] difference = new float[a.length];
    Rows.setDifference(difference, 1, a, b);
    Rows.multiply(difference, difference);
    return Rows.sum(difference);
  }

  /** q moves towards (q + τ(k∗u − f)) / (1 + τ), and is 0 at missing pixels, which have no data. */
  private void stepDataDual(Grid q, float relaxation) {
    double step = DATA_SHARE / (primalStep * blurNormSquared);
    float share = (float) (relaxation * step / (1 + step));
    Grid blurred = blur.apply(problem.extrapolated[0][0], workers);
    workers.forEachRow(q.rowCount(), r -> approach(q.row(r), share, blurred.row(r), f.row(r)));
    gaps.fill(q, 0);
    blur.recycle(blurred);
  }

  private static void approach(float[] q, float share, float[] blurred, float[] data) {
    for (int i = 0; i < q.length; i++) {
      q[i] += share * (blurred[i] - data[i] - q[i]);
    }
  }
}
