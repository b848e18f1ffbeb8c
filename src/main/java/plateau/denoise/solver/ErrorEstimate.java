package plateau.denoise.solver;

import java.math.BigInteger;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Estimates the error left in an iterate from how fast a sample of its rows still changes. If the
 * error decays like k^−p after k iterations, then
 *
 * <pre>error = (k/p) × change per iteration</pre>
 *
 * <p>p is measured from two successive changes. Errors are RMS values in the units of the iterate.
 */
final class ErrorEstimate {
  /**
   * The usual stride between sampled rows. Chosen: copies of a thirteenth of the rows take little
   * time and memory.
   */
  private static final int ROWS_APART = 13;

  /** Chosen: enough rows for a stable RMS in a small image. */
  private static final int FEWEST_ROWS = 64;

  /** Chosen: limits the time and memory in a large image. */
  private static final int MOST_ROWS = 640;

  /**
   * The distance to the minimiser over the length of the curved path that the iterates still take.
   * Chosen: RofTest holds the resulting error within 1% of the strength.
   */
  private static final double STRAIGHTNESS = 0.62;

  /**
   * After this many iterations the straightness rises towards 1. Chosen: by then only wide flat
   * regions still move, and they do so along a nearly straight path.
   */
  private static final double EARLY_ITERATIONS = 40;

  /**
   * The least p. Chosen: a cautious value, which keeps the estimate finite where the measured p is
   * near 0 or not yet known.
   */
  private static final double SLOWEST_POWER = 0.5;

  private final Grid[] channels;
  private final int stride;
  private final float[][][] earlier;
  private double earlierSpeed;
  private double earlierTime;

  ErrorEstimate(Grid[] channels) {
    int rows = channels[0].rowCount();
    int apart = Math.max(1 + rows / MOST_ROWS, Math.min(ROWS_APART, rows / FEWEST_ROWS));
    // A stride that shares a factor with the height would miss the same Y in every slice.
    while (!BigInteger.valueOf(apart)
        .gcd(BigInteger.valueOf(channels[0].height()))
        .equals(BigInteger.ONE)) {
      apart++;
    }
    this.stride = apart;
    this.channels = channels;
    this.earlier = new float[channels.length][(rows + stride - 1) / stride][];
    for (int c = 0; c < channels.length; c++) {
      for (int n = 0; n < earlier[c].length; n++) {
        earlier[c][n] = channels[c].row(n * stride).clone();
      }
    }
  }

  /** The RMS error after {@code done} iterations, {@code recent} of them since the last call. */
  double remainingError(int done, int recent, Workers workers) {
    double squares = workers.sum(earlier[0].length, this::squaredChange);
    double samples = (double) channels.length * earlier[0].length * channels[0].width();
    double speed = Math.sqrt(squares / samples) / recent;
    double time = done - recent / 2.0;
    double power = Math.log(earlierSpeed / speed) / Math.log(time / earlierTime) - 1;
    earlierSpeed = speed;
    earlierTime = time;
    double straightness = Math.min(1, STRAIGHTNESS * Math.max(1, done / EARLY_ITERATIONS));
    return speed * done * straightness / (power > SLOWEST_POWER ? power : SLOWEST_POWER);
  }

  private double squaredChange(int sample) {
    double squares = 0;
    for (int c = 0; c < channels.length; c++) {
      float[] now = channels[c].row(sample * stride);
      float[] before = earlier[c][sample];
      Rows.addScaled(before, -1, now);
      Rows.multiply(before, before);
      squares += Rows.sum(before);
      System.arraycopy(now, 0, before, 0, now.length);
    }
    return squares;
  }
}
