package plateau.denoise.solver;

import java.math.BigInteger;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Estimates the error left in an iterate from how fast a sample of its rows still moves. An error
 * that decays like k^−p after k iterations is k/p times its change per iteration.
 *
 * <p>Errors are RMS values in the units of the iterate.
 */
final class ErrorEstimate {
  private static final int ROWS_APART = 13;
  private static final int FEWEST_ROWS = 64;
  private static final int MOST_ROWS = 640;

  /** The path to the minimiser bends, so the error is about this much of the way still to go. */
  private static final double STRAIGHTNESS = 0.62;

  /** Later than this only wide plateaus are left, and those move in a straighter line. */
  private static final double EARLY_ITERATIONS = 40;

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
