package plateau.grid;

import java.util.Arrays;

/**
 * Between the pixels of a box and a coarse grid with one point for each cell of them: down by the
 * cell's mean or its first pixel, and up by linear interpolation along each axis. A cell's size is
 * in pixels along X, Y and Z.
 */
public final class Resampling {
  private final Piece whole;
  private final Spacing spacing;
  private final int[] cell;
  private final boolean centred;

  /** A point stands at its cell's centre, or else at the cell's first pixel. */
  public Resampling(Piece whole, Spacing spacing, int[] cell, boolean centred) {
    this.whole = whole;
    this.spacing = spacing;
    this.cell = cell.clone();
    this.centred = centred;
  }

  /** Cells of the smallest size, as near to cubes as the spacing allows, that leave few enough. */
  public static int[] cellsFor(Piece whole, Spacing spacing, int smallest, long mostPoints) {
    int[] cell = new int[3];
    long points = Long.MAX_VALUE;
    for (int size = smallest; points > mostPoints; size++) {
      points = 1;
      for (int axis = 0; axis < 3; axis++) {
        cell[axis] =
            Math.max(1, Math.min(whole.extent(axis), (int) (size * spacing.weight(axis) + 0.01)));
        points *= (whole.extent(axis) + cell[axis] - 1) / cell[axis];
      }
    }
    return cell;
  }

  /** Zeros, one for each cell. */
  public Grid newCoarse() {
    int[] size = new int[3];
    Arrays.setAll(size, axis -> (whole.extent(axis) + cell[axis] - 1) / cell[axis]);
    return new Grid(size[0], size[1], size[2], spacing.times(cell));
  }

  /** The mean of each cell of a grid that covers the whole box. */
  public Grid cellMeans(Grid fine) {
    Grid coarse = newCoarse();
    int[] column = new int[fine.width()];
    float[] share = new float[fine.width()];
    for (int x = 0; x < column.length; x++) {
      column[x] = x / cell[0];
      share[x] = 1f / cellSize(0, column[x]);
    }
    for (int r = 0; r < fine.rowCount(); r++) {
      int y = r % fine.height() / cell[1];
      int z = r / fine.height() / cell[2];
      float weight = 1f / (cellSize(1, y) * cellSize(2, z));
      float[] out = coarse.row(y, z);
      float[] row = fine.row(r);
      for (int x = 0; x < row.length; x++) {
        out[column[x]] += weight * share[x] * row[x];
      }
    }
    return coarse;
  }

  private int cellOf(Piece box, int axis, int index) {
    return (box.start(axis) - whole.start(axis) + index) / cell[axis];
  }

  private int cellSize(int axis, int index) {
    return Math.min(cell[axis], whole.extent(axis) - index * cell[axis]);
  }

  /**
   * Copies the first pixel of each cell that starts in {@code core}, from a grid of {@code outer}.
   */
  public void pick(Grid coarse, Grid fine, Piece outer, Piece core) {
    int[] first = new int[3];
    int[] end = new int[3];
    Arrays.setAll(first, axis -> cellOf(core, axis, cell[axis] - 1));
    Arrays.setAll(end, axis -> cellOf(core, axis, core.extent(axis) + cell[axis] - 1));
    for (int z = first[2]; z < end[2]; z++) {
      for (int y = first[1]; y < end[1]; y++) {
        float[] row = fine.row(pixelOf(outer, 1, y), pixelOf(outer, 2, z));
        for (int x = first[0]; x < end[0]; x++) {
          coarse.set(x, y, z, row[pixelOf(outer, 0, x)]);
        }
      }
    }
  }

  private int pixelOf(Piece box, int axis, int index) {
    return whole.start(axis) + index * cell[axis] - box.start(axis);
  }

  /** Linear interpolation to the pixels of a box. A pixel's value does not depend on the box. */
  public Grid interpolate(Grid coarse, Piece box, Workers workers) {
    Grid out = Grid.zeros(box.extent(0), box.extent(1), box.extent(2), spacing, workers);
    int[] left = new int[out.width()];
    float[] towardsRight = new float[out.width()];
    for (int x = 0; x < left.length; x++) {
      left[x] = (int) position(box, 0, x);
      towardsRight[x] = (float) (position(box, 0, x) - left[x]);
    }
    workers.forEachRow(
        out.rowCount(),
        r -> {
          float[] line =
              blend(coarse, position(box, 1, r % out.height()), position(box, 2, r / out.height()));
          float[] row = out.row(r);
          for (int x = 0; x < row.length; x++) {
            float a = line[left[x]];
            row[x] = a + towardsRight[x] * (line[Math.min(left[x] + 1, line.length - 1)] - a);
          }
        });
    return out;
  }

  private static float[] blend(Grid coarse, double y, double z) {
    float[] line = new float[coarse.width()];
    for (int corner = 0; corner < 4; corner++) {
      double weight = (corner % 2 == 0 ? 1 - y % 1 : y % 1) * (corner < 2 ? 1 - z % 1 : z % 1);
      if (weight > 0) {
        Rows.addScaled(
            line, (float) weight, coarse.mirroredRow((int) y + corner % 2, (int) z + corner / 2));
      }
    }
    return line;
  }

  private double position(Piece box, int axis, int index) {
    double pixel =
        box.start(axis) - whole.start(axis) + index - (centred ? (cell[axis] - 1) / 2.0 : 0);
    return Math.max(0, pixel / cell[axis]);
  }
}
