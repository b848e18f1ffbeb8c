package plateau.denoise.solver;

import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Wavefront;
import plateau.grid.Workers;

/**
 * Iterates a {@link SaddlePointProblem} until it may stop.
 *
 * <p>The duality gap G certifies an RMS error of at most √(2G/N). That bound overstates the error
 * by anything from two to ten times, so the iteration also goes on until the {@link ErrorEstimate}
 * puts the error itself at a fifth of the tolerance.
 */
final class PrimalDual {
  private static final double ERROR_OVER_BOUND = 0.2;

  /** The most that the error has been seen to be of its bound. */
  private static final double WORST_ERROR_OVER_BOUND = 0.55;

  /** Iterations that advance together as one wavefront. */
  private static final int BATCH = 4;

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
    this.problem = problem;
    this.schedule = problem.steps();
    this.pixels = pixels;
    this.workers = workers;
    this.wavefront = new Wavefront(problem.primal()[0], workers);
    this.rowGaps = new double[problem.primal()[0].rowCount()];
    this.perThread = new Batch[workers.threads()];
    for (int t = 0; t < perThread.length; t++) {
      perThread[t] = new Batch(problem.newKernel());
    }
  }

  /** Returns the scheme's primal variable, with the bound in the scheme's units. */
  Solution run(Stop stop, Units units) {
    double tolerance = stop.tolerance();
    // Rounding keeps the gap above about this, so a finer tolerance is met as nearly as floats
    // allow.
    double floor = 4 * Math.sqrt(units.resolution()) + 8 * units.resolution();
    // A share of a strength that exceeds the image's whole range would be no accuracy at all.
    double wanted =
        Math.max(ERROR_OVER_BOUND * tolerance * Math.min(1, units.range()), 8 * units.resolution());
    ErrorEstimate estimate = new ErrorEstimate(problem.primal());
    double bound = Double.POSITIVE_INFINITY;
    double error = Double.POSITIVE_INFINITY;
    boolean converged = false;
    while (!converged && done < stop.iterations()) {
      int count = Math.min(BATCH, stop.iterations() - done);
      // The gap costs more than an iteration, so it waits until the estimate is nearly there.
      boolean certify = done + count == stop.iterations() || (tolerance > 0 && error < 2 * wanted);
      advance(count, certify);
      error = estimate.remainingError(done, count, workers);
      if (certify) {
        double previous = bound;
        bound = bound();
        boolean stalled = bound <= floor && bound > 0.99 * previous;
        converged =
            Math.min(error, bound * WORST_ERROR_OVER_BOUND) <= wanted
                && (bound <= tolerance || stalled);
      }
      workers.progress(
          Math.max((double) done / stop.iterations(), Math.sqrt(wanted / error) - 0.05));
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
