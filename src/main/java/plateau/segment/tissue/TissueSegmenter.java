package plateau.segment.tissue;

import java.util.Arrays;
import java.util.function.BiFunction;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.BiasField;
import plateau.segment.CoarseSample;
import plateau.segment.Labels;
import plateau.segment.Partition;
import plateau.segment.Scene;
import plateau.segment.Settings;
import plateau.segment.Shares;
import plateau.segment.Smoothness;
import plateau.segment.morphology.Contour;
import plateau.segment.solver.Centres;
import plateau.segment.solver.ConvexPhases;
import plateau.segment.statistics.Histogram;

/**
 * Sorts one channel into three or more classes under a bias field. Where the background has been
 * taken away, it is label 0 and the other classes share what is left.
 */
public final class TissueSegmenter {
  /**
   * Brighter values, by this many last steps between classes, count as no brighter: vessels and
   * fat.
   */
  private static final double CEILING = 1;

  /** A stripped scan has this share of zeros, and next to nothing below this share of its top. */
  private static final double ZEROS = 0.05;

  private static final double GAP = 0.05;

  /** With this share missing, it is the background that is missing. */
  private static final double MISSING = 0.45;

  /**
   * The most noise, as a share of the step between classes, in which unblurred voxels show their
   * levels.
   */
  private static final double LEGIBLE = 0.9;

  /** The share of the darkest and of the brightest class that lies beyond its level. */
  private static final double OUTER = 0.27;

  /**
   * The strength in σ, over the root of the thickness; and the share of the contrast from which
   * noise needs it all.
   */
  private static final double PER_THICKNESS = 0.3;

  private static final double HARMLESS = 0.3;

  /** As a share of the mean step between classes. */
  private static final double ALIKE = 0.2;

  private final Settings settings;
  private final Workers workers;
  private final Scene scene;
  private final boolean stripped;
  private final int classes;
  private final CoarseSample sample;

  public TissueSegmenter(Scene given, Settings settings, Workers workers) {
    this.settings = settings;
    this.workers = workers;
    CoarseSample all = new CoarseSample(given, 0.1, workers);
    boolean zeros = endsAtZeros(all.brightness());
    this.stripped =
        zeros
            || settings.masked
            || (!given.isLimited() && all.values.count() < (1 - MISSING) * given.whole.size());
    this.classes = settings.phases - (stripped ? 1 : 0);
    this.scene = zeros ? given.withoutZeros() : given;
    this.sample = zeros ? new CoarseSample(scene, 0.1, workers) : all;
  }

  /** A clipped background has zeros too, but fades into them. */
  private boolean endsAtZeros(Grid values) {
    Grid rest = values.map(value -> value == 0 ? Double.NaN : Math.abs(value), workers);
    long left = Summary.of(rest, workers).count();
    if (left == 0 || left > (1 - ZEROS) * Summary.of(values, workers).count()) {
      return false;
    }
    Histogram histogram = new Histogram(rest, Histogram.FINE);
    return histogram.quantile(0.05) > GAP * histogram.quantile(0.99);
  }

  public Partition run() {
    double sigma = scene.sigma();
    CoarseSample smooth = BiasField.sample(scene, sigma, sample, workers);
    Grid field =
        BiasField.fit(
            smooth.brightness(),
            sigma,
            settings.phases,
            BiasField.DEFAULT_DEGREE,
            warning -> {},
            workers);
    Grid evenSmooth = divided(smooth.brightness(), field);
    Centres centres = pureLevels(evenSmooth);
    if (sample.range() == 0 || centres.smallestGap() == 0) {
      return stripped
          ? new Partition(scene.missing().map(label -> 1 - label), 0, Settings.Bias.FIELD, 0, true)
          : Partition.nothing(scene.whole, Settings.Bias.FIELD);
    }
    // Blur mixes classes, so their levels are read without it unless the noise mixes them more.
    if (sigma < LEGIBLE * centres.smallestGap()) {
      Centres unblurred = pureLevels(divided(sample.brightness(), field));
      // An image with fewer levels than classes has only the blur to tell them apart.
      centres = unblurred.smallestGap() > 0 ? unblurred : centres;
    }
    double ceiling = centres.means[classes - 1][0] + CEILING * centres.gap(classes - 2);
    BiFunction<Grid[], Piece, Grid[]> evened =
        (block, box) -> {
          Grid even = sample.interpolate(field, box, workers);
          even.combine(block[0], (b, f) -> Math.min(ceiling, f / b), workers);
          return new Grid[] {even};
        };
    double mu = Double.isNaN(settings.mu) ? mu(sigma, evenSmooth, centres) : settings.mu;
    Labels labels =
        new ConvexPhases(scene, evened, settings, sample.range(), mu, workers)
            .once(centres, stripped ? 1 : 0);
    Partition partition = new Partition(labels, mu, Settings.Bias.FIELD, 1, true);
    partition.shares = new Shares(scene, evened, centres, labels, stripped ? 1 : 0);
    if (centres.smallestGap()
        < ALIKE * (centres.means[classes - 1][0] - centres.means[0][0]) / (classes - 1)) {
      partition.warnings.add(
          "Two classes are nearly alike, so the image may have fewer kinds of tissue than were asked for. Lower phases, which counts the background too.");
    }
    if (Skull.isIn(evenSmooth, centres)) {
      partition.warnings.add(
          "This looks like a whole head, whose classes are not the brain's tissues: scalp and muscle fall into them too. Strip the skull first, or give a brain mask as mask.");
    }
    return partition;
  }

  private Grid divided(Grid values, Grid field) {
    Grid quotient = values.copy();
    quotient.combine(field, (f, b) -> f / b, workers);
    return quotient;
  }

  /**
   * The median of each class of the best division. Voxels that mix two classes pull the outer ones
   * inwards, so those take about their outer quartile instead.
   */
  private Centres pureLevels(Grid values) {
    double top = new Histogram(values, 16 * Histogram.FINE).quantile(0.99);
    Grid capped = values.map(value -> Math.min(value, top), workers);
    double[] means = new Histogram(capped, 256).bestMeans(classes);
    Histogram histogram = new Histogram(capped, Histogram.FINE);
    double[] below = new double[classes + 1];
    Arrays.setAll(
        below,
        k -> k == 0 ? 0 : k == classes ? 1 : histogram.shareBelow((means[k - 1] + means[k]) / 2));
    for (int k = 0; k < classes; k++) {
      double within = k == 0 ? OUTER : k == classes - 1 ? 1 - OUTER : 0.5;
      means[k] = histogram.quantile(below[k] + within * (below[k + 1] - below[k]));
    }
    return new Centres(
        Arrays.stream(means).mapToObj(mean -> new double[] {mean}).toArray(double[][]::new));
  }

  /**
   * The strength grows with the noise, and with the classes' thickness in voxels. Noise far below
   * the contrast needs next to none.
   */
  private double mu(double sigma, Grid values, Centres centres) {
    double gap = centres.gap(classes - 2);
    double level = centres.means[classes - 1][0] - gap / 2;
    double thickness =
        sample.stride() * new Contour(values, values.map(unused -> level, workers)).radius();
    double strength =
        Math.min(1.5, PER_THICKNESS * Math.sqrt(thickness))
            * sigma
            * sigma
            / Math.hypot(sigma, HARMLESS * gap);

    return Smoothness.recordable(2 * gap * strength / Math.pow(sample.range(), 2));
  }
}
