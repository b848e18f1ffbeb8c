package plateau.denoise.auto;

import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import plateau.denoise.Recipe;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.noise.Correlation;
import plateau.noise.Draws;

/**
 * Stein's unbiased risk estimate (SURE): the squared error of a filter u on the noisy image f, up
 * to a constant, without the clean image.
 *
 * <pre>‖u(f) − f‖² + 2 b·(u(f + εb) − u(f))/ε</pre>
 *
 * <p>The random probe b has the noise's own level and correlation, which keeps the estimate valid
 * for such noise. Scores are in intensity units squared, summed with the {@link TileStrip}'s
 * weights.
 *
 * <p>Source: Ramani, Blu and Unser's Monte Carlo SURE, IEEE Trans. Image Process. 17 (2008).
 */
final class MonteCarloSure {
  /** Chosen: any fixed value makes the automatic choice repeatable. */
  private static final long SEED = 1;

  /** ε. Chosen: small enough for a derivative, and large compared with the solver's own error. */
  private static final double EPSILON = 0.25;

  /**
   * The probe's variance is that at a brightness this far from the local mean towards the pixel's
   * value. Chosen: the Poisson form of Stein's identity takes the variance at the pixel's value and
   * the derivative half a photon below it, and this approximates both.
   */
  private static final double PIXEL_WEIGHT = 0.7;

  private final TileStrip strip;
  private final Grid[] perturbed;
  private final double noiseEnergy;

  /**
   * Prepares the probe.
   *
   * @param variances for each channel, the noise variance as a function of brightness
   * @param channelCorrelation the correlation between the noise of different channels
   */
  MonteCarloSure(
      TileStrip strip,
      DoubleUnaryOperator[] variances,
      Correlation correlation,
      double channelCorrelation,
      Workers workers) {
    this.strip = strip;
    this.perturbed = perturbed(strip.channels, variances, correlation, channelCorrelation, workers);
    // For the identity filter, the estimate is 2 b·b: twice the noise energy.
    this.noiseEnergy = risk((f, unused) -> f, workers) / 2;
  }

  /** f + εb for each channel. */
  static Grid[] perturbed(
      Grid[] channels,
      DoubleUnaryOperator[] variances,
      Correlation correlation,
      double channelCorrelation,
      Workers workers) {
    Grid[] perturbed = new Grid[variances.length];
    Draws draws = new Draws(SEED);
    Grid shape = channels[0].blank();
    // Random signs give the estimate less variance than normal values would.
    Draws.PixelDraw sign = (unused, random) -> random.uniform() < 0.5 ? -1 : 1;
    Grid common = correlation.colour(() -> draws.map(shape, sign, workers), workers);
    for (int c = 0; c < perturbed.length; c++) {
      Grid probe = correlation.colour(() -> draws.map(shape, sign, workers), workers);
      probe.combine(
          common,
          (own, all) ->
              Math.sqrt(1 - channelCorrelation) * own + Math.sqrt(channelCorrelation) * all,
          workers);
      DoubleUnaryOperator variance = variances[c];
      Grid brightness = Gauss.localMean(channels[c], Recipe.BRIGHTNESS_RADIUS, workers);
      brightness.combine(channels[c], (mean, f) -> mean + PIXEL_WEIGHT * (f - mean), workers);
      probe.combine(brightness, (b, mean) -> b * Math.sqrt(variance.applyAsDouble(mean)), workers);
      probe.combine(channels[c], (b, f) -> f + EPSILON * b, workers);
      perturbed[c] = probe;
    }
    return perturbed;
  }

  /** The squared error of the input itself, in the units of {@link #risk}. */
  double noiseEnergy() {
    return noiseEnergy;
  }

  /** The estimate for a filter, which is run on the strip and on its perturbed copy. */
  double risk(BiFunction<Grid[], Workers, Grid[]> filter, Workers workers) {
    Grid[][] inputs = {strip.channels, perturbed};
    Grid[][] outputs = new Grid[2][];
    workers.forEach(2, n -> outputs[n] = filter.apply(inputs[n], workers.alone()));
    double risk = 0;
    for (int c = 0; c < perturbed.length; c++) {
      for (int r = 0; r < perturbed[c].rowCount(); r++) {
        risk +=
            rowRisk(
                inputs[0][c].row(r),
                inputs[1][c].row(r),
                outputs[0][c].row(r),
                outputs[1][c].row(r));
      }
    }
    return risk;
  }

  private double rowRisk(float[] f, float[] perturbedF, float[] u, float[] perturbedU) {
    double sum = 0;
    for (int x = 0; x < f.length; x++) {
      sum += strip.columnWeights[x] * risk(f[x], perturbedF[x], u[x], perturbedU[x]);
    }
    return sum;
  }

  /** One pixel's share of the estimate; 0 if it is missing. */
  static double risk(double f, double perturbedF, double u, double perturbedU) {
    double residual = u - f;
    double covariance = (perturbedF - f) * (perturbedU - u) / (EPSILON * EPSILON);
    double term = residual * residual + 2 * covariance;
    return Double.isNaN(term) ? 0 : term;
  }
}
