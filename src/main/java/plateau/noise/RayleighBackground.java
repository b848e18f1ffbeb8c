package plateau.noise;

import java.util.Arrays;
import java.util.List;

/**
 * Recognises the empty background of a magnitude image by two moments of the Rayleigh distribution,
 * neither of which depends on σ: the mean over the standard deviation, and the skewness. Counts of
 * 3.7 photons have nearly the same two, and differ only in the lower end of the histogram.
 */
final class RayleighBackground {
  static final RayleighBackground NONE = new RayleighBackground(0, null);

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

  /**
   * Chosen: the patches whose mean is within this share of the darkest ones' are background too.
   */
  private static final double MEAN_TOLERANCE = 0.15;

  /** Chosen: the histogram is compared from this share on, since fewer pixels scatter too much. */
  private static final double LOWEST_SHARE = 0.005;

  /** The limit of {@link #distance}. Derived: half of the 0.09 that counts of 3.7 photons have. */
  private static final double WIDEST_DISTANCE = 0.045;

  /** Derived: with so many pixels, chance gives half of that limit. */
  private static final int FEWEST_PIXELS = 2000;

  /** 0 if there is no such background. */
  final double mean;

  private final FlatPatches flat;

  private RayleighBackground(double mean, FlatPatches flat) {
    this.mean = mean;
    this.flat = flat;
  }

  /** {@link #NONE} unless the darkest patches have the two moments. */
  static RayleighBackground of(FlatPatches flat) {
    List<Patch> darkest = flat.groups.get(0);
    double ratio = Quantiles.median(darkest, p -> p.mean / Math.sqrt(p.moment(2)));
    double skewness = Quantiles.median(darkest, p -> p.moment(3) / Math.pow(p.moment(2), 1.5));
    boolean rayleigh =
        Math.abs(ratio / RATIO - 1) < RATIO_TOLERANCE
            && Math.abs(skewness - SKEWNESS) < SKEWNESS_TOLERANCE;
    return rayleigh ? new RayleighBackground(Quantiles.median(darkest, p -> p.mean), flat) : NONE;
  }

  /** The σ of each component. */
  double sigma() {
    return mean / Rice.FLOOR;
  }

  /**
   * Whether the histogram is a Rayleigh distribution's too. Patches that seem clipped count here,
   * as photons differ above all in their zeros.
   */
  boolean fitsHistogram() {
    double[] pixels =
        flat.unselected.stream()
            .filter(patch -> Math.abs(patch.mean / mean - 1) < MEAN_TOLERANCE)
            .flatMapToDouble(patch -> Arrays.stream(patch.pixels()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    return pixels.length >= FEWEST_PIXELS && distance(pixels) < WIDEST_DISTANCE;
  }

  /**
   * The largest |S − F| / √(F (1 − F)) in the darker half, with S the share of the pixels below a
   * value and F that of the Rayleigh distribution. It is taken midway between the values that
   * occur, so that rounding does not count.
   */
  private static double distance(double[] sorted) {
    double power = Arrays.stream(sorted).map(value -> value * value).sum() / sorted.length;
    double largest = 0;
    for (int n = 1; n < sorted.length / 2; n++) {
      double between = (sorted[n - 1] + sorted[n]) / 2;
      double expected = 1 - Math.exp(-between * between / power);
      double seen = (double) n / sorted.length;
      if (sorted[n] > sorted[n - 1] && Math.max(seen, expected) > LOWEST_SHARE) {
        double scale = Math.sqrt(Math.max(LOWEST_SHARE, expected * (1 - expected)));
        largest = Math.max(largest, Math.abs(seen - expected) / scale);
      }
    }
    return largest;
  }
}
