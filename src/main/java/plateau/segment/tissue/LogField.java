package plateau.segment.tissue;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import plateau.grid.Memory;
import plateau.grid.Workers;

/**
 * The logarithm β of a bias field: what {@link Sharpening} finds, as far as it can be trusted.
 * Anatomy imitates shading: white matter lies in the middle, and the cerebellum is darker. So each
 * degree of β is kept only as far as it exceeds what anatomy would give, and that grows with the
 * width W of the sharpened histogram.
 */
public final class LogField {
  /** The RMS at which half of a part of degree 1, 2 or more is kept, over W. */
  private static final double[] ANATOMY = {0.081, 0.096, 0.12};

  /** So much of a bright middle is anatomy, over W³. */
  private static final double DOME = 0.2;

  /** Below this W, the histogram is lone peaks, and leaves anatomy even less room. */
  private static final double SHARP = 0.4;

  /** A second start must make the histogram this much narrower. */
  private static final double BETTER = 0.9;

  private static final double DOME_PRICE = 4;

  /** A fit of a greater RMS has levelled the objects with their background. */
  private static final double RUNAWAY = 1;

  /** Derived: the weights, scores and residuals of the fits that are held at once. */
  private static final int OTHER_VECTORS = 12;

  /** β at the samples. */
  public final double[] values;

  /** How much each sample counts; they add up to 1. */
  public final double[] weights;

  /** The RMS by which the two halves disagree; infinite if the fit has failed. */
  public final double dispute;

  /**
   * {@code terms} are the monomials at the samples, by degree. {@code weigh} gives the samples'
   * weights from their corrected logarithms, and not all are 0. {@code halves} is null, or 0 and 1
   * for two interleaved halves of the image: what they disagree on comes from its few objects.
   */
  public LogField(
      double[] logs,
      double[][][] terms,
      UnaryOperator<double[]> weigh,
      double[] halves,
      Workers workers) {
    int termCount = Arrays.stream(terms).mapToInt(ofDegree -> ofDegree.length).sum();
    Workers both = Memory.fits(2 * fitBytes(logs.length, termCount)) ? workers : workers.alone();
    Sharpening[] fits = new Sharpening[2];
    double[][] blurs = {Sharpening.WIDE, Sharpening.NARROW};
    both.forEach(2, n -> fits[n] = new Sharpening(logs, terms, weigh, blurs[n]));
    int start = cost(fits[1]) < BETTER * cost(fits[0]) ? 1 : 0;
    Sharpening best = fits[start];

    double[] disputed = new double[logs.length];
    if (halves != null) {
      both.forEach(
          2,
          n ->
              fits[n] =
                  new Sharpening(
                      logs, terms, rest -> inHalf(weigh.apply(rest), halves, n), blurs[start]));
      Arrays.setAll(disputed, n -> fits[0].values[n] - fits[1].values[n]);
    }
    this.weights = best.weights;
    Basis basis = new Basis(terms, terms.length - 1, weights);
    this.dispute =
        basis.norm(best.values) < RUNAWAY ? basis.norm(disputed) : Double.POSITIVE_INFINITY;
    this.values = trusted(best, basis, disputed, terms.length - 1);
  }

  /** The least memory that it takes: the monomials, and one fit at a time. */
  public static double bytes(double samples, int terms) {
    return Double.BYTES * samples * terms + fitBytes(samples, terms);
  }

  private static double fitBytes(double samples, int terms) {
    return Double.BYTES * samples * (terms + OTHER_VECTORS);
  }

  /** A dome narrows the histogram of nested classes too, by merging them, so it has a price. */
  private static double cost(Sharpening fit) {
    return fit.width * Math.exp(DOME_PRICE * Math.abs(fit.dome));
  }

  /** A trace of the other half keeps the fit defined where this one is empty. */
  private static double[] inHalf(double[] weights, double[] halves, int half) {
    return IntStream.range(0, weights.length)
        .mapToDouble(n -> weights[n] * (halves[n] == half ? 1 : 1e-3))
        .toArray();
  }

  private static double[] trusted(Sharpening fit, Basis basis, double[] disputed, int degree) {
    double[] found = fit.values.clone();
    double[] dome = basis.dome();
    Basis.add(
        found, -Math.max(0, Math.min(basis.dot(found, dome), DOME * Math.pow(fit.width, 3))), dome);
    double spread = fit.width * Math.min(1, fit.width / SHARP);
    double[] kept = new double[found.length];
    for (int d = 1; d <= degree && basis.norm(fit.values) < RUNAWAY; d++) {
      double[] part = basis.part(found, d);
      double chance =
          Math.max(ANATOMY[Math.min(d, ANATOMY.length) - 1] * spread, 2 * basis.norm(disputed));
      double ratio = chance / basis.norm(part);
      // Even a part that is surely shading holds some anatomy, which the square allows for as
      // Wiener's filter does.
      Basis.add(kept, 1 / (1 + ratio * ratio / 16 + Math.pow(ratio, 12)), part);
    }
    return kept;
  }
}
