package plateau.noise;

import java.util.Arrays;
import plateau.grid.Internal;

/**
 * The Rice distribution: the magnitude of an amplitude a plus complex Gaussian noise.
 *
 * <pre>mean = √(π/2) L½(−a²/2),   variance = 2 + a² − mean²</pre>
 *
 * <p>L is Laguerre's function. Amplitudes and means are in units of the σ of each component.
 *
 * <p>Source: Gudbjartsson and Patz, Magn. Reson. Med. 34 (1995).
 */
public final class Rice {
  /**
   * The mean magnitude where there is no signal. Derived: the mean of the Rayleigh distribution.
   */
  public static final double FLOOR = Math.sqrt(Math.PI / 2);

  /**
   * The limit on the slope of {@link #amplitude}. Chosen: the exact inverse is vertical at the
   * floor, and would amplify the noise that is left there. The price is that amplitudes below about
   * σ come out low.
   */
  public static final double STEEPEST = 3;

  /** Between the amplitudes of the table. Chosen: fine enough for linear interpolation. */
  private static final double STEP = 0.02;

  /** Chosen: up to an amplitude of 10, beyond which √(mean² − 1) is accurate. */
  private static final int ENTRIES = 501;

  /** Chosen: ample, as the series converges in doubles within 120 terms at the table's end. */
  private static final int SERIES_TERMS = 200;

  private static final double[] MEANS = new double[ENTRIES];

  /**
   * For each multiple of the step, the index of a mean at or below it, which saves a binary search
   * at every pixel. It is a little longer than the table, whose last mean is 10.05.
   */
  private static final int[] STARTS = new int[MEANS.length + 4];

  static {
    Arrays.setAll(MEANS, n -> mean(n * STEP));
    Arrays.setAll(STARTS, n -> Math.max(0, Math.abs(Arrays.binarySearch(MEANS, n * STEP) + 1) - 2));
  }

  private Rice() {}

  /** √(π/2) L½(−a²/2), by Kummer's series in the form whose terms are all positive. */
  static double mean(double amplitude) {
    double x = amplitude * amplitude / 2;
    double term = Math.exp(-x);
    double sum = 0;
    for (int k = 0; k < SERIES_TERMS; k++) {
      sum += term;
      term *= (1.5 + k) * x / ((k + 1.0) * (k + 1.0));
    }
    return FLOOR * sum;
  }

  /** The amplitude that has a given mean magnitude, with a slope of at most {@link #STEEPEST}. */
  public static double amplitude(double mean) {
    return Math.min(exactAmplitude(mean), Math.max(0, STEEPEST * (mean - FLOOR)));
  }

  /** The variance of the magnitude at a given mean magnitude: 0.43 at the floor, rising to 1. */
  @Internal
  public static double variance(double mean) {
    double amplitude = exactAmplitude(mean);
    double reached = Math.max(mean, FLOOR);
    return mean > MEANS[MEANS.length - 1] ? 1 : 2 + amplitude * amplitude - reached * reached;
  }

  private static double exactAmplitude(double mean) {
    if (mean <= FLOOR) {
      return 0;
    }
    if (!(mean < MEANS[MEANS.length - 1])) {
      return Math.sqrt(mean * mean - 1);
    }
    int below = STARTS[(int) (mean / STEP)];
    while (MEANS[below + 1] <= mean) {
      below++;
    }
    return STEP * (below + (mean - MEANS[below]) / (MEANS[below + 1] - MEANS[below]));
  }
}
