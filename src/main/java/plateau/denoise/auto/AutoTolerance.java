package plateau.denoise.auto;

import java.math.BigDecimal;
import java.math.MathContext;
import plateau.denoise.Recipe;
import plateau.denoise.Stop;
import plateau.noise.NoiseKind;
import plateau.noise.Rice;

/**
 * The largest tolerance at which the solver's error is negligible beside the noise σ, or beside
 * rounding the result to a step q:
 *
 * <pre>tolerance = max(0.15 σ min(1, σ/2w)^2.5, q/4) / w</pre>
 *
 * <p>σ, q and the strength w are in intensity units. The tolerance limits the certified bound, and
 * the solver aims at an error of a fifth of that.
 */
public final class AutoTolerance {
  /**
   * Chosen: an error of about 0.03 σ. AutomaticTest holds the loss against the default tolerance
   * below 0.03 dB.
   */
  private static final double BOUND_IN_SIGMAS = 0.15;

  /** Chosen: an error of about 0.05 q, where rounding itself adds 0.29 q. */
  private static final double BOUND_IN_STEPS = 0.25;

  /**
   * The w/σ above which the bound shrinks. Chosen: stronger smoothing leaves much less noise than
   * σ, so the solver must be more accurate too.
   */
  private static final double STRONG_SMOOTHING = 0.5;

  /** Chosen: steep, so that strong smoothing soon gets the default tolerance. */
  private static final double SHRINKING_POWER = 2.5;

  /** Chosen: short to read in the recorded options. */
  private static final int DIGITS = 2;

  private AutoTolerance() {}

  /** Never below the default tolerance. {@code step} is q, which is 0 for floats. */
  public static double of(Recipe recipe, double step) {
    double sigma = recipe.sigma();
    double strength = recipe.strength();
    if (strength == 0) {
      return Stop.DEFAULT_TOLERANCE;
    }
    // Correlated noise takes many iterations to remove, so stopping early would leave noise behind.
    boolean slow =
        recipe.isCorrelated() || recipe.noise() == NoiseKind.IMPULSE || recipe.spread() > 0;
    double noiseShare = slow ? 0 : BOUND_IN_SIGMAS;
    double shrinking = Math.pow(Math.min(1, STRONG_SMOOTHING * sigma / strength), SHRINKING_POWER);
    double bound =
        Math.max(noiseShare * sigma * shrinking, BOUND_IN_STEPS * step)
            * (recipe.mapsToAmplitude() ? Rice.STEEPEST : 1);
    return Math.max(
        Stop.DEFAULT_TOLERANCE,
        new BigDecimal(bound / strength).round(new MathContext(DIGITS)).doubleValue());
  }
}
