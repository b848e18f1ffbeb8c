package plateau.segment.outline;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.solver.Border;

/**
 * The evidence that hints give, and the Chan-Vese region for it. A point's cost, in log-odds, is
 * the sum of: how unlike the object so far it is; whether a path from inside or from outside
 * reaches it more cheaply; where it lies in the box or beside the last outline; and how near it is
 * to a correction. Lengths are in the object's radius, so nothing depends on its size. Fitted: all
 * numbers, as those of {@link Outliner}.
 *
 * <p>Source of the paths: Bai and Sapiro, Int. J. Comput. Vis. 82 (2009).
 */
final class Contest {
  /** The weights of the odds by value, and by roughness beside those. */
  private static final float ODDS = 0.7f;

  private static final double ROUGHNESS = 0.4;

  /** The σ of the neighbourhood whose detail is the roughness. */
  private static final double ROUGHNESS_BLUR = 0.1;

  /**
   * The σ of the blur that tells detail from the rest, and of the one around a stroke, in points.
   */
  private static final double NEAR = 1.5;

  /** The strokes' share of each histogram, which keeps the region from drifting away from them. */
  private static final double STROKES = 0.25;

  private static final double PATHS = 3;

  /** What a path pays for a radius of its own kind; one of the other kind costs 1 more. */
  private static final double TOLL = 0.1;

  /** An object usually ends at this radius of its box, where the cost rises with this slope. */
  private static final double USUAL_RADIUS = 0.85;

  private static final double SLOPE = 4;

  /** The middle of a box speaks for the object by no more than this, as a box may be loose. */
  private static final double PULL = 0.5;

  /** The cost at a correction, and at what cannot be the object's. */
  private static final double DECISIVE = 6;

  /** A correction reaches so many radii further than it is from the outline. */
  private static final double REACH = 0.5;

  /** What it costs to change an outline where the correction does not reach. */
  private static final double FIRMNESS = 0.7;

  /** μ over the object's thickness, in a plane and in a volume. */
  private static final double PLANE_MU = 0.3;

  private static final double VOLUME_MU = 0.2;

  /** Chosen: a region that its box has stopped ends within so many points of it. */
  private static final double NEXT = 4;

  private final Patch patch;
  private final Frame frame;
  private final Workers workers;
  private final Grid starts;
  private final Grid barred;
  private final Grid nearInside;
  private final Grid nearOutside;
  private final Likelihood[] likelihoods;

  /** The part of the cost that no round changes. */
  private final Grid prior;

  private Grid roughness;

  /** From 0 to 1: how much each point is like the object, in the last round. */
  private Grid likeness;

  /** Null unless a stroke corrects an outline. */
  private Stroke correction;

  private Grid corrected;
  private double firmness;
  private double reach;
  private Grid fromCorrection;

  Contest(Patch patch, Frame frame, Fixed fixed, Workers workers) {
    this.patch = patch;
    this.frame = frame;
    this.workers = workers;
    this.starts = fixed.insidePoints.copy();
    this.barred = fixed.barredPoints.copy();
    barred.combine(frame.outside, Math::max, workers);
    barred.combine(starts, (out, in) -> in > 0 ? 0 : out, workers);
    this.nearInside = Gauss.blur(fixed.insidePoints, NEAR, workers);
    this.nearOutside = Gauss.blur(fixed.outsidePoints, NEAR, workers);
    this.likelihoods = new Likelihood[patch.channels.length];
    this.prior =
        frame.radii == null
            ? starts.blank()
            : frame.radii.map(rho -> Math.max(-PULL, clip(SLOPE * (rho - USUAL_RADIUS))), workers);
  }

  private static double clip(double value) {
    return value < -1 ? -1 : value > 1 ? 1 : value;
  }

  /** Makes it cost up to so much to depart from a region. Returns the distance to its border. */
  Grid keepNear(Grid region, double most) {
    Grid distance = Paths.toBorder(region, workers);
    double slope = SLOPE / patch.radius(region);
    prior.combine(distance, (cost, d) -> cost + most * clip(slope * d), workers);
    return distance;
  }

  /** From now on a stroke corrects a region. One that was {@code given} is sure in its depth. */
  void correct(Grid region, Stroke stroke, boolean given) {
    workers.forEachRow(prior.rowCount(), r -> Rows.affine(prior.row(r), 0.5f, 0));
    Grid distance = keepNear(region, 1);
    double radius = patch.radius(region);
    correction = stroke;
    corrected = region;
    firmness = given ? DECISIVE : FIRMNESS;
    double gap = Math.abs(Weights.mean(distance, patch.touched(patch.labelsOf(stroke.pixels))));
    reach = REACH * radius + Math.min(gap, 2 * radius);
    if (given) {
      starts.combine(distance, (in, d) -> d < -radius / 2 ? 1 : in, workers);
      starts.combine(barred, (in, out) -> in * (1 - out), workers);
    }
  }

