package plateau.segment.rules;

import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.segment.morphology.MaxTree;

/**
 * Finds objects far dimmer than the usual one, which a threshold from their bright neighbours would
 * lose. A glow is as dim, so a region counts only if it is round and has a steep border at about
 * half of its height.
 */
final class DimObjects {
  private static final int LEVELS = 48;
  private static final int FEWEST_POINTS = 10;

  /** As a share of the usual object's size. */
  private static final double SMALLEST = 0.3;

  private static final double ROUND = 0.9;

  /** The least step at the border, times the radius, over the mean height. */
  private static final double STEEP = 1.5;

  private DimObjects() {}

  /**
   * The height at which each is cut, and NaN elsewhere. Heights from {@code lowest} to {@code
   * usual} are tried, and {@code radius} is the usual object's, in points.
   */
  static Grid levels(Grid heights, double lowest, double usual, double radius, Workers workers) {
    float[] ladder = new float[LEVELS];
    for (int n = 0; n < LEVELS; n++) {
      ladder[n] = (float) (lowest * Math.pow(usual / lowest, n / (LEVELS - 1.0)));
    }
    int dimensions = heights.dimensions();
    double fewest = Math.max(FEWEST_POINTS, SMALLEST * Math.PI * Math.pow(radius, dimensions));
    MaxTree tree = new MaxTree(heights, ladder, workers);
    tree.best(
        node ->
            node.size() >= fewest && node.mean() < usual && isObject(node, dimensions)
                ? node.size()
                : 0);
    return tree.paint(node -> node.level);
  }

  private static boolean isObject(MaxTree.Node node, int dimensions) {
    double share = node.level / node.mean();
    return share >= 0.45
        && share <= 0.65
        && node.roundness() > ROUND
        && node.slope() * Math.pow(node.size() / Math.PI, 1.0 / dimensions) > STEEP * node.mean();
  }
}
