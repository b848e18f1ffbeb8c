package plateau.segment.outline;

import plateau.grid.Grid;
import plateau.grid.Workers;

/**
 * Geodesic distances. A step to a neighbour costs the change of a height, plus its length times a
 * toll. Four sweeps through the rows need no queue, and miss only paths that turn back on
 * themselves several times.
 *
 * <p>Source: Toivanen, Pattern Recognition Letters 17 (1996).
 */
final class Paths {
  /** The distance where there is no start. Sums of a few stay finite. */
  static final float FAR = 1e20f;

  private static final int SWEEPS = 4;

  private final Grid height;
  private final Grid toll;
  private final Grid distance;

  private Paths(Grid starts, Grid height, Grid toll) {
    this.height = height;
    this.toll = toll;
    this.distance = starts.blank();
    for (int r = 0; r < starts.rowCount(); r++) {
      float[] row = distance.row(r);
      for (int x = 0; x < row.length; x++) {
        row[x] = starts.row(r)[x] > 0 ? 0 : FAR;
      }
    }
  }

  /** From the points at which {@code starts} is above 0. */
  static Grid from(Grid starts, Grid height, Grid toll, Workers workers) {
    Paths paths = new Paths(starts, height, toll);
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      workers.checkCancelled();
      paths.sweep(sweep % 2 == 0 ? 1 : -1);
    }
    return paths.distance;
  }

  /** To the border of where a region is above a half, in the widths of points; below 0 inside. */
  static Grid toBorder(Grid region, Workers workers) {
    Grid rim = region.blank();
    for (int r = 0; r < region.rowCount(); r++) {
      int y = r % region.height();
      int z = r / region.height();
      float[] row = region.row(r);
      float[] marks = rim.row(r);
      for (float[] other :
          new float[][] {
            region.mirroredRow(y - 1, z), region.mirroredRow(y + 1, z),
            region.mirroredRow(y, z - 1), region.mirroredRow(y, z + 1)
          }) {
        for (int x = 0; x < row.length; x++) {
          marks[x] += row[x] > 0.5 && other[x] <= 0.5 ? 1 : 0;
        }
      }
      for (int x = 1; x < row.length; x++) {
        marks[row[x] > 0.5 ? x : x - 1] += row[x] > 0.5 == row[x - 1] > 0.5 ? 0 : 1;
      }
    }
    Paths paths = new Paths(rim, region.blank(), region.map(share -> 1, workers));
    paths.sweep(1);
    paths.sweep(-1);
    paths.distance.combine(region, (d, share) -> share > 0.5 ? -0.5 - d : d - 0.5, workers);
    return paths.distance;
  }

  private void sweep(int way) {
    int rows = distance.rowCount();
    int tall = distance.height();
    float alongY = 1 / distance.spacing().weight(1);
    float alongZ = 1 / distance.spacing().weight(2);
    float diagonal = (float) Math.hypot(1, alongY);
    for (int r = way > 0 ? 0 : rows - 1; r >= 0 && r < rows; r += way) {
      int y = r % tall - way;
      if (y >= 0 && y < tall) {
        enter(r, r - way, 0, alongY);
        enter(r, r - way, -1, diagonal);
        enter(r, r - way, 1, diagonal);
      }
      int slice = r - way * tall;
      if (slice >= 0 && slice < rows) {
        enter(r, slice, 0, alongZ);
      }
      along(r, way);
    }
  }

  /** Steps into a row from another, whose points lie {@code shift} further along X. */
  private void enter(int row, int from, int shift, float length) {
    float[] here = distance.row(row);
    float[] there = distance.row(from);
    float[] level = height.row(row);
    float[] other = height.row(from);
    float[] price = toll.row(row);
    for (int x = Math.max(0, -shift); x < here.length - Math.max(0, shift); x++) {
      float further = there[x + shift] + Math.abs(level[x] - other[x + shift]) + length * price[x];
      here[x] = Math.min(here[x], further);
    }
  }

  private void along(int row, int way) {
    float[] here = distance.row(row);
    float[] level = height.row(row);
    float[] price = toll.row(row);
    for (int x = way > 0 ? 1 : here.length - 2; x >= 0 && x < here.length; x += way) {
      float further = here[x - way] + Math.abs(level[x] - level[x - way]) + price[x];
      here[x] = further < here[x] ? further : here[x];
    }
  }
}
