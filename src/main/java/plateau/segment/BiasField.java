package plateau.segment;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.tissue.LogField;

/**
 * Fits the model f = bI + n, where the logarithm of the field b is a polynomial of a given {@code
 * degree}, with no unit. This class chooses and weighs the samples, and {@link LogField} fits them.
 * Zeros are taken for a stripped scan's background, and take no part.
 */
public final class BiasField {
  public static final int DEFAULT_DEGREE = 3;

  private static final int POINTS = 16_000;
  private static final int FEWEST_POINTS = 50;

  /** Outside the tissue the polynomial is a guess; it stays within its range in the tissue. */
  private static final double LEEWAY = 0.05;

  /**
   * Below this share of the brightest phase lie air, bone and fluid, which say little of the field.
   */
  private static final double DARK = 0.4;

  /**
   * A dark background counts if it is smoother than the bright parts and above this share: it is
   * lit too.
   */
  private static final double UNLIT = 0.03;

  /** Its logarithm also has a narrower interquartile range than this. */
  private static final double EVEN = 0.5;

  /**
   * A sample on a slope this many times the median has half the weight, as it mixes two tissues.
   */
  private static final double EDGE_SLOPE = 2;

  private final int phases;
  private final double[] logs;

  /** Of the logarithm. */
  private final double[] slopes;

  private BiasField(double[] logs, double[] slopes, int phases) {
    this.logs = logs;
    this.slopes = slopes;
    this.phases = phases;
  }

  /** The field at every pixel of a scene, with a mean of 1 over the tissue. */
  public static Grid of(Scene scene, int phases, int degree, Workers workers) {
    Scene tissue = scene.withoutZeros();
    CoarseSample sample =
        sample(tissue, tissue.sigma(), new CoarseSample(tissue, 0.1, workers), workers);
    return sample.interpolate(
        fit(sample.brightness(), phases, degree, workers), scene.whole, workers);
  }

  /** A sample that is blurred enough for its noise, given one that is blurred lightly. */
  static CoarseSample sample(Scene scene, double sigma, CoarseSample light, Workers workers) {
    double level = Math.abs(Summary.of(light.brightness(), workers).mean());
    double blur = Math.min(2, 0.75 + 4 * sigma / level);
    return blur > 1.2 * light.blur ? new CoarseSample(scene, blur, workers) : light;
  }

  /** The field on the points of a sample. */
  static Grid fit(Grid values, int phases, int degree, Workers workers) {
    // A scene of dark objects is negated.
    double sign = Math.signum(Summary.of(values, workers).mean());
    Grid logs =
        values.map(value -> sign * value > 0 ? Math.log(sign * value) : Double.NaN, workers);
    Grid slopes = slopes(logs);
    Polynomial surface = new Polynomial(slopes, degree, POINTS, true);
    BiasField bias = new BiasField(surface.sample(logs), surface.sample(slopes), phases);
    if (bias.logs.length < FEWEST_POINTS || Summary.of(logs, workers).isConstant()) {
      return values.map(unused -> 1, workers);
    }
    LogField field = new LogField(bias.logs, surface.termsByDegree(), bias::weigh, workers);
    surface.fit(field.values, field.weights);
    return surface.evaluate().map(bounded(field), workers);
  }

  /** The length of the central differences, in which the spacing counts. */
  private static Grid slopes(Grid values) {
    Grid slopes = values.blank();
    int last = values.width() - 1;
    for (int r = 0; r < values.rowCount(); r++) {
      int y = r % values.height();
      int z = r / values.height();
      float[] row = values.row(r);
      float[][] around = {
        values.mirroredRow(y + 1, z),
        values.mirroredRow(y - 1, z),
        values.mirroredRow(y, z + 1),
        values.mirroredRow(y, z - 1)
      };
      for (int x = 0; x <= last; x++) {
        float dx = row[Math.min(x + 1, last)] - row[Math.max(x - 1, 0)];
        float dy = (around[0][x] - around[1][x]) * values.spacing().weight(1);
        float dz = (around[2][x] - around[3][x]) * values.spacing().weight(2);
        slopes.row(r)[x] =
            Float.isNaN(row[x]) ? row[x] : (float) Math.sqrt(dx * dx + dy * dy + dz * dz);
      }
    }
    return slopes;
  }

  private double[] weigh(double[] corrected) {
    double top = Quantiles.of(corrected, 0.998);
    Grid levels = new Grid(corrected.length, 1, 1, Spacing.ISOTROPIC);
    for (int n = 0; n < corrected.length; n++) {
      levels.row(0)[n] = (float) Math.exp(Math.min(0, corrected[n] - top));
    }
    double brightest = top + Math.log(new Histogram(levels, 64).bestMeans(phases)[phases - 1]);
    double dark = brightest + Math.log(DARK);
    double unlit = brightest + Math.log(UNLIT);
    double[] below = Arrays.stream(corrected).filter(log -> log < dark && log > unlit).toArray();
    boolean lit =
        2 * below.length > corrected.length
            && Quantiles.of(below, 0.75) - Quantiles.of(below, 0.25) < EVEN
            && medianSlope(n -> corrected[n] < dark && corrected[n] > unlit)
                < medianSlope(n -> corrected[n] >= dark);
    if (0 > 1)
      System.out.printf(
          "(%b top %.0f br %.0f med %.0f)",
          lit, Math.exp(top), Math.exp(brightest), Math.exp(Quantiles.of(corrected, .5)));
    double cut = lit ? unlit : dark;
    double edge = EDGE_SLOPE * medianSlope(n -> corrected[n] >= cut) + 1e-3;
    double[] weights = new double[corrected.length];
    Arrays.setAll(
        weights,
        n -> 1 / (1 + Math.pow(slopes[n] / edge, 4)) / (1 + Math.exp((cut - corrected[n]) / 0.08)));
    return weights;
  }

  private double medianSlope(IntPredicate chosen) {
    return Quantiles.of(
        IntStream.range(0, slopes.length).filter(chosen).mapToDouble(n -> slopes[n]).toArray(),
        0.5);
  }

  /**
   * Keeps the polynomial within its range in the tissue, and gives a field whose mean there is 1.
   */
  private static DoubleUnaryOperator bounded(LogField field) {
    double counts = 0.05 * Arrays.stream(field.weights).max().orElse(0);
    double[] inTissue =
        IntStream.range(0, field.values.length)
            .filter(n -> field.weights[n] >= counts)
            .mapToDouble(n -> field.values[n])
            .toArray();
    DoubleSummaryStatistics range = Arrays.stream(inTissue).summaryStatistics();
    double mean = Arrays.stream(inTissue).map(Math::exp).average().orElse(1);
    return log ->
        Math.exp(Math.max(range.getMin() - LEEWAY, Math.min(range.getMax() + LEEWAY, log))) / mean;
  }
}
