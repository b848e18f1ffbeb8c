package plateau.denoise.auto;

import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.noise.Correlation;

/**
 * Rules of thumb for the strength w at which a {@link RecipeSearch} starts. A good start saves
 * trials, and the search corrects a poor one. For denoising c coupled channels whose noise σ has
 * the correlations ρx and ρy:
 *
 * <pre>w = 0.6 σ (1 + 2ρx)(1 + 2ρy) √c,   over up to 1.5 in a volume</pre>
 *
 * <p>w and σ are in intensity units.
 */
final class StartingStrength {
  /**
   * TV's start over the Hessian model's best strength. Chosen: TV has no second-order term to share
   * the smoothing.
   */
  static final double TV_OVER_HESSIAN = 1.2;

  /**
   * A uniform strength's start over the best one that follows the local noise. Chosen: it wins, if
   * at all, by smoothing more.
   */
  static final double UNIFORM_OVER_LOCAL = 1.3;

  /** For white noise in a plane. Chosen: a typical best w/σ. */
  private static final double PER_SIGMA = 0.6;

  /**
   * Chosen: follows the noise power at low frequencies, which a correlation ρ between adjacent
   * pixels raises by about 1 + 2ρ.
   */
  private static final double PER_CORRELATION = 2;

  /**
   * Chosen: an isotropic volume has half as many differences again as a plane, so the same strength
   * smooths more.
   */
  private static final double THIRD_AXIS_SHARE = 0.5;

  /**
   * For sparse photons that are blurred first. Chosen: one value for any blur, which weakens the
   * noise as much as it correlates it.
   */
  private static final double BLURRED_PER_SIGMA = 0.3;

  /**
   * TV-L1 removes shapes whose area over perimeter is below w/σ. Chosen: about twice that ratio for
   * a single pixel, 1/(2 + √2) = 0.29.
   */
  private static final double IMPULSE_PER_SIGMA = 0.6;

  /** Chosen: well below the start for denoising, since the blur weakens the data term. */
  private static final double DEBLUR_PER_SIGMA = 0.15;

  /**
   * Chosen: too weak to see, yet above 0, since deconvolution amplifies even a clean image's
   * rounding errors.
   */
  private static final double LEAST_PER_RANGE = 1e-4;

  private StartingStrength() {}

  static double forDenoising(NoiseModel noise) {
    if (noise.spread > 0) {
      return BLURRED_PER_SIGMA * noise.sigma;
    }
    Correlation correlation = noise.estimates[0].correlation();
    double inPlane =
        noise.sigma
            * PER_SIGMA
            * (1 + PER_CORRELATION * correlation.along(0))
            * (1 + PER_CORRELATION * correlation.along(1));
    Grid tile = noise.tiles[0][0];
    double volume =
        tile.depth() > 1 ? 1 + THIRD_AXIS_SHARE * Math.min(1, tile.spacing().weight(2)) : 1;
    return inPlane * (Math.sqrt(noise.tiles.length) / volume);
  }

  static double forImpulses(NoiseModel noise) {
    return IMPULSE_PER_SIGMA * noise.sigma;
  }

  static double forDeblurring(NoiseModel noise) {
    return DEBLUR_PER_SIGMA * noise.sigma;
  }

  /** The lower limit of both the start and the result. */
  static double leastForDeblurring(Summary values) {
    return values.isConstant() ? 0 : LEAST_PER_RANGE * (values.max() - values.min());
  }
}
