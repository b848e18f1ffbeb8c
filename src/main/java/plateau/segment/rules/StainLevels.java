package plateau.segment.rules;

import java.util.List;
import java.util.function.ToDoubleFunction;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Quantiles;
import plateau.segment.morphology.MaxTree;
import plateau.segment.statistics.Histogram;

/**
 * The level at which each stained nucleus is cut. One threshold would part tissue from glass, not
 * nuclei from tissue, so each nucleus is the region of a {@link MaxTree} that scores best by
 *
 * <pre>(border length × mean step across it)ⁿ × that step × roundness⁴</pre>
 *
 * <p>With n = 1 it finds the nuclei's size, and with n = 2, among regions near that size, the
 * nuclei.
 */
final class StainLevels implements Levels {
  private static final int LEVELS = 128;
  private static final int FEWEST_POINTS = 8;

  /** The range of sizes, as multiples of the usual one. */
  private static final double SMALLEST = 0.25;

  private static final double LARGEST = 8;

  /** A nucleus has at least this share of the usual step at its border, and of the usual height. */
  private static final double FAINTEST = 0.3;

  /** The quantile of the density that stands for the nuclei's surroundings. */
  private static final double GROUND = 0.3;

  private final Grid threshold;
  private final double contrast;

  /** {@code points} is the nuclei's usual size, or NaN. */
  StainLevels(Grid density, double points, Workers workers) {
    MaxTree tree = tree(density, workers);
    double size = Double.isNaN(points) ? size(tree, density) : points;
    List<MaxTree.Node> nuclei = tree.best(score(SMALLEST * size, LARGEST * size, 2));
    double slope = typical(nuclei, MaxTree.Node::slope);
    double ground = new Histogram(density, Histogram.FINE).quantile(GROUND);
    double height =
        nuclei.isEmpty() ? 0 : Math.max(0, typical(nuclei, MaxTree.Node::mean) - ground);
    // The border lies half a step below the lowest point inside.
    Grid levels =
        tree.paint(
            node ->
                node.slope() > FAINTEST * slope && node.mean() - ground > FAINTEST * height
                    ? node.level - node.slope() / 2
                    : Double.NaN);
    this.contrast = height;
    this.threshold = widened(levels, workers);
    // Away from the nuclei, each point lies at the background's mean.
    threshold.combine(
        density,
        (level, own) ->
            !Double.isNaN(level) ? level : Double.isNaN(own) ? ground + height : own + height / 2,
        workers);
  }

  /** The usual number of points of a nucleus; NaN if there is none. */
  static double size(Grid density, Workers workers) {
    return size(tree(density, workers), density);
  }

  private static double size(MaxTree tree, Grid density) {
    return typical(tree.best(score(FEWEST_POINTS, density.size() / 4.0, 1)), MaxTree.Node::size);
  }

  private static MaxTree tree(Grid density, Workers workers) {
    Summary range = Summary.of(density, workers);
    float[] ladder = new float[LEVELS];
    for (int n = 0; n < LEVELS; n++) {
      ladder[n] = range.min() + (n + 1) * (range.max() - range.min()) / LEVELS;
    }
    return new MaxTree(density, ladder, workers);
  }

  private static ToDoubleFunction<MaxTree.Node> score(double fewest, double most, int power) {
    return node ->
        node.size() >= fewest && node.size() <= most
            ? Math.pow(node.length() * node.slope(), power)
                * node.slope()
                * Math.pow(node.roundness(), 4)
            : 0;
  }

  /** The median over the regions, weighted by their scores. */
  private static double typical(
      List<MaxTree.Node> regions, ToDoubleFunction<MaxTree.Node> quantity) {
    return Quantiles.weightedMedian(
        regions.stream().mapToDouble(quantity).toArray(),
        regions.stream().mapToDouble(MaxTree.Node::score).toArray());
  }

  /** Carries the levels about one point beyond their regions, where the borders lie. */
  private static Grid widened(Grid levels, Workers workers) {
    double sigma = 0.6;
    Grid wide = Gauss.blur(levels.map(v -> Double.isNaN(v) ? 0 : v, workers), sigma, workers);
    wide.combine(
        Gauss.blur(levels.map(v -> Double.isNaN(v) ? 0 : 1, workers), sigma, workers),
        (sum, weight) -> weight > 0.01 ? sum / weight : Double.NaN,
        workers);
    return wide;
  }

  @Override
  public Grid threshold() {
    return threshold;
  }

  @Override
  public double contrast() {
    return contrast;
  }
}
