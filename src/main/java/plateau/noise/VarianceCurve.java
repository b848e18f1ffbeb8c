package plateau.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Measured noise variance against mean brightness, both in intensity units, and the laws that can
 * be fitted to it: a constant, a {@link NoiseLevel}'s line, and {@link Rice}'s curve. A fit
 * minimises Σ √n |log(law / measured)| over the points, each from n patches. Terms in which the law
 * exceeds the measurement count double.
 */
public final class VarianceCurve {
  /**
   * A group is texture, and is dropped, if stride 3 gives this many times its variance. Chosen: far
   * above the 1 of pure noise, so that only clear texture goes.
   */
  private static final double TEXTURE_RISE = 3;

  /**
   * If stride 1 sees less than this share of the variance, stride 3 is used. Chosen: extrapolating
   * from less would magnify the error of the correlation.
   */
  private static final double LEAST_ENERGY_SHARE = 0.5;

  /** Chosen: texture only ever adds variance, so a fit above a point is worse than one below it. */
  private static final double OVERESTIMATE_PENALTY = 2;

  /**
   * The least ratio of the variances at the brightest and the darkest point for photon noise.
   * Chosen: σ then differs by under a fifth, for which one strength does.
   */
  private static final double SIGNIFICANT_GROWTH = 1.4;

  /**
   * A line must have less than this share of a constant's misfit. Chosen: its extra parameter
   * always gains a little.
   */
  private static final double SIGNIFICANT_FIT = 0.5;

  /**
   * The line is extrapolated down to this share of the darkest point's variance. Chosen: keeps the
   * variance above 0 below the measured range.
   */
  private static final double LOWEST_SHARE = 0.1;

  /**
   * The mean, in σ, above which Rician noise counts as Gaussian. Chosen: its variance has reached
   * 0.95 σ² there.
   */
  private static final double HIGH_SNR = 3.5;

  /** In σ², for all points of high SNR. Chosen: allows for the error of σ and of the points. */
  private static final double LOWEST_PLATEAU = 0.7;

  /**
   * In σ², for at least one of the brighter of those points. Chosen: about the same margin upwards.
   */
  private static final double HIGHEST_PLATEAU = 1.35;

  /**
   * Photons are ruled out below this share of their variance. Chosen: a margin for the error of a
   * point and of the gain, which Rician noise passes at a mean of 5 σ.
   */
  private static final double BELOW_PHOTONS = 0.6;

  /**
   * The search for σ ends at this factor on a point's standard deviation. Derived: σ is at most
   * 1/√(2 − π/2) = 1.53 times that of a magnitude, and one more step is allowed.
   */
  private static final double LARGEST_SIGMA_FACTOR = 1.55;

  /** Chosen: 1% is finer than the estimate is accurate. */
  private static final double SIGMA_STEP = 1.01;

  private final List<Point> points = new ArrayList<>();

  VarianceCurve(FlatPatches flat, Correlation correlation) {
    Point lowest = null;
    for (int g = 0; g < flat.groups.size(); g++) {
      List<Patch> group = flat.groups.get(g);

      int stride = correlation.energyShareAt(1) < LEAST_ENERGY_SHARE ? 3 : 1;
      double variance =
          Quantiles.median(group, p -> p.energy(stride)) / correlation.energyShareAt(stride);
      double coarse = Quantiles.median(group, p -> p.energy(3)) / correlation.energyShareAt(3);
      Point point = new Point(Quantiles.median(group, p -> p.mean), variance, flat.sizes.get(g));
      if (coarse < TEXTURE_RISE * variance) {
        points.add(point);
      }
      lowest = lowest == null || variance < lowest.variance ? point : lowest;
    }
    if (points.isEmpty()) {
      points.add(lowest);
    }
  }

  VarianceCurve(double mean, double variance) {
    points.add(new Point(mean, variance, 1));
  }

  /** From points of equal weight. */
  VarianceCurve(double[] means, double[] variances) {
    for (int n = 0; n < means.length; n++) {
      points.add(new Point(means[n], variances[n], 1));
    }
  }

  public double[] means() {
    return points.stream().mapToDouble(p -> p.mean).toArray();
  }

  public double[] variances() {
    return points.stream().mapToDouble(p -> p.variance).toArray();
  }

