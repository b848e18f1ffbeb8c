package plateau.denoise.solver;

import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Workers;

/**
 * Multigrid transfer between a grid and one of half the resolution along its finest axes.
 * Restriction takes the mean of each cell. Prolongation repeats values, and interpolates fluxes
 * linearly. {@code weights} are the factors on differences along each axis, in 1/pixel widths.
 */
final class GridTransfer {
  /** Shorter axes are not halved. Chosen: a few iterations carry information across them anyway. */
  private static final int SHORTEST_AXIS = 8;

  /**
   * An axis is halved only if its weight is at least this share of the largest. Derived: about
   * 1/√2, below which halving only the finer axes leaves the cells closer to cubes.
   */
  private static final float SIMILAR_SPACING = 0.7f;

  private final Grid fine;
  private final float[] weights;
  private final Workers workers;

  /** 1 for an axis that is halved, else 0. */
  private final int[] shift = new int[3];

  GridTransfer(Grid fine, float[] weights, Workers workers) {
    this.fine = fine;
    this.weights = weights;
    this.workers = workers;
    float finest = 0;
    for (int axis = 0; axis < 3; axis++) {
      finest = fine.extent(axis) < SHORTEST_AXIS ? finest : Math.max(finest, weights[axis]);
    }
    for (int axis = 0; axis < 3; axis++) {
      boolean halved =
          fine.extent(axis) >= SHORTEST_AXIS && weights[axis] >= SIMILAR_SPACING * finest;
      shift[axis] = halved ? 1 : 0;
    }
  }

  boolean isPossible() {
    return shift[0] + shift[1] + shift[2] > 0;
  }

  float[] coarseWeights() {
    float[] coarse = new float[3];
    for (int axis = 0; axis < 3; axis++) {
      coarse[axis] = weights[axis] / (1 << shift[axis]);
    }
    return coarse;
  }

  /** The mean of each cell. */
  Grid restrict() {
    int width = (fine.width() + shift[0]) >> shift[0];
    int height = (fine.height() + shift[1]) >> shift[1];
    int depth = (fine.depth() + shift[2]) >> shift[2];
    float share = 0.5f / (1 << (shift[1] + shift[2]));
    Grid coarse = Grid.zeros(width, height, depth, fine.spacing(), workers);
    workers.forEachRow(
        coarse.rowCount(),
        r -> {
          for (int dz = 0; dz <= shift[2]; dz++) {
            for (int dy = 0; dy <= shift[1]; dy++) {
              int y = ((r % height) << shift[1]) + dy;
              int z = ((r / height) << shift[2]) + dz;
              addPairs(coarse.row(r), share, fine.mirroredRow(y, z));
            }
          }
        });
    return coarse;
  }

  private void addPairs(float[] coarse, float share, float[] row) {
    int step = shift[0];
    for (int x = 0; x < coarse.length; x++) {
      coarse[x] +=
          share * row[x << step] + share * row[Math.min((x << step) + step, row.length - 1)];
    }
  }

  /** Repeats each value over its cell. */
  Grid prolong(Grid coarse) {
    return prolongFlux(coarse, -1);
  }

  /**
   * As {@link #prolong}, for the flux through the far face of each pixel along an axis. Faces
   * inside a cell get the mean of the cell's two faces, which keeps the divergence as it was.
   */
  Grid prolongFlux(Grid coarse, int axis) {
    int height = fine.height();
    Grid refined = fine.blank(workers);
    workers.forEachRange(
        refined.rowCount(),
        (from, to) -> {
          float[] mixed = new float[coarse.width()];
          for (int r = from; r < to; r++) {
            int y = r % height;
            int z = r / height;
            if (axis < 1 || (axis == 1 ? y : z) < fine.extent(axis) - 1) {
              prolongRow(refined.row(r), coarseRow(coarse, axis, y, z, mixed), axis == 0);
            }
          }
        });
    return refined;
  }

  private float[] coarseRow(Grid coarse, int axis, int y, int z, float[] mixed) {
    int cy = y >> shift[1];
    int cz = z >> shift[2];
    float[] row = coarse.row(cy, cz);
    int position = axis == 1 ? y : z;
    if (axis < 1 || shift[axis] == 0 || position % 2 == 1) {
      return row;
    }
    System.arraycopy(row, 0, mixed, 0, row.length);
    Rows.affine(mixed, 0.5f, 0);
    if (position > 0) {
      Rows.addScaled(mixed, 0.5f, axis == 1 ? coarse.row(cy - 1, cz) : coarse.row(cy, cz - 1));
    }
    return mixed;
  }

  private void prolongRow(float[] row, float[] coarse, boolean flux) {
    int step = shift[0];
    for (int x = 0; x < row.length; x++) {
      row[x] = coarse[x >> step];
    }
    if (flux) {
      for (int x = 0; step == 1 && x < row.length; x += 2) {
        row[x] = 0.5f * (row[x] + (x > 0 ? row[x - 1] : 0));
      }
      row[row.length - 1] = 0;
    }
  }
}
