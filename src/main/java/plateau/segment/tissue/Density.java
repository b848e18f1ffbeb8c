package plateau.segment.tissue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/** The smoothed histogram p of weighted samples. */
final class Density {
  private static final int BINS_PER_SIGMA = 4;
  private static final int REACH = 4 * BINS_PER_SIGMA;

  /** −p′/p at each sample: the way to its nearest peak, against the sign. */
  final double[] score;

  /** The mean slope of the score. */
  final double curvature;

  /** The exponential of the entropy: the width of an even spread with that entropy. */
  final double width;

  /** {@code weights} add up to 1. */
  Density(double[] values, double[] weights, double sigma) {
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    double bin = Math.max(sigma / BINS_PER_SIGMA, (range.getMax() - range.getMin()) / 1e5);
    double[] counts = new double[(int) ((range.getMax() - range.getMin()) / bin) + 2 * REACH + 2];
    double[] at =
        Arrays.stream(values).map(value -> (value - range.getMin()) / bin + REACH).toArray();
    for (int n = 0; n < at.length; n++) {
      counts[(int) at[n]] += weights[n] * (1 - at[n] % 1);
      counts[(int) at[n] + 1] += weights[n] * (at[n] % 1);
    }
    double[] p = new double[counts.length];
    double[] slope = new double[counts.length];
    double[] bend = new double[counts.length];
    for (int k = -REACH; k <= REACH; k++) {
      double z = (double) k / BINS_PER_SIGMA;
      double bell = Math.exp(-z * z / 2) / (Math.sqrt(2 * Math.PI) * BINS_PER_SIGMA * bin);
      for (int i = REACH; i < counts.length - REACH; i++) {
        p[i + k] += counts[i] * bell;
        bend[i + k] +=
            counts[i] * bell * (z * z - 1) / (BINS_PER_SIGMA * bin * BINS_PER_SIGMA * bin);
        slope[i + k] -= counts[i] * bell * z / (BINS_PER_SIGMA * bin);
      }
    }
    this.score = new double[values.length];
    double entropy = 0;
    double rise = 0;
    for (int n = 0; n < at.length; n++) {
      double height = between(p, at[n]) + 1e-9;
      score[n] = -between(slope, at[n]) / height;
      rise += weights[n] * (score[n] * score[n] - between(bend, at[n]) / height);
      entropy -= weights[n] * Math.log(height);
    }
    this.curvature = rise;
    this.width = Math.exp(entropy);
  }

  private static double between(double[] table, double at) {
    return table[(int) at] + (at % 1) * (table[(int) at + 1] - table[(int) at]);
  }
}
