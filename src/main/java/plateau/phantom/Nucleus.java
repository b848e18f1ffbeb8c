package plateau.phantom;

import plateau.grid.Grid;
import plateau.noise.Draws;

/** A randomly placed ellipsoid in a label image. */
final class Nucleus {
  /** The clear space around a nucleus, as a factor on its size. */
  private static final double CLEARANCE = 1.3;

  final double brightness;

  private final Grid labels;
  private final double[] centre = new double[3];
  private final double longRadius;
  private final double shortRadius;
  private final double cos;
  private final double sin;

  Nucleus(Grid labels, Draws draws) {
    this.labels = labels;
    for (int axis = 0; axis < 3; axis++) {
      centre[axis] = draws.uniform() * (labels.extent(axis) - 1);
    }
    this.shortRadius = 9 + 5 * draws.uniform();
    this.longRadius = shortRadius * (1.1 + 0.4 * draws.uniform());
    double angle = Math.PI * draws.uniform();
    this.cos = StrictMath.cos(angle);
    this.sin = StrictMath.sin(angle);
    this.brightness = 55 + 105 * draws.uniform();
  }

  boolean isFree() {
    return visit(CLEARANCE, 0);
  }

  void paint(int label) {
    visit(1, label);
  }

  /** Adds a label to the pixels within a multiple of the size, until one is found to be taken. */
  private boolean visit(double scale, int label) {
    double reach = scale * longRadius;
    for (int z = first(2, reach); z <= last(2, reach); z++) {
      for (int y = first(1, reach); y <= last(1, reach); y++) {
        for (int x = first(0, reach); x <= last(0, reach); x++) {
          if (distanceSquared(x, y, z) <= scale * scale) {
            if (labels.get(x, y, z) != 0) {
              return false;
            }
            labels.set(x, y, z, label);
          }
        }
      }
    }
    return true;
  }

  private int first(int axis, double reach) {
    return (int) Math.max(0, centre[axis] - reach);
  }

  private int last(int axis, double reach) {
    return (int) Math.min(labels.extent(axis) - 1, centre[axis] + reach);
  }

  private double distanceSquared(int x, int y, int z) {
    double along = ((x - centre[0]) * cos + (y - centre[1]) * sin) / longRadius;
    double across = ((y - centre[1]) * cos - (x - centre[0]) * sin) / shortRadius;
    double deep = (z - centre[2]) / labels.spacing().weight(2) / shortRadius;
    return along * along + across * across + deep * deep;
  }
}
