package plateau.segment.rules;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Resampling;
import plateau.grid.Rows;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.statistics.Histogram;

/**
 * Tells a field with nothing but shading and noise from one with objects, without knowing what the
 * noise is like. However it was smoothed or denoised, noise goes as far down as up; objects do not.
 * So the field, less a polynomial, is looked at in bands of ever coarser detail.
 */
public final class Emptiness {
  /** A band is what a blur of so many points removes, down to grids of so many. */
  private static final double BAND = 2.5;

  private static final int FEWEST_POINTS = 12;

  /** A peak stands out above so many σ, and above a multiple of the deepest pit less a few σ. */
  private static final double PEAK = 6;

  private static final double OVER_PIT = 2.2;
  private static final double SLACK = 4;

  /** Where the noise is white, its tails are known, and so many σ are structure on either side. */
  private static final double PEAK_IN_WHITE = 8;

  /** A crowded field is lopsided from this skewness, which is above that of photon noise. */
  private static final double SKEWNESS = 0.25;

  /** It must also hold from tile to tile, with this t statistic. */
  private static final double SIGNIFICANT = 3.5;

  private static final int TILE = 8;

  /** Two levels explain 64% of the variance of noise, and 75% of that of a ramp. */
  private static final double TWO_LEVELS = 0.82;

  /**
   * In a smoothed field, shares of its level: less than a camera resolves, and what noise leaves.
   */
  private static final double UNRESOLVED = 0.001;

  private static final double FAINT = 0.1;

  /** What was found. */
  public enum Verdict {
    EMPTY,
    /** Something stands out that a denoiser may have left of the noise. */
    DOUBTFUL,
    OBJECTS
  }

  private final Grid values;
  private final Summary all;
  private final double white;
  private final double step;
  private final Workers workers;

  /**
   * {@code white} is the σ that the values would have if their noise were white, and {@code step}
   * what they were rounded to, or 0.
   */
  public Emptiness(Grid values, double white, double step, Workers workers) {
    this.values = values;
    this.all = Summary.of(values, workers);
    this.white = white;
    this.step = step;
    this.workers = workers;
  }

  public Verdict verdict() {
    if (hasTwoLevels(values, step)) {
      return Verdict.OBJECTS;
    }
    Grid rest = values.minus(Shading.fit(values));
    Grid finest = band(rest);
    boolean isWhite = spread(finest) < 1.3 * white && white > step / 4;
    if (!hasDetail(rest, finest, isWhite, 0)) {
      return Verdict.EMPTY;
    }
    return isWhite || Summary.of(rest, workers).magnitude() > FAINT * Math.abs(all.mean())
        ? Verdict.OBJECTS
        : Verdict.DOUBTFUL;
  }

  /** Whether the values lie at two levels that are more than a rounding step apart. */
  static boolean hasTwoLevels(Grid values, double step) {
    Summary all = Summary.of(values, Workers.SERIAL);
    double[] means = new Histogram(values, 64).bestMeans(2);
    double between = (means[1] - all.mean()) * (all.mean() - means[0]);
    return means[1] - means[0] > 1.5 * step
        && between > TWO_LEVELS * Math.pow(all.deviation(values, Workers.SERIAL), 2);
  }

  private boolean hasDetail(Grid level, Grid band, boolean isWhite, int depth) {
    Summary range = Summary.of(band, workers);
    double sigma = spread(band);
    double peak = range.magnitude();
    double pit = Math.min(range.max(), -range.min());

    boolean resolved = peak > step && (isWhite || peak > UNRESOLVED * Math.abs(all.mean()));
    boolean standsOut = peak > PEAK * sigma && peak > OVER_PIT * pit - SLACK * sigma;
    // White noise has faded by the third band, so there the objects themselves make the σ.
    boolean crowded = depth >= 2 && sigma > white / 2 && peak > 1.5 * pit;
    boolean aboveWhite = isWhite && (crowded || peak > PEAK_IN_WHITE * sigma);
    if (resolved && (standsOut || aboveWhite || isLopsided(band, peak))) {
      return true;
    }
    Grid next = halved(level);
    return Math.max(next.width(), next.height()) >= FEWEST_POINTS
        && next.size() < level.size()
        && hasDetail(next, band(next), isWhite, depth + 1);
  }

  private static double spread(Grid band) {
    return new Histogram(band, Histogram.FINE).spread();
  }

  /**
   * Taken twice, it leaves nothing of a smooth hill. The mirrored border doubles noise and bends
   * slopes, so it counts less.
   */
  private Grid band(Grid level) {
    Grid once = level.minus(Gauss.localMean(level, BAND, workers));
    Grid band = once.minus(Gauss.localMean(once, BAND, workers));
    for (int r = 0; r < band.rowCount(); r++) {
      float[] row = band.row(r);
      Rows.affine(
          row, taper(r % band.height(), band.height()) * taper(r / band.height(), band.depth()), 0);
      for (int x = 0; x < row.length; x++) {
        row[x] *= taper(x, row.length);
      }
    }
    return band;
  }

  private static float taper(int at, int extent) {
    return extent == 1 ? 1 : Math.min(1, 0.5f + 0.15f * Math.min(at, extent - 1 - at));
  }

  private Grid halved(Grid level) {
    Piece box = level.box();
    Resampling points =
        new Resampling(
            box, level.spacing(), Resampling.cellsFor(box, level.spacing(), 2, box.size()), false);
    Grid half = points.newCoarse();
    points.pick(half, Gauss.localMean(level, 1.5, workers), box, box);
    return half;
  }

  private boolean isLopsided(Grid band, double peak) {
    Grid cubes = band.map(v -> Double.isNaN(v) ? 0 : v / peak * (v / peak) * (v / peak), workers);
    Grid tiles =
        new Resampling(band.box(), band.spacing(), new int[] {TILE, TILE, TILE}, true)
            .cellMeans(cubes);
    Summary moments = Summary.of(tiles, workers);
    return Math.abs(Polarity.skewness(band, workers)) > SKEWNESS
        && Math.abs(moments.mean()) * Math.sqrt((double) moments.count())
            > SIGNIFICANT * Math.hypot(moments.mean(), moments.deviation(tiles, workers));
  }
}
