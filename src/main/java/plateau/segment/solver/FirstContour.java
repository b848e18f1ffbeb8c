package plateau.segment.solver;

import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.InputException;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.Settings;
import plateau.segment.morphology.DistanceMap;

/**
 * The level-set function to start from, positive inside. It is of order 1, where δ_ε lets it move,
 * and nowhere flat, where the semi-implicit scheme would hold it still.
 */
public final class FirstContour {
  private static final double CHECKER_SIDE = 5;

  private FirstContour() {}

  public static Grid of(Settings settings, Grid[] channels, Centres centres, Workers workers) {
    Grid shape = channels[0];
    switch (settings.start) {
      case CHECKERBOARD:
        return draw(shape, (x, y, z) -> wave(x) * wave(y) * (shape.depth() > 1 ? wave(z) : 1));
      case CIRCLE:
        return ball(shape);
      case SELECTION:
        return selection(settings, shape, workers);
      default:
        return threshold(channels, centres, workers);
    }
  }

  private static double wave(int position) {
    return Math.sin(Math.PI * (position + 0.5) / CHECKER_SIDE);
  }

  private static Grid ball(Grid shape) {
    return draw(
        shape,
        (x, y, z) -> {
          double dx = (2 * x + 1.0) / shape.width() - 1;
          double dy = (2 * y + 1.0) / shape.height() - 1;
          double dz = (2 * z + 1.0) / shape.depth() - 1;
          return 2 / 3.0 - Math.sqrt(dx * dx + dy * dy + dz * dz);
        });
  }

  private static Grid selection(Settings settings, Grid shape, Workers workers) {
    if (settings.selection == null) {
      throw new InputException(
          "start=selection needs an area selection. Draw one, or choose another start.");
    }
    Grid inside = draw(shape, (x, y, z) -> settings.selection.test(x, y) ? 1 : 0);
    Grid outside = inside.map(value -> 1 - value, workers);
    DistanceMap.transform(inside);
    DistanceMap.transform(outside);
    inside.combine(outside, (a, b) -> a - b, workers);
    float farthest = Summary.of(inside, workers).magnitude();
    return inside.map(distance -> distance / farthest, workers);
  }

  /** The blurred image's position between the two means, from −1 to 1. */
  private static Grid threshold(Grid[] channels, Centres centres, Workers workers) {
    Grid phi = channels[0].blank();
    for (int c = 0; c < channels.length; c++) {
      double middle = (centres.means[0][c] + centres.means[1][c]) / 2;
      double slope =
          2
              * (centres.means[1][c] - centres.means[0][c])
              / (channels.length * Math.pow(centres.gap(0), 2));
      phi.combine(
          Gauss.localMean(channels[c], 1, workers),
          (sum, f) -> sum + slope * (f - middle),
          workers);
    }
    return phi;
  }

  private static Grid draw(Grid shape, Formula formula) {
    Grid grid = shape.blank();
    for (int r = 0; r < grid.rowCount(); r++) {
      for (int x = 0; x < grid.width(); x++) {
        grid.row(r)[x] = (float) formula.at(x, r % grid.height(), r / grid.height());
      }
    }
    return grid;
  }

  private interface Formula {
    double at(int x, int y, int z);
  }
}
