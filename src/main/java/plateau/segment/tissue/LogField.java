package plateau.segment.tissue;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import plateau.grid.Internal;
import plateau.grid.Workers;

/**
 * The polynomial β that makes the histogram of log f − β sharpest, by Newton's method on its
 * entropy. Anatomy imitates shading: white matter lies in the middle, and the cerebellum is darker.
 * So each degree of β is kept only as far as it exceeds what anatomy would give, and that grows
 * with the width W of the sharpened histogram.
 *
 * <p>Source of the criterion: Likar, Viergever and Pernuš, IEEE Trans. Med. Imaging 20 (2001).
 */
@Internal
public final class LogField {
  /**
   * The highest degree and the histogram's blur at each stage. A blurred one has no false minima.
   */
  private static final int[] DEGREES = {1, 2, 2, 2, 6, 6};

  private static final double[] BLURS = {0.1, 0.1, 0.1, 0.05, 0.015, 0.015};
  private static final int STEPS = 6;
  private static final double DAMPING = 0.7;

  /** The RMS at which half of a part of degree 1, 2 or more is kept, over W. */
  private static final double[] ANATOMY = {0.08, 0.096, 0.12};

  /** So much of a bright middle is anatomy, over W³. */
  private static final double DOME = 0.2;

  /** β at the samples. */
  public final double[] values;

  /** How much each sample counts; they add up to 1. */
  public double[] weights;

  private Basis basis;
  private double width;

  /**
   * {@code terms} are the monomials at the samples, by degree. {@code weigh} gives the samples'
   * weights from their corrected logarithms, and not all are 0.
   */
  public LogField(
      double[] logs, double[][][] terms, UnaryOperator<double[]> weigh, Workers workers) {
    this.values = new double[logs.length];
    int degree = terms.length - 1;
    for (int stage = 0; stage < DEGREES.length; stage++) {
      workers.checkCancelled();
      double[] raw = weigh.apply(corrected(logs));
      double total = Arrays.stream(raw).sum();
      weights = Arrays.stream(raw).map(weight -> weight / total).toArray();
      basis = new Basis(terms, Math.min(degree, DEGREES[stage]), weights);
      for (int step = 0; step < STEPS; step++) {
        sharpen(corrected(logs), BLURS[stage]);
      }
    }
    leaveAnatomy(degree);
  }

  private double[] corrected(double[] logs) {
    double[] rest = logs.clone();
    Basis.add(rest, -1, values);
    return rest;
  }

  private void sharpen(double[] rest, double blur) {
    Density density = new Density(rest, weights, blur);
    width = density.width;
    // A histogram narrower than its blur has scores near 0, and would get a step far too long.
    double information = basis.dot(density.score, density.score);
    double curvature = Math.max(information, 2 * Math.PI * Math.E / (2 * width * width));
    for (double[] vector : basis.vectors.subList(1, basis.vectors.size())) {
      Basis.add(values, DAMPING * basis.dot(density.score, vector) / curvature, vector);
    }
  }

  private void leaveAnatomy(int degree) {
    double[] fitted = values.clone();
    double[] dome = basis.dome();

    Basis.add(
        fitted, -Math.max(0, Math.min(basis.dot(fitted, dome), DOME * Math.pow(width, 3))), dome);
    Arrays.fill(values, 0);
    for (int d = 1; d <= degree; d++) {
      double[] part = basis.part(fitted, d);
      double doubt = ANATOMY[Math.min(d, ANATOMY.length) - 1] * width / basis.norm(part);
      Basis.add(values, 1 / (1 + Math.pow(doubt, 8)), part);
    }
  }
}
