package plateau.segment.tissue;

import java.util.function.DoubleUnaryOperator;

/** The smoothed histogram p of weighted samples. */
final class Density {
  private static final int BINS_PER_SIGMA = 4;
  private static final int REACH = 4 * BINS_PER_SIGMA;

  /** −p′/p at each sample: the way to its nearest peak, against the sign. */
  final double[] score;

  /** The mean slope of the score. */
  final double curvature;

  private final double[] weights;

  /** Each sample's place among the bins. */
  private final double[] at;

  private final double[] p;

  /** {@code weights} add up to 1. */
  Density(double[] values, double[] weights, double sigma) {
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      min = value < min ? value : min;
      max = value > max ? value : max;
    }
    double bin = Math.max(sigma / BINS_PER_SIGMA, (max - min) / 1e5);
    double[] counts = new double[(int) ((max - min) / bin) + 2 * REACH + 2];
    this.weights = weights;
    this.at = new double[values.length];
    for (int n = 0; n < at.length; n++) {
      at[n] = (values[n] - min) / bin + REACH;
      int below = (int) at[n];
      counts[below] += weights[n] * (1 - (at[n] - below));
      counts[below + 1] += weights[n] * (at[n] - below);
    }
    double width = BINS_PER_SIGMA * bin;
    this.p = smoothed(counts, z -> 1 / width);
    double[] slope = smoothed(counts, z -> -z / (width * width));
    double[] bend = smoothed(counts, z -> (z * z - 1) / (width * width * width));
    this.score = new double[values.length];
    double rise = 0;
    for (int n = 0; n < at.length; n++) {
      double inverse = 1 / height(n);
      score[n] = -between(slope, at[n]) * inverse;
      rise += weights[n] * (score[n] * score[n] - between(bend, at[n]) * inverse);
    }
    this.curvature = rise;
  }

  /** With the standard bell times a function of the distance in σ. */
  private static double[] smoothed(double[] counts, DoubleUnaryOperator factor) {
    double[] sums = new double[counts.length];
    for (int k = -REACH; k <= REACH; k++) {
      double z = (double) k / BINS_PER_SIGMA;
      double tap = factor.applyAsDouble(z) * Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
      for (int i = REACH; i < counts.length - REACH; i++) {
        sums[i + k] += counts[i] * tap;
      }
    }
    return sums;
  }

  /** The exponential of the entropy: the width of an even spread with that entropy. */
  double width() {
    double entropy = 0;
    for (int n = 0; n < at.length; n++) {
      entropy -= weights[n] * Math.log(height(n));
    }
    return Math.exp(entropy);
  }

  private double height(int sample) {
    return between(p, at[sample]) + 1e-9;
  }

  private static double between(double[] table, double at) {
    int below = (int) at;
    return table[below] + (at - below) * (table[below + 1] - table[below]);
  }
}
