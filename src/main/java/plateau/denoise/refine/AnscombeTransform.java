package plateau.denoise.refine;

import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;
import plateau.noise.NoiseLevel;
import plateau.noise.Rice;

/**
 * The generalised Anscombe transform, which makes the noise's variance about 1 at any brightness.
 * For the pilot's value p, gain g, offset o and read noise r, all in intensity units:
 *
 * <pre>a = √(r² + ⅜g²),   s = √(a² + g max(p − o, 0)),   q = 2(s − a)/g + min(p − o, 0)/a</pre>
 *
 * <p>s is the local noise and q the transformed value, continued as a straight line below the
 * offset. Without gain, q = p/σ.
 */
public final class AnscombeTransform {
  /**
   * As a share of the typical variance. Chosen: keeps the weights of groups finite where there is
   * neither light nor read noise.
   */
  private static final float LEAST_VARIANCE = 0.05f;

  /**
   * Derived: the 3/8 of Anscombe's 2√(x + 3/8), which cancels the leading error in the variance.
   */
  private static final double ANSCOMBE_SHIFT = 0.375;

  private final boolean rician;

  /**
   * The gain, the variances and the deviations are in units of this, so that no square overflows.
   */
  private final float sigma;

  private final float offset;
  private final float gain;
  private final float readVariance;
  private final float darkDeviation;

  public AnscombeTransform(boolean rician, double sigma, NoiseLevel level) {
    boolean grows = !rician && level.gain() > 0;
    this.rician = rician;
    this.sigma = (float) sigma;
    this.offset = grows ? (float) level.offset() : 0;
    this.gain = grows ? (float) (level.gain() / sigma) : 0;
    this.readVariance = grows ? (float) Math.pow(level.readNoise() / sigma, 2) : 1;
    this.darkDeviation = (float) Math.sqrt(readVariance + ANSCOMBE_SHIFT * gain * gain);
  }

  private float deviation(float level) {
    return (float)
        Math.sqrt(darkDeviation * darkDeviation + gain * 0.5f * (level + Math.abs(level)));
  }

  /** Computes q and the residual (f − p)/s from a row of the input f and of the pilot p. */
  public void forward(float[] f, float[] p, float[] q, float[] residual) {
    for (int x = 0; x < f.length; x++) {
      float level = (p[x] - offset) / sigma;
      float s = deviation(level);
      q[x] = 2 * level / (s + darkDeviation);
      residual[x] = (f[x] - p[x]) / sigma / s;
    }
  }

  /** Replaces the sums by the correction to the pilot in intensity units, s (sums/weights − q). */
  void inverse(float[] p, float[] q, float[] sums, float[] weights) {
    for (int x = 0; x < p.length; x++) {
      sums[x] = sigma * deviation((p[x] - offset) / sigma) * (sums[x] / weights[x] - q[x]);
    }
  }

  /** Multiplies a row of differences in units of the noise by s. */
  public void toIntensities(float[] differences, float[] p) {
    for (int x = 0; x < p.length; x++) {
      differences[x] *= sigma * deviation((p[x] - offset) / sigma);
    }
  }

  /** Replaces an input f by q + (f − p)/s, whose noise is even, and returns q for the pilot p. */
  public Grid stabilise(Grid f, Grid p, Workers workers) {
    Grid q = f.blank(workers);
    workers.forEachRow(
        f.rowCount(),
        r -> {
          forward(f.row(r), p.row(r), q.row(r), f.row(r));
          Rows.addScaled(f.row(r), 1, q.row(r));
        });
    return q;
  }

  /** Replaces a filtered t by p + s (t − q). */
  public void restore(Grid t, Grid p, Workers workers) {
    t.combine(
        p,
        (own, pilot) -> {
          float level = ((float) pilot - offset) / sigma;
          float s = deviation(level);
          return pilot + sigma * s * (own - 2 * level / (s + darkDeviation));
        },
        workers);
  }

  /** The variance of (f − p)/s where the pilot is p. */
  public float variance(float p) {
    float level = (p - offset) / sigma;
    if (rician) {
      return (float) Rice.variance(level);
    }
    float s = deviation(level);
    return Math.max(LEAST_VARIANCE, readVariance + gain * Math.max(0, level)) / (s * s);
  }
}
