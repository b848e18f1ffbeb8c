package plateau.segment.evidence;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.morphology.Ball;
import plateau.segment.morphology.MaxTree;

/**
 * The regions of one tile that look most like objects. Every connected region above every level is
 * measured against the noise and {@link Rating rated}, and of those that contain each other the set
 * with the highest total score is taken.
 */
final class Seeds {
  /** Chosen: more levels than these move no border by a visible amount. */
  private static final int LEVELS = 160;

  /** Chosen: fewer points have no form. */
  private static final int FEWEST_POINTS = 5;

  /**
   * The bar for a long border, in σ of the steps that noise gives. Derived: noise's own level lines
   * have 1.25 by Rice's formula, and the measured σ may be a third too low.
   */
  private static final double BAR = 1.9;

  /**
   * This over the root of a border's independent pieces is added to it. Fitted: so that empty
   * fields of white noise and of sparse photons have no object.
   */
  private static final double SHORT_BAR = 7;

  /** Chosen: no decision looks at a region below this share of the bar. */
  private static final double HOPELESS = 0.5;

  /** The share of a step that shading may leave as an edge. Fitted to denoised empty wells. */
  private static final double SHADING = 0.1;

  /**
   * A region's surroundings lie at the level where it has grown by this factor, and its top where
   * it has shrunk by it. Fitted: as the numbers of {@link ObjectKind} are.
   */
  private static final double SURROUNDINGS = 3;

  /**
   * A body's edge counts for no more than this share of its contrast. That of an arc of a dish's
   * rim, or of a speck of chromatin, is steep, but it hardly rises above what it is part of. Fitted
   * too.
   */
  private static final double STEEPEST = 0.14;

  /** Its height for the steepness goes this share of the way from its level on down. Fitted too. */
  private static final double FOOT = 0.69;

  /** Derived: a disc's border counted in steps is 4/π times as long, and pixels add a tenth. */
  private static final double STAIRCASE = 1.4;

  /** Derived: the arrays that flooding the tree takes. */
  private static final int GRIDS = 6;

  final Grid values;
  final MaxTree tree;

  /** Some are below the bar. */
  final List<Seed> best;

  private final Scale scale;
  private final Search search;
  private final Rating rating;
  private final DoubleUnaryOperator sigma;
  private final double points;

  /** By region, over its border. */
  private final double[] lengths;

  private final double[] steps;
  private final double[] edges;

  /** {@code values} are the scale's, of one tile. */
  Seeds(Scale scale, Grid values, Search search, Workers workers) {
    Scale.requireRoom(GRIDS, values);
    this.scale = scale;
    this.search = search;
    this.values = values;
    this.sigma = search.noise.at(scale.blur);
    Summary all = Summary.of(values, workers);
    double span = Math.max(Double.MIN_NORMAL, (double) all.max() - all.min());
    this.points = all.count();
    this.rating = new Rating(search, scale.scene.whole);
    // The levels lie closer in the dark, where objects are dim beside a speck of debris.
    this.tree =
        new MaxTree(
            values,
            value -> (int) ((LEVELS - 1) * Math.sqrt((value - all.min()) / span)),
            LEVELS,
            FEWEST_POINTS,
            workers);
    double[][] sums = tree.sumOverBorders(values, scale.edges(values));
    this.lengths = sums[0];
    this.steps = sums[1];
    this.edges = sums[2];
    this.best =
        tree.best(node -> measure(node).score).stream()
            .map(this::measure)
            .collect(Collectors.toList());
  }

  /**
   * The values within some of the seeds, and NaN elsewhere. Foci count as no higher than their
   * seed's median.
   */
  Grid within(List<Seed> some, Workers workers) {
    Grid inside =
        tree.paint(
            some.stream().map(seed -> seed.region).collect(Collectors.toList()),
            MaxTree.Node::median);
    inside.combine(values, Math::min, workers);
    return inside;
  }

  /** The values away from the seeds that a grid from {@link #within} has, and from their flanks. */
  Grid outside(Grid inside) {
    return scale.without(values.copy(), inside);
  }

  private Seed measure(MaxTree.Node node) {
    Seed seed = new Seed();
    double length = lengths[node.index];
    double step = steps[node.index] / length;
    double edge = Math.min(step, edges[node.index] / length) - SHADING * step;
    seed.noise = sigma.applyAsDouble(node.level);
    seed.clearance = search.sensitivity * edge / bar(length, seed.noise);
    if (length < 1 || !(seed.clearance > HOPELESS * Math.min(1, search.sensitivity))) {
      return seed;
    }
    double radius = Ball.radius(node.size, values.box(), values.spacing());
    double around = around(node);
    double top = Math.max(node.median(), node.levelOfCore(node.size / SURROUNDINGS));
    double outline = length + node.atFrame();
    seed.region = node;
    seed.radius = radius * scale.cell[0];
    seed.level = node.level;
    seed.contrast = node.median() - around;
    seed.peak = top - around;
    seed.density = Math.max(seed.contrast, node.median() - search.noise.darkMean);
    seed.edge =
        Math.min(
            edge * scale.pointBlur(),
            search.kind.onPlainGround ? STEEPEST * seed.contrast : Double.POSITIVE_INFINITY);
    seed.steepness = step * radius / (top - node.level + FOOT * (node.level - around));
    seed.roundness = Math.min(1, node.shape.roundness(values.dimensions()));
    seed.smoothness = Math.min(1, STAIRCASE * values.dimensions() * node.size / radius / outline);
    seed.seen = length / outline;
    seed.elongation = node.shape.elongation();
    boolean tooWide = seed.radius > search.kind.widest * search.radius;
    if (seed.contrast > search.noise.leastContrast() && !tooWide) {
      rating.rate(seed);
    }
    return seed;
  }

  /**
   * The level of a region's surroundings. A band pass has put them at 0, and what lies next to a
   * region there misleads: a rod's end rises from its own middle, and bare ground from a trench.
   */
  private double around(MaxTree.Node node) {
    return search.kind.bandPassed
        ? 0
        : node.levelAtSize(Math.min(SURROUNDINGS * node.size, (node.size + points) / 2));
  }

  /** The highest mean step that noise of a σ gives a border of a length. */
  private double bar(double length, double noise) {
    double blur = scale.pointBlur();
    // Steps are alike within about a blur along a line, and within twice its square on a surface.
    double piece =
        values.spacing().weight(1)
            * (values.dimensions() == 2 ? blur : 2 * blur * blur * values.spacing().weight(2));
    return noise * scale.stepNoise * (BAR + SHORT_BAR * Math.sqrt(piece / length));
  }
}
