package plateau.segment;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Quantiles;

/**
 * Fits the model f = bI + n, where I takes {@code phases} constant values cₖ and the field b is a
 * polynomial of a given {@code degree}, with no unit:
 *
 * <pre>min Σ (f − b cₖ)²,   with k the best phase at each pixel</pre>
 *
 * <p>Classifying f/b alternates with fitting b, whose degree rises step by step so that it cannot
 * settle on imitating the anatomy.
 *
 * <p>Source: Li, Gore and Davatzikos's multiplicative components, Magn. Reson. Imaging 32 (2014).
 */
public final class BiasField {
  public static final int DEFAULT_DEGREE = 3;

  private static final int POINTS = 6000;
  private static final int ROUNDS_PER_DEGREE = 10;

  /** Outside the tissue the polynomial is a guess; it stays within its range in the tissue. */
  private static final double LEEWAY = 1.05;

  /**
   * Phases darker than this share of the brightest are background, and say nothing of the field.
   */
  private static final double EMPTY = 0.25;

  /** A sample on a slope this many times the median has half the weight. */
  private static final double EDGE_SLOPE = 2;

  private final int phases;
  private final double[] samples;
  private final boolean[] tissue;

  /** Near 0 for samples on an edge, which mix two tissues and would bend the field. */
  private final double[] purity;

  private double[] field;

  private BiasField(double[] samples, double[] slopes, int phases) {
    this.phases = phases;
    this.samples = samples;
    this.field = new double[samples.length];
    this.tissue = new boolean[samples.length];
    Arrays.fill(field, 1);
    // Decided once, on the image as it is: a field that is too low would turn noise into tissue.
    double[] levels = levels(value -> value);
    double brightest = Arrays.stream(levels).map(Math::abs).max().orElse(0);
    for (int n = 0; n < samples.length; n++) {
      tissue[n] = Math.abs(levels[n]) > EMPTY * brightest;
    }
    double[] inTissue =
        IntStream.range(0, slopes.length)
            .filter(n -> tissue[n])
            .mapToDouble(n -> slopes[n])
            .toArray();
    double usual = EDGE_SLOPE * Quantiles.of(inTissue, 0.5) + 1e-6 * brightest;
    this.purity =
        Arrays.stream(slopes)
            .map(slope -> slope >= 0 ? 1 / (1 + Math.pow(slope / usual, 4)) : 0)
            .toArray();
  }

  /** The field at every pixel of a scene, with a mean of 1 over the tissue. */
  public static Grid of(Scene scene, int phases, int degree, Workers workers) {
    CoarseSample sample = new CoarseSample(scene, 1, workers);
    return sample.interpolate(
        fit(sample.brightness(), phases, degree, workers), scene.whole, workers);
  }

  /** The field on the points of a sample. */
  static Grid fit(Grid values, int phases, int degree, Workers workers) {
    if (Summary.of(values, workers).isConstant()) {
      return values.map(unused -> 1, workers);
    }
    Polynomial surface = new Polynomial(values, 1, POINTS);
    BiasField bias = new BiasField(surface.sample(values), surface.sample(slopes(values)), phases);
    for (int d = 1; d <= degree; d++) {
      surface = new Polynomial(values, d, POINTS);
      for (int round = 0; round < ROUNDS_PER_DEGREE; round++) {
        workers.checkCancelled();
        bias.improve(surface);
      }
    }
    return surface.evaluate().map(bias.normaliser(), workers);
  }

  /** The sum of the absolute central differences. */
  private static Grid slopes(Grid values) {
    Grid slopes = values.blank();
    int last = values.width() - 1;
    for (int r = 0; r < values.rowCount(); r++) {
      int y = r % values.height();
      int z = r / values.height();
      float[] row = values.row(r);
      for (int x = 0; x <= last; x++) {
        slopes.row(r)[x] =
            Math.abs(row[Math.min(x + 1, last)] - row[Math.max(x - 1, 0)])
                + Math.abs(values.mirroredRow(y + 1, z)[x] - values.mirroredRow(y - 1, z)[x])
                + Math.abs(values.mirroredRow(y, z + 1)[x] - values.mirroredRow(y, z - 1)[x]);
      }
    }
    return slopes;
  }

  /** Least squares for f = bI: each sample over its phase's mean, weighted by that mean squared. */
  private void improve(Polynomial surface) {
    double[] levels = levels(normaliser());
    double[] ratios = new double[samples.length];
    Arrays.setAll(ratios, n -> tissue[n] && levels[n] != 0 ? samples[n] / levels[n] : Double.NaN);
    double[] weights = new double[samples.length];
    Arrays.setAll(weights, n -> levels[n] * levels[n] * purity[n]);
    field = surface.fit(ratios, weights);
  }

  /** The mean of the phase that each corrected sample falls into; 0 for a missing one. */
  private double[] levels(DoubleUnaryOperator normaliser) {
    Grid[] corrected = {new Grid(samples.length, 1, 1, Spacing.ISOTROPIC)};
    for (int n = 0; n < samples.length; n++) {
      corrected[0].row(0)[n] = (float) (samples[n] / normaliser.applyAsDouble(field[n]));
    }
    Centres centres = Centres.of(corrected, phases);
    int[] assigned = new int[samples.length];
    centres.assign(corrected, 0, assigned);
    return Arrays.stream(assigned).mapToDouble(k -> k < 0 ? 0 : centres.means[k][0]).toArray();
  }

  /** Keeps the polynomial within its range in the tissue, and scales its mean there to 1. */
  private DoubleUnaryOperator normaliser() {
    DoubleSummaryStatistics inTissue =
        IntStream.range(0, field.length)
            .filter(n -> tissue[n])
            .mapToDouble(n -> field[n])
            .summaryStatistics();
    double mean = inTissue.getAverage();
    double lowest = Math.max(0.1 * mean, inTissue.getMin() / LEEWAY);
    double highest = inTissue.getMax() * LEEWAY;
    return b -> mean > 0 ? Math.max(lowest, Math.min(highest, b)) / mean : 1;
  }
}
