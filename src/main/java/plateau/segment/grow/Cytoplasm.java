package plateau.segment.grow;

import java.util.Arrays;
import plateau.grid.Grid;
import plateau.grid.Resampling;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.Components;
import plateau.segment.Labels;
import plateau.segment.morphology.Surroundings;
import plateau.segment.solver.Border;
import plateau.segment.statistics.FineNoise;
import plateau.segment.statistics.NormalisedConvolution;

/**
 * The terrain of a stain that fills the cells. They are the Chan-Vese region for two local means:
 * the ground's, far from any nucleus, and the cytoplasm's next to the nuclei. Dark lines and steps
 * in the logarithm of the brightness part them.
 */
final class Cytoplasm {
  /**
   * The share of its brightness at which a cell ends. Chosen: cells thin out towards their edge.
   */
  private static final double HEIGHT = 0.25;

  /** The window of the ground's mean, in radii. Chosen: it is wider than a cell. */
  private static final double GROUND_WINDOW = 6;

  /** Chosen: what rises by this share of the cells' brightness is left out of the ground. */
  private static final double GROUND_HEIGHT = 0.1;

  /** Chosen: each round leaves out what is above the last one's mean, and six reach the ground. */
  private static final int ROUNDS = 6;

  /** In σ of the smoothed noise. Chosen: no more than specks of the ground exceed it. */
  private static final double NOISE_BAR = 3;

  /** The weight of the usual value where a window has no samples. */
  private static final double PRIOR = 1e-4;

  /** Chosen: the means are smooth, so points a third of a radius apart will do. */
  private static final double POINTS_PER_RADIUS = 3;

  /** Chosen: a hole below this share of a nucleus is a vacuole, or noise. */
  private static final double VACUOLE = 0.1;

  private final Nuclei nuclei;
  private final Workers workers;
  private final Grid smoothed;
  private final Resampling points;

  /** A radius in points along X. */
  private final double radius;

  private final double noise;

  private Cytoplasm(Grid image, Nuclei nuclei, Workers workers) {
    this.nuclei = nuclei;
    this.workers = workers;
    this.smoothed = Lines.smoothed(image, nuclei.detail, workers);
    int[] cell =
        Resampling.cellsFor(
            image.box(),
            image.spacing(),
            (int) (nuclei.radius / POINTS_PER_RADIUS),
            Long.MAX_VALUE - 1);
    this.points = new Resampling(image.box(), image.spacing(), cell, true);
    this.radius = nuclei.radius / cell[0];
    this.noise = FineNoise.of(new Grid[] {image}) * Lines.noiseLeft(nuclei.detail);
  }

  static Terrain of(Grid image, Nuclei nuclei, double sensitivity, Workers workers) {
    return new Cytoplasm(image, nuclei, workers).terrain(image, sensitivity);
  }

  private Terrain terrain(Grid image, double sensitivity) {
    double[] levels = ringMeans();
    Grid coarseGround = ground(Quantiles.of(levels, 0.5));
    Grid ground = points.interpolate(coarseGround, image.box(), workers);
    Grid bar = points.interpolate(heights(levels, coarseGround), image.box(), workers);
    bar.combine(bar, (h, same) -> Math.max(HEIGHT * h, NOISE_BAR * noise) / sensitivity, workers);

    Grid cost = image.minus(ground);
    cost.combine(bar, (f, b) -> Math.max(-1, Math.min(1, 1 - f / b)), workers);
    Labels stained =
        Border.of(cost, nuclei.labels.piece(), Growing.SMOOTHING * nuclei.detail, workers);

    smoothed.combine(ground, (f, g) -> Math.max(0, f - g), workers);
    smoothed.combine(bar, (f, b) -> Math.log(f + b), workers);
    Grid.release(ground, bar, cost);
    Grid valleys = Lines.valleys(smoothed, nuclei.detail, workers);
    Grid steps = Lines.steps(smoothed, workers);
    for (Grid line : Arrays.asList(valleys, steps)) {
      // The nucleus's own edge would hold a cell back.
      line.combine(nuclei.distance, (v, d) -> d < Lines.WIDE * nuclei.detail ? 0 : v, workers);
    }
    return Terrain.within(closed(stained), nuclei, workers, valleys, steps);
  }

  /** By label; NaN for a nucleus that others enclose. */
  private double[] ringMeans() {
    double[] sums = new double[nuclei.labels.count() + 1];
    int[] counts = new int[sums.length];
    Surroundings.rings(nuclei.labels, nuclei.spacing, Profile.RING * nuclei.radius, workers)
        .forEachRun(
            (start, end, y, z, label) -> {
              for (int x = start; x < end; x++) {
                float value = smoothed.get(x, y, z);
                sums[label] += Float.isNaN(value) ? 0 : value;
                counts[label] += Float.isNaN(value) ? 0 : 1;
              }
            });
    Arrays.setAll(sums, label -> sums[label] / counts[label]);
    return sums;
  }

  /** At the points. Where cells leave no room for any, it is as far below them as can be seen. */
  private Grid ground(double cells) {
    Grid samples = points.cellMeans(smoothed);
    Summary all = Summary.of(samples, workers);
    samples.combine(
        points.cellMeans(nuclei.distance),
        (f, d) -> d > Profile.FAR * nuclei.radius ? f : Double.NaN,
        workers);
    Grid ground = samples.map(f -> all.min() - HEIGHT * (cells - all.min()), workers);
    for (int round = 0; round < ROUNDS && Summary.of(samples, workers).count() > 0; round++) {
      double usual = Summary.of(samples, workers).mean();
      ground =
          new NormalisedConvolution(samples, workers).over(GROUND_WINDOW * radius, PRIOR, usual);
      double rise = Math.max(GROUND_HEIGHT * (cells - usual), NOISE_BAR * noise);
      samples.combine(ground, (f, g) -> f <= g + rise ? f : Double.NaN, workers);
    }
    return ground;
  }

  /**
   * At the points: how far the nearest cells rise above the ground. It is a geometric mean, in
   * which a bright cell does not drown a dim neighbour.
   */
  private Grid heights(double[] levels, Grid ground) {
    Grid owners = points.newCoarse();
    Grid drawn = nuclei.labels.draw(nuclei.labels.piece(), nuclei.spacing);
    points.pick(owners, drawn, drawn.box(), drawn.box());
    double least = Math.max(NOISE_BAR * noise, Growing.LEAST_CONTRAST);
    owners.combine(
        ground, (label, g) -> Math.log(Math.max(least, levels[(int) label] - g)), workers);
    double usual = Summary.of(owners, workers).mean();
    return new NormalisedConvolution(owners, workers)
        .over(radius, PRIOR, Double.isNaN(usual) ? Math.log(least) : usual)
        .map(Math::exp, workers);
  }

  /** With the nuclei, the dark rims that a stain leaves around them, and vacuoles. */
  private Labels closed(Labels stained) {
    Labels gaps =
        Components.labelBySides(stained.under(nuclei.labels).map(label -> label == 0 ? 1 : 0));
    double[] sizes = Components.sizes(gaps);
    boolean[] atNucleus = Components.touching(nuclei.labels, gaps);
    return gaps.map(
        gap -> gap == 0 || sizes[gap] < (atNucleus[gap] ? 1 : VACUOLE) * nuclei.pixels ? 1 : 0);
  }
}
