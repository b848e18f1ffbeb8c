package plateau.denoise.auto;

import plateau.denoise.lucy.Field;
import plateau.denoise.lucy.RichardsonLucy;
import plateau.denoise.lucy.Settings;
import plateau.grid.Grid;
import plateau.grid.Workers;

/**
 * Finds when to stop the Richardson-Lucy iteration. It runs on a sample and on a perturbed twin, so
 * that each step gives {@link MonteCarloSure}'s estimate of how well the image without noise is
 * predicted. Too few steps leave blur in that, and too many fit the noise.
 */
public final class StepSearch {
  /**
   * The search ends this many times the best number later, and {@link #PATIENCE} steps. Chosen: the
   * acceleration makes the risk ripple, and this outlasts a ripple.
   */
  private static final double OVERRUN = 1.15;

  private static final int PATIENCE = 3;

  /** The best number of steps, and the sample after so many. */
  public final int steps;

  public final Grid result;

  public StepSearch(
      Field field, Settings settings, Grid sample, Grid perturbed, int most, Workers workers) {
    Grid[] inputs = {sample, perturbed};
    RichardsonLucy[] twins = new RichardsonLucy[2];
    workers.forEach(
        2, n -> twins[n] = new RichardsonLucy(field, settings, inputs[n], workers.alone()));
    double least = Double.POSITIVE_INFINITY;
    int best = 0;
    Grid kept = null;
    for (int done = 1; done <= Math.min(most, OVERRUN * best + PATIENCE); done++) {
      workers.forEach(
          2,
          n -> {
            twins[n].step(workers.alone());
            twins[n].predict(workers.alone());
          });
      double risk = risk(twins, sample, workers);
      if (done == 1 || risk < least) {
        least = risk;
        best = done;
        Grid.release(kept);
        kept = twins[0].result(workers);
      }
      workers.progress((double) done / most);
    }
    this.steps = best;
    this.result = kept;
  }

  private static double risk(RichardsonLucy[] twins, Grid shape, Workers workers) {
    return workers.sum(
        shape.rowCount(),
        r -> {
          float[][] rows = new float[4][shape.width()];
          for (int n = 0; n < 2; n++) {
            twins[n].observed(r, rows[n]);
            twins[n].expected(r, rows[2 + n]);
          }
          double sum = 0;
          for (int x = 0; x < shape.width(); x++) {
            sum += MonteCarloSure.risk(rows[0][x], rows[1][x], rows[2][x], rows[3][x]);
          }
          return sum;
        });
  }
}
