package plateau.segment.evidence;

import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.morphology.Ball;
import plateau.segment.statistics.NormalisedConvolution;
import plateau.segment.statistics.Polynomial;

/**
 * The two means of Chan-Vese as they vary over a tile: the background's around the seeds, and the
 * seeds' own. Each object is cut at about half of its own height above its own background. Fitted:
 * all numbers, as those of {@link ObjectKind} are.
 */
final class LocalMeans {
  /** The σ of the windows for the background and for the objects, in usual radii. */
  private static final double BACKGROUND_WINDOW = 1.9;

  private static final double OBJECT_WINDOW = 0.51;

  /** The weight of the image's own mean in a window, which decides where that holds nothing. */
  private static final double PRIOR = 0.0032;

  /** In the second round, what reaches this share of the cut is no background. */
  private static final double CLEARED = 0.6;

  /** An area of so many usual objects that is no seed is ground: a tile, a section or a dish. */
  private static final double PLATEAU = 22;

  /** An object rises above such an area by at least this share of its cut. */
  private static final double OVER_PLATEAU = 0.29;

  /** No cut is lower than this share of the usual contrast. */
  private static final double LOWEST = 0.0087;

  /** A background counts as shaded if a quadratic cuts its spread by this factor. */
  private static final double SHADED = 3;

  /** Derived: those of the first round that are still held, and a window's. */
  private static final int GRIDS = 8;

  /** The height above the background at which objects are cut. It is above 0 everywhere. */
  final Grid cut;

  /** The brightness at which they are cut. */
  final Grid threshold;

  private final Grid values;
  private final double radius;
  private final ObjectKind kind;
  private final Workers workers;

  /**
   * {@code inside} is the brightness of the seeds, and NaN elsewhere. {@code radius} and {@code
   * contrast} are the usual object's, the first in points.
   */
  LocalMeans(
      Seeds tile, Grid inside, double radius, double contrast, ObjectKind kind, Workers workers) {
    Scale.requireRoom(GRIDS, tile.values);
    this.values = tile.values;
    this.radius = radius;
    this.kind = kind;
    this.workers = workers;
    Grid background = background(tile.outside(inside));
    Grid limit = cut(inside.minus(background), contrast);
    limit.combine(background, (height, ground) -> ground + CLEARED * height, workers);
    Grid outside = inside.copy();
    outside.combine(values, (seed, value) -> Double.isNaN(seed) ? value : Double.NaN, workers);
    outside.combine(limit, (value, most) -> value > most ? Double.NaN : value, workers);
    this.threshold = background(outside);
    this.cut = cut(inside.minus(threshold), contrast);
    threshold.combine(cut, Double::sum, workers);
    // A window blurs a step in the background, whose upper side would then pass for an object.
    Grid plateaus =
        tile.tree.opening(PLATEAU * Ball.pixels(radius, values.box(), values.spacing()));
    plateaus.combine(inside, (level, seed) -> Double.isNaN(seed) ? level : Double.NaN, workers);
    plateaus.combine(cut, (level, height) -> level + OVER_PLATEAU * height, workers);
    threshold.combine(plateaus, (own, least) -> least > own ? least : own, workers);
  }

  /** A window would flatten vignetting, so that is taken out first. */
  private Grid background(Grid outside) {
    if (kind.bandPassed) {
      return values.blank();
    }
    Grid quadratic = Polynomial.trend(outside);
    // It swings wide if it rests on few points, or follows objects that were missed.
    double share =
        Summary.of(outside, workers).count() / (double) Summary.of(values, workers).count();
    double gain = share * spread(outside) / spread(outside.minus(quadratic));
    double trusted = gain > 0 ? Ramp.above(gain / SHADED) : 0;
    Grid trend = quadratic.map(value -> trusted * value, workers);
    Grid rest = outside.minus(trend);
    Summary all = Summary.of(rest, workers);
    Grid mean =
        new NormalisedConvolution(rest, workers)
            .over(
                Math.max(1, BACKGROUND_WINDOW * radius),
                PRIOR * PRIOR,
                all.count() > 0 ? all.mean() : Summary.of(values, workers).min());
    mean.combine(trend, Double::sum, workers);
    return mean;
  }

  private double spread(Grid grid) {
    return Summary.of(grid, workers).deviation(grid, workers);
  }

  /**
   * By the power mean of the heights with the exponent −½, so that a bright neighbour does not hide
   * a dim object.
   */
  private Grid cut(Grid heights, double contrast) {
    double far = kind.unseeded * contrast;
    Grid inverse =
        heights.map(
            height -> Math.sqrt(far / Math.max(LOWEST * contrast, kind.height * height)), workers);
    return new NormalisedConvolution(inverse, workers)
        .over(Math.max(Scale.FINEST, OBJECT_WINDOW * radius), PRIOR, 1)
        .map(mean -> far / (mean * mean), workers);
  }
}
