package plateau.noise;

import java.util.List;

/**
 * Recognises the empty background of a magnitude image by two moments of the Rayleigh distribution,
 * neither of which depends on σ: the mean over the standard deviation, and the skewness.
 */
final class RayleighBackground {
  /** Derived: the mean σ√(π/2) over the standard deviation σ√(2 − π/2). */
  private static final double RATIO = Math.sqrt(Math.PI / (4 - Math.PI));

  /** Derived: 2√π (π − 3) / (4 − π)^1.5. */
  private static final double SKEWNESS = 0.631;

  /**
   * Relative. Chosen: narrow, since dark photon noise is skewed too, and can have a similar ratio.
   */
  private static final double RATIO_TOLERANCE = 0.07;

  /**
   * Chosen: wide enough for the scatter of a patch's third moment, and far from the 0 of Gaussian
   * noise.
   */
  private static final double SKEWNESS_TOLERANCE = 0.2;

  private RayleighBackground() {}

  /** The mean of the darkest patches if they hold Rayleigh noise, else 0. */
  static double mean(List<Patch> darkest) {
    double ratio = Quantiles.median(darkest, p -> p.mean / Math.sqrt(p.moment(2)));
    double skewness = Quantiles.median(darkest, p -> p.moment(3) / Math.pow(p.moment(2), 1.5));
    boolean rayleigh =
        Math.abs(ratio / RATIO - 1) < RATIO_TOLERANCE
            && Math.abs(skewness - SKEWNESS) < SKEWNESS_TOLERANCE;
    return rayleigh ? Quantiles.median(darkest, p -> p.mean) : 0;
  }
}
