package plateau.denoise.solver;

import java.util.function.Supplier;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Wavefront;
import plateau.grid.Workers;

/**
 * Runs the primal-dual iteration on a {@link SaddlePointProblem}, and decides when to stop.
 *
 * <p>The duality gap G certifies an RMS error of at most √(2G/N) for N pixels. That bound
 * overstates the error by anything from two to ten times. For a more even accuracy, the iteration
 * therefore also goes on until the {@link ErrorEstimate} puts the error itself at a fifth of the
 * tolerance. All is in the solver's {@link Units}.
 */
final class PrimalDual {
  /**
   * The error aimed at, as a share of the tolerance. Chosen: the default tolerance then gives an
   * error of 1% of the strength, which RofTest holds.
   */
  private static final double ERROR_OVER_TOLERANCE = 0.2;

  /** Fitted: to the largest ratio of the true error to its bound that was observed. */
  private static final double WORST_ERROR_OVER_BOUND = 0.55;

  /**
   * Iterations that advance together as one wavefront. Chosen: enough that memory bandwidth is no
   * longer the limit, and few enough to stop promptly.
   */
  private static final int BATCH = 4;

  /**
   * Rounding leaves a gap of the order of the floats' spacing, and so a bound of its root times
   * this. Chosen: with a margin, so that RofTest's extreme strengths still converge.
   */
  private static final double GAP_ROUNDING = 4;

  /**
   * The least error that is asked for, in spacings of the floats. Chosen: a margin over the
   * rounding of one iteration.
   */
  private static final double ERROR_ROUNDING = 8;

  /**
   * The gap is computed once the estimated error is within this factor of its goal. Chosen: the gap
   * costs more than an iteration, and earlier it would seldom end the run.
   */
  private static final double CERTIFY_WITHIN = 2;

  /**
   * A bound above this share of the previous one has stopped falling. Chosen: under 1% of progress
   * in a batch is not worth going on for.
   */
  private static final double STALLED = 0.99;

  /** Chosen: keeps the progress bar short of its end while the bound is still to be met. */
  private static final double PROGRESS_RESERVE = 0.05;

  private final SaddlePointProblem problem;
  private final StepSizes schedule;
  private final long pixels;
  private final Workers workers;
  private final Wavefront wavefront;
  private final Batch[] perThread;
  private final double[] rowGaps;
  private int done;

  /** Prepares to iterate; {@code pixels} counts those of all channels that are not missing. */
  PrimalDual(SaddlePointProblem problem, long pixels, Workers workers) {
    this(problem, problem::newKernel, pixels, workers);
  }

  /** With other kernels than the problem's own. */
  PrimalDual(
      SaddlePointProblem problem,
      Supplier<SaddlePointProblem.Kernel> kernels,
      long pixels,
      Workers workers) {
    this.problem = problem;
    this.schedule = problem.steps();
    this.pixels = pixels;
    this.workers = workers;
    this.wavefront = new Wavefront(problem.primal()[0], workers);
    this.rowGaps = new double[problem.primal()[0].rowCount()];
    this.perThread = new Batch[workers.threads()];
    for (int t = 0; t < perThread.length; t++) {
      perThread[t] = new Batch(kernels.get());
    }
  }

  /** Returns the problem's primal variable, with the bound in the solver's units. */
  Solution run(Stop stop, Units units) {
    double tolerance = stop.tolerance();
    // Rounding keeps the bound above this floor. A finer tolerance counts as met on reaching it.
    double floor =
        GAP_ROUNDING * Math.sqrt(units.resolution()) + ERROR_ROUNDING * units.resolution();
    // If the strength exceeds the image's range, the goal is a share of that range instead.
    double wanted =
        Math.max(
            ERROR_OVER_TOLERANCE * tolerance * Math.min(1, units.range()),
            ERROR_ROUNDING * units.resolution());
    ErrorEstimate estimate = new ErrorEstimate(problem.primal());
    double bound = Double.POSITIVE_INFINITY;
    double error = Double.POSITIVE_INFINITY;
    boolean converged = false;
    while (!converged && done < stop.iterations()) {
      int count = Math.min(BATCH, stop.iterations() - done);
      boolean certify =
          done + count == stop.iterations() || (tolerance > 0 && error < CERTIFY_WITHIN * wanted);
      advance(count, certify);
      error = estimate.remainingError(done, count, workers);
      if (certify) {
        double previous = bound;
        bound = bound();
        boolean stalled = bound <= floor && bound > STALLED * previous;
        converged =
            Math.min(error, bound * WORST_ERROR_OVER_BOUND) <= wanted
                && (bound <= tolerance || stalled);
      }
      workers.progress(
          Math.max(
              (double) done / stop.iterations(), Math.sqrt(wanted / error) - PROGRESS_RESERVE));
    }
    return new Solution(
        problem.primal(), done, bound, bound <= Math.max(tolerance, floor) || tolerance == 0);
  }

  /** Runs a fixed number of iterations, with no checks. */
  void advance(int iterations) {
    for (int left = iterations; left > 0; left -= BATCH) {
      advance(Math.min(BATCH, left), false);
    }
  }

  private void advance(int count, boolean certify) {
    for (Batch batch : perThread) {
      batch.prepare(count);
    }
    wavefront.run(2 * count + (certify ? 1 : 0), perThread);
    done += count;
  }

  private double bound() {
    double gap = 0;
    for (double share : rowGaps) {
      gap += share;
    }
    return Math.sqrt(2 * Math.max(gap, 0) / pixels);
  }

  /** Dual and primal stages in turn, and then the gap while the rows are still in cache. */
  private final class Batch implements Wavefront.Stages {
    private final SaddlePointProblem.Kernel kernel;
    private final int height = problem.primal()[0].height();
    private float[] steps;

    Batch(SaddlePointProblem.Kernel kernel) {
      this.kernel = kernel;
    }

    void prepare(int count) {
      steps = new float[2 * count];
      for (int k = 0; k < count; k++) {
        steps[2 * k] = schedule.dual(done + k);
        steps[2 * k + 1] = schedule.primal(done + k);
      }
    }

    @Override
    public void run(int stage, int y, int z) {
      if (stage == steps.length) {
        rowGaps[z * height + y] = kernel.gap(y, z);
      } else if (stage % 2 == 0) {
        kernel.dualStep(y, z, steps[stage]);
      } else {
        kernel.primalStep(y, z, steps[stage]);
      }
    }
  }
}