  /** The RMS over the image of a law's σ. */
  double typicalSigma(NoiseLevel level) {
    double total = points.stream().mapToDouble(p -> p.size).sum();
    return Math.sqrt(
        points.stream().mapToDouble(p -> p.size * level.varianceAt(p.mean)).sum() / total);
  }

  NoiseLevel constantFit() {
    return NoiseLevel.constant(bestSigma(sigma -> misfit(mean -> sigma * sigma)));
  }

  /** The best rising line through two of the points, or the constant if none is better. */
  NoiseLevel lineFit(double darkestPixel) {
    NoiseLevel best = constantFit();
    for (Point low : points) {
      for (Point high : points) {
        if (high.mean > low.mean && high.variance > low.variance) {
          double gain = (high.variance - low.variance) / (high.mean - low.mean);
          double lowest = LOWEST_SHARE * points.get(0).variance;
          double offset = Math.max(darkestPixel, low.mean - (low.variance - lowest) / gain);
          double atOffset = low.variance + gain * (offset - low.mean);
          NoiseLevel line = new NoiseLevel(Math.sqrt(atOffset), gain, offset);
          best = misfit(line::varianceAt) < misfit(best::varianceAt) ? line : best;
        }
      }
    }
    return best;
  }

  /** Whether a line explains the points clearly better than a constant. */
  boolean grows(NoiseLevel line) {
    double growth =
        line.varianceAt(points.get(points.size() - 1).mean) / line.varianceAt(points.get(0).mean);
    return growth > SIGNIFICANT_GROWTH
        && misfit(line::varianceAt) < SIGNIFICANT_FIT * misfit(constantFit()::varianceAt);
  }

  /** The σ of each of the two components of Rician noise. */
  double ricianSigma() {
    return bestSigma(sigma -> misfit(mean -> sigma * sigma * Rice.variance(mean / sigma)));
  }

  /** Whether the variance stays near σ² wherever the signal is well above the noise. */
  boolean levelsOffAt(double sigma) {
    double[] bright =
        points.stream()
            .filter(p -> p.mean > HIGH_SNR * sigma)
            .mapToDouble(p -> p.variance / (sigma * sigma))
            .toArray();
    // Edges can raise any one point, whereas photon noise raises all of the brighter ones.
    return Arrays.stream(bright).allMatch(ratio -> ratio > LOWEST_PLATEAU)
        && Arrays.stream(bright).skip(bright.length / 2).anyMatch(ratio -> ratio < HIGHEST_PLATEAU);
  }

  /**
   * Whether some bright point varies too little for photons that would pass for Rician noise of
   * this σ in the dark. Their variance keeps its ratio to the mean, and structure only adds to it.
   */
  boolean rulesOutPhotonsAt(double sigma) {
    Point darkest = points.get(0);
    // Structure in the background overstates σ, but hardly the variance of a point.
    double gain =
        Math.min(
            sigma * Rice.variance(0) / Rice.FLOOR,
            darkest.mean < HIGH_SNR * sigma
                ? darkest.variance / darkest.mean
                : Double.POSITIVE_INFINITY);
    return points.stream()
        .anyMatch(p -> p.mean > HIGH_SNR * sigma && p.variance < BELOW_PHOTONS * gain * p.mean);
  }

  private double bestSigma(DoubleUnaryOperator misfit) {
    double best = Math.sqrt(points.get(0).variance);
    double least = misfit.applyAsDouble(best);
    for (Point point : points) {
      for (double factor = 1; factor < LARGEST_SIGMA_FACTOR; factor *= SIGMA_STEP) {
        double sigma = factor * Math.sqrt(point.variance);
        double found = misfit.applyAsDouble(sigma);
        if (found < least) {
          best = sigma;
          least = found;
        }
      }
    }
    return best;
  }

  private double misfit(DoubleUnaryOperator varianceAt) {
    double sum = 0;
    for (Point point : points) {
      double error = Math.log(varianceAt.applyAsDouble(point.mean) / point.variance);
      sum += Math.sqrt(point.size) * (error > 0 ? OVERESTIMATE_PENALTY * error : -error);
    }
    return sum;
  }

  private static final class Point {
    final double mean;
    final double variance;
    final int size;

    Point(double mean, double variance, int size) {
      this.mean = mean;
      this.variance = variance;
      this.size = size;
    }
  }
}
