package plateau.noise.defect;

import java.io.Serializable;

/**
 * How far the neighbours at a lone pixel's sides rise with it, as a share of its own height. Light
 * that came through optics has flanks, however sharp its spot: those of a Gaussian with a σ of half
 * a pixel reach 0.135. A fault of the sensor has none.
 */
final class Flanks implements Serializable {
  /** Nothing measured. */
  static final Flanks UNKNOWN = new Flanks(0, 0);

  private static final long serialVersionUID = 1L;

  /**
   * Chosen: below the 0.05 of a spot with a σ of 0.3 pixels, and above the crosstalk of a sensor.
   */
  private static final double FAINTEST = 0.03;

  /** Chosen: a margin below the flanks of a spot with a σ of half a pixel. */
  private static final double USUAL = 0.1;

  /** In standard errors. Chosen: by chance, about one hot pixel in a thousand shows so much. */
  private static final double PRESENT = 3.5;

  /** In standard errors. Chosen: by chance, one in forty lies so far below its true share. */
  private static final double ABSENT = 2;

  /**
   * The standard error of the rise, in σ. Derived: the median of 4 normal values has a variance of
   * 0.298, and that of 20 has 0.073.
   */
  private static final double RISE_ERROR = 0.61;

  /** Derived: the interquartile range of the normal distribution, in σ. */
  private static final double QUARTILE_RANGE = 1.349;

  private final double share;

  /** The inverse of the share's variance. */
  private final double weight;

  private Flanks(double share, double weight) {
    this.share = share;
    this.weight = weight;
  }

  /**
   * Of the pixel in the middle of some surroundings. The median of the sides is not raised by one
   * of them, as in a cosmic ray's track. The noise is taken as at least {@code leastNoise}.
   */
  static Flanks of(Surroundings pixel, double leastNoise) {
    double sides = pixel.sides().median();
    double ground = pixel.beyondSides().median();
    double noise = Math.max(leastNoise, pixel.quartileRange() / QUARTILE_RANGE);
    double height = pixel.centre() - ground;
    double share = (sides - ground) / height;
    return Double.isFinite(share)
        ? new Flanks(share, Math.pow(height / (RISE_ERROR * noise), 2))
        : UNKNOWN;
  }

  /** The mean of both, which shows what neither may show by itself. */
  Flanks pooledWith(Flanks other) {
    double sum = weight + other.weight;
    return sum == 0 ? this : new Flanks((weight * share + other.weight * other.share) / sum, sum);
  }

  boolean arePresent() {
    return share > FAINTEST && share * Math.sqrt(weight) > PRESENT;
  }

  /** Whether even the faintest would have shown. */
  boolean areAbsent() {
    return areBelow(FAINTEST);
  }

  /** Whether none show, though those of a usual spot would have. */
  boolean areUnlikely() {
    return !arePresent() && areBelow(USUAL);
  }

  private boolean areBelow(double limit) {
    return (limit - share) * Math.sqrt(weight) > ABSENT;
  }
}
