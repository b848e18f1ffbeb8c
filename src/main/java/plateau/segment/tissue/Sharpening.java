package plateau.segment.tissue;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * The polynomial β that makes the histogram of log f − β sharpest, by Newton's method on its
 * entropy.
 *
 * <p>Source of the criterion: Likar, Viergever and Pernuš, IEEE Trans. Med. Imaging 20 (2001).
 */
final class Sharpening {
  /** The highest degree at each stage. */
  private static final int[] DEGREES = {1, 2, 2, 2, 6, 6};

  /** The histogram's blur at each stage. A wide one reaches far, but can merge nested classes. */
  static final double[] WIDE = {0.1, 0.1, 0.1, 0.05, 0.015, 0.015};

  static final double[] NARROW = {0.05, 0.02, 0.02, 0.015, 0.015, 0.015};

  private static final int STEPS = 6;
  private static final double DAMPING = 0.9;

  /** β at the samples. */
  final double[] values;

  double[] weights;

  /** As {@link Density#width}, after the correction. */
  double width;

  /** How much of {@link Basis#dome} it has. */
  final double dome;

  /** Only while it is fitted, since it takes most of the memory. */
  private Basis basis;

  /** See {@link LogField} for the parameters. */
  Sharpening(double[] logs, double[][][] terms, UnaryOperator<double[]> weigh, double[] blurs) {
    this.values = new double[logs.length];
    for (int stage = 0; stage < DEGREES.length; stage++) {
      double[] raw = weigh.apply(withoutLiftedRim(logs));
      double total = Arrays.stream(raw).sum();
      weights = Arrays.stream(raw).map(weight -> weight / total).toArray();
      basis = null; // So that two are never held at once.
      basis = new Basis(terms, Math.min(terms.length - 1, DEGREES[stage]), weights);
      for (int n = 0; n < STEPS; n++) {
        Density density = new Density(corrected(logs), weights, blurs[stage]);
        step(density);
        width = stage == DEGREES.length - 1 && n == STEPS - 1 ? density.width() : width;
      }
    }
    this.dome = basis.dot(values, basis.dome());
    basis = null;
  }

  private double[] corrected(double[] logs) {
    double[] rest = logs.clone();
    Basis.add(rest, -1, values);
    return rest;
  }

  private void step(Density density) {
    double curvature = Math.max(density.curvature, basis.dot(density.score, density.score));
    for (double[] vector : basis.vectors.subList(1, basis.vectors.size())) {
      Basis.add(values, DAMPING * basis.dot(density.score, vector) / curvature, vector);
    }
  }

  /** A dome lifts a dark rim until it counts, and the rim would then ask for more dome. */
  private double[] withoutLiftedRim(double[] logs) {
    double[] rest = corrected(logs);
    if (basis != null) {
      double[] dome = basis.dome();
      Basis.add(rest, Math.max(0, basis.dot(values, dome)), dome);
    }
    return rest;
  }
}
