package plateau.denoise;

import java.io.Serializable;

/** When the tuned solver stops. */
public final class Stop implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Chosen: the error itself is then about 1% of the strength. */
  public static final double DEFAULT_TOLERANCE = 0.05;

  /** Chosen: a safety limit, far above the tens to hundreds that most solves take. */
  public static final int DEFAULT_ITERATIONS = 2000;

  public static final Stop DEFAULT = new Stop(DEFAULT_TOLERANCE, DEFAULT_ITERATIONS);

  private final double tolerance;
  private final int iterations;

  /**
   * Stops at whichever comes first.
   *
   * @param tolerance the certified RMS error as a fraction of the strength; 0 is never reached
   * @param iterations the upper limit
   */
  public Stop(double tolerance, int iterations) {
    this.tolerance = tolerance;
    this.iterations = iterations;
  }

  public double tolerance() {
    return tolerance;
  }

  public int iterations() {
    return iterations;
  }

  Stop scaled(double factor) {
    return new Stop(tolerance * factor, iterations);
  }
}
