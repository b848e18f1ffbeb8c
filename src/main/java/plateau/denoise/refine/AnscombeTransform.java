package plateau.denoise.refine;

import plateau.noise.NoiseLevel;
import plateau.noise.Rice;

/**
 * Takes intensities to units in which the noise is about 1 everywhere, and back. For gain g, offset
 * o and read noise r, all in intensity units:
 *
 * <pre>a = √(r² + ⅜g²),   s = √(a² + g max(p − o, 0)),   q = 2(s − a)/g + min(p − o, 0)/a</pre>
 *
 * <p>This is Anscombe's transform with read noise, continued as a straight line below the offset.
 * Without gain it is q = p/σ.
 */
final class AnscombeTransform {
  /** The variance is never taken as less than this share of the typical one. */
  private static final float LEAST_VARIANCE = 0.05f;

  private final boolean rician;

  /** The others are in units of σ, so that no square overflows. */
  private final float sigma;

  private final float offset;
  private final float gain;
  private final float readVariance;
  private final float darkDeviation;

  AnscombeTransform(boolean rician, double sigma, NoiseLevel level) {
    boolean grows = !rician && level.gain() > 0;
    this.rician = rician;
    this.sigma = (float) sigma;
    this.offset = grows ? (float) level.offset() : 0;
    this.gain = grows ? (float) (level.gain() / sigma) : 0;
    this.readVariance = grows ? (float) Math.pow(level.readNoise() / sigma, 2) : 1;
    this.darkDeviation = (float) Math.sqrt(readVariance + 0.375 * gain * gain);
  }

  private float deviation(float level) {
    return (float)
        Math.sqrt(darkDeviation * darkDeviation + gain * 0.5f * (level + Math.abs(level)));
  }

  /** Gives q, and (f − p)/s. */
  void forward(float[] f, float[] p, float[] q, float[] residual) {
    for (int x = 0; x < f.length; x++) {
      float level = (p[x] - offset) / sigma;
      float s = deviation(level);
      q[x] = 2 * level / (s + darkDeviation);
      residual[x] = (f[x] - p[x]) / sigma / s;
    }
  }

  /** Turns the sums into the change of the pilot, s (sums/weights − q). */
  void inverse(float[] p, float[] q, float[] sums, float[] weights) {
    for (int x = 0; x < p.length; x++) {
      sums[x] = sigma * deviation((p[x] - offset) / sigma) * (sums[x] / weights[x] - q[x]);
    }
  }

  /** The variance of (f − p)/s where the pilot is p. */
  float variance(float p) {
    float level = (p - offset) / sigma;
    if (rician) {
      return (float) Rice.variance(level);
    }
    float s = deviation(level);
    return Math.max(LEAST_VARIANCE, readVariance + gain * Math.max(0, level)) / (s * s);
  }
}