  /** 1 for the region of least energy, where the object so far is {@code region}. */
  Grid round(Grid region) {
    double radius = patch.radius(region);
    Grid inside = Weights.blend(region, nearInside, STROKES);
    Grid outside = Weights.blend(region.map(share -> 1 - share, workers), nearOutside, STROKES);
    Grid distance = Paths.toBorder(region, workers);
    Grid odds = odds(inside, outside, shell(distance, radius), radius);
    likeness = odds.map(value -> 0.5 + 0.5 * value / Math.sqrt(value * value + 3), workers);
    Grid cost =
        race(
            Weights.mean(patch.brightness, inside) - Weights.mean(patch.brightness, outside),
            radius);
    workers.forEachRow(
        cost.rowCount(),
        r -> {
          Rows.addScaled(cost.row(r), -ODDS, odds.row(r));
          Rows.addScaled(cost.row(r), 1, prior.row(r));
        });
    if (correction != null) {
      addCorrection(cost);
    }
    cost.combine(barred, (own, out) -> out > 0 ? Math.max(own, DECISIVE) : own, workers);
    // A ball's mean depth is a quarter of its radius, and a disc's a third.
    int dimensions = region.dimensions();
    double thickness = -(dimensions + 1) * Weights.mean(distance, region);
    double mu = (dimensions == 3 ? VOLUME_MU : PLANE_MU) * Math.max(1, Math.min(radius, thickness));
    return Border.relax(cost, mu, DECISIVE, workers).map(level -> level < 0 ? 1 : 0, workers);
  }

  private Grid odds(Grid inside, Grid outside, Grid shell, double radius) {
    Grid odds = inside.blank();
    for (int c = 0; c < likelihoods.length; c++) {
      likelihoods[c] = new Likelihood(patch.channels[c], inside, outside, Likelihood.FINE);
      likelihoods[c].leanOnMeans(patch.channels[c], shell);
      likelihoods[c].addTo(odds, 1 / Math.sqrt(likelihoods.length), patch.channels[c], workers);
    }
    if (roughness == null) {
      Grid detail = patch.brightness.minus(Gauss.blur(patch.brightness, NEAR, workers));
      workers.forEachRow(detail.rowCount(), r -> Rows.multiply(detail.row(r), detail.row(r)));
      // The roots spread the usual variances over the histogram's range.
      roughness =
          Gauss.blur(detail, Math.max(1, ROUGHNESS_BLUR * radius), workers)
              .map(variance -> 2.5 * Math.sqrt(Math.sqrt(variance)), workers);
    }
    new Likelihood(roughness, inside, outside, Likelihood.COARSE)
        .addTo(odds, ROUGHNESS, roughness, workers);
    return odds;
  }

  /**
   * Below 0 where the inside's paths arrive first. {@code contrast} tells by its sign which is
   * brighter.
   */
  private Grid race(double contrast, double radius) {
    Grid height = likeness.copy();
    float sign = (float) Math.signum(contrast);
    workers.forEachRow(
        height.rowCount(), r -> Rows.addScaled(height.row(r), sign, patch.brightness.row(r)));
    Grid[] distances = new Grid[2];
    workers.forEach(
        2,
        side -> {
          Workers one = workers.alone();
          Grid toll = likeness.map(like -> (TOLL + (side == 0 ? 1 - like : like)) / radius, one);
          distances[side] = Paths.from(side == 0 ? starts : barred, height, toll, one);
        });
    distances[0].combine(distances[1], (in, out) -> PATHS * (in - out) / (in + out), workers);
    return distances[0];
  }

  private void addCorrection(Grid cost) {
    Grid marks = patch.touched(patch.labelsOf(correction.pixels));
    fromCorrection = Paths.from(marks, likeness, marks.map(any -> 1 / reach, workers), workers);
    double peak = correction.inside ? -DECISIVE : DECISIVE;
    cost.combine(fromCorrection, (own, distance) -> own + peak * bell(distance), workers);
    Grid far = fromCorrection.map(distance -> (1 - bell(distance)) * firmness, workers);
    far.combine(corrected, (weight, share) -> weight * (1 - 2 * share), workers);
    workers.forEachRow(cost.rowCount(), r -> Rows.addScaled(cost.row(r), 1, far.row(r)));
  }

  /** Close to exp(−d²), and 0 from 2 on. */
  private static double bell(double d) {
    double root = d < 2 ? (1 - d * d / 4) * (1 - d * d / 4) : 0;
    return root * root;
  }

  /** The pixels that the correction does not reach. */
  Labels beyondReach() {
    return Labels.where(patch.enlarged(fromCorrection), patch.box, distance -> distance >= 2);
  }

  /** Takes the last round's odds for the values of some channels off a cost. */
  void subtractOdds(Grid cost, Grid[] channels) {
    for (int c = 0; c < channels.length; c++) {
      likelihoods[c].addTo(cost, -1.0 / channels.length, channels[c], workers);
    }
  }

  /** From 0 to 1: how much more like the object a region is than what lies close around it. */
  double contrast(Grid region, Grid distance) {
    Grid shell = shell(distance, patch.radius(region));
    return Weights.mean(likeness, region) - Weights.mean(likeness, shell);
  }

  /** The share of a region's next points that lie beyond the box, and are like the object. */
  double overflow(Grid distance) {
    Grid spilt = likeness.copy();
    spilt.combine(frame.outside, (like, beyond) -> like > 0.5 ? beyond : 0, workers);
    return Weights.mean(spilt, distance.map(d -> d > 0 && d < NEXT ? 1 : 0, workers));
  }

  /** 1 for what lies outside a region, within half its radius and one point. */
  private Grid shell(Grid distance, double radius) {
    return distance.map(d -> d > 0 && d < radius / 2 + 1 ? 1 : 0, workers);
  }
}
