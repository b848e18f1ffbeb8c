package plateau.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Measured noise variance against mean brightness, both in intensity units, and the laws that can
 * be fitted to it: a constant, a {@link NoiseLevel}'s line, and {@link Rice}'s curve. A fit has the
 * least Σ √n |log(law / measured)| over groups of n patches, where a law above a point counts
 * double.
 */
public final class VarianceCurve {
  /** Where the energy rises this much more with the stride than noise explains, it is texture. */
  private static final double TEXTURE_RISE = 3;

  /** Texture only ever adds variance, so a fit above a point is worse than one below it. */
  private static final double OVERESTIMATE_PENALTY = 2;

  private static final double SIGNIFICANT_GROWTH = 1.4;

  /** The fitted line is followed down to this share of the darkest point's variance. */
  private static final double LOWEST_SHARE = 0.1;

  private final List<Point> points = new ArrayList<>();

  VarianceCurve(FlatPatches flat, Correlation correlation) {
    Point lowest = null;
    for (int g = 0; g < flat.groups.size(); g++) {
      List<Patch> group = flat.groups.get(g);
      // Strongly correlated noise leaves too little at stride 1 to extrapolate from.
      int stride = correlation.energyShareAt(1) < 0.5 ? 3 : 1;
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

  /** Points that each stand for as much of the image. */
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
        && misfit(line::varianceAt) < 0.5 * misfit(constantFit()::varianceAt);
  }

  /** The σ of each of the two components of Rician noise. */
  double ricianSigma() {
    return bestSigma(sigma -> misfit(mean -> sigma * sigma * Rice.variance(mean / sigma)));
  }

  /** Whether the variance stays near σ² wherever the signal is well above the noise. */
  boolean levelsOffAt(double sigma) {
    double[] bright =
        points.stream()
            .filter(p -> p.mean > 3.5 * sigma)
            .mapToDouble(p -> p.variance / (sigma * sigma))
            .toArray();
    // Edges add variance to any of the points, but photon noise adds it to all the brighter ones.
    return Arrays.stream(bright).allMatch(ratio -> ratio > 0.7)
        && Arrays.stream(bright).skip(bright.length / 2).anyMatch(ratio -> ratio < 1.35);
  }

  private double bestSigma(DoubleUnaryOperator misfit) {
    double best = Math.sqrt(points.get(0).variance);
    for (Point point : points) {
      // The last factor is the most by which a magnitude's spread falls short of σ.
      for (double factor = 1; factor < 1.55; factor *= 1.01) {
        double sigma = factor * Math.sqrt(point.variance);
        best = misfit.applyAsDouble(sigma) < misfit.applyAsDouble(best) ? sigma : best;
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
