package plateau.segment;

import static plateau.Fixtures.TWO;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Spacing;

/**
 * Cells of unlike sizes that touch, each with a nucleus off its middle, and how they look in each
 * kind of channel. Lengths are in pixel widths.
 */
public final class Culture {
  private static final int PITCH = 36;
  private static final double NUCLEUS = 6;

  public final Grid cells;
  public final Grid nuclei;

  /** From each pixel to the nearest border of a cell. */
  private final Grid depth;

  private final List<double[]> centres = new ArrayList<>();
  private final Spacing spacing;
  private final long seed;

  /** No cell reaches further than {@code radius} from its middle, so a small one leaves ground. */
  public Culture(int side, int slices, double sliceStep, double radius, long seed) {
    this.spacing = Spacing.of(1, 1, sliceStep);
    this.seed = seed;
    Random random = new Random(seed);
    for (int y = PITCH / 2; y < side; y += PITCH) {
      for (int x = PITCH / 2; x < side; x += PITCH) {
        double turn = random.nextDouble(2 * Math.PI);
        centres.add(
            new double[] {
              x + random.nextDouble(-4, 4),
              y + random.nextDouble(-4, 4),
              (slices - 1) * sliceStep / 2,
              6 * Math.cos(turn),
              6 * Math.sin(turn),
              random.nextDouble(60, 160)
            });
      }
    }
    this.cells = draw(side, side, slices, spacing, (x, y, z) -> place(x, y, z, radius)[0]);
    this.depth = draw(side, side, slices, spacing, (x, y, z) -> place(x, y, z, radius)[1]);
    this.nuclei =
        paint(
            (x, y, z, cell) ->
                distance(x - cell[3], y - cell[4], z, cell) < NUCLEUS ? cells.get(x, y, z) : 0,
            0);
  }

  private double distance(double x, double y, int z, double[] centre) {
    return Math.hypot(Math.hypot(x - centre[0], y - centre[1]), z * spacing.size(2) - centre[2]);
  }

  /** The cell's number or 0, and the distance to the nearest border. */
  private double[] place(int x, int y, int z, double radius) {
    int nearest = 0;
    double first = Double.POSITIVE_INFINITY;
    double second = first;
    for (int n = 0; n < centres.size(); n++) {
      double[] centre = centres.get(n);
      if (Math.abs(x - centre[0]) < 2 * PITCH && Math.abs(y - centre[1]) < 2 * PITCH) {
        double distance = distance(x, y, z, centre);
        second = Math.min(second, Math.max(first, distance));
        nearest = distance < first ? n : nearest;
        first = Math.min(first, distance);
      }
    }
    return first > radius
        ? new double[] {0, first - radius}
        : new double[] {nearest + 1, Math.min(radius - first, (second - first) / 2)};
  }

  private interface Look {
    double at(int x, int y, int z, double[] cell);
  }

  private Grid paint(Look look, double ground) {
    return draw(
        cells.width(),
        cells.height(),
        cells.depth(),
        spacing,
        (x, y, z) -> {
          int cell = (int) cells.get(x, y, z);
          return cell == 0 ? ground : look.at(x, y, z, centres.get(cell - 1));
        });
  }

  /** Each cell has a brightness of its own, and thins out towards its border. */
  public Grid cytoplasm() {
    return noisy(
        paint((x, y, z, cell) -> 20 + cell[5] * Math.min(1, 0.5 + depth.get(x, y, z) / 6), 20),
        5,
        seed);
  }

  public Grid membranes() {
    return noisy(depth.map(d -> 20 + 100 * Math.exp(-d * d / 3), TWO), 8, seed);
  }

  /** Cells are grainy and as bright as the ground, with dark lines between them. */
  public Grid transmitted() {
    Grid grain = Gauss.localMean(noisy(cells.map(label -> 0, TWO), 60, seed + 1), 1.2, TWO);
    double gain = cells.depth() > 1 ? 1.5 : 1;
    return noisy(
        paint(
            (x, y, z, cell) ->
                120
                    + gain * grain.get(x, y, z)
                    - 40 * Math.exp(-Math.pow(depth.get(x, y, z), 2) / 2),
            120),
        1.5,
        seed);
  }
}
