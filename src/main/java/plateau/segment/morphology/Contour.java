package plateau.segment.morphology;

import plateau.grid.Grid;

/** Measures the border of the part of a grid that lies above a threshold field. */
public final class Contour {
  private double area;
  private double length;
  private final int dimensions;

  public Contour(Grid values, Grid threshold) {
    this.dimensions = values.dimensions();
    for (int r = 0; r < values.rowCount(); r++) {
      int y = r % values.height();
      int z = r / values.height();
      float[] row = values.row(r);
      float[] level = threshold.row(r);
      for (int x = 0; x < row.length; x++) {
        area += row[x] > level[x] ? 1 : 0;
      }
      cross(row, level, row, level, 1, 1);
      cross(
          row,
          level,
          values.mirroredRow(y + 1, z),
          threshold.mirroredRow(y + 1, z),
          0,
          values.spacing().weight(1));
      cross(
          row,
          level,
          values.mirroredRow(y, z + 1),
          threshold.mirroredRow(y, z + 1),
          0,
          values.spacing().weight(2));
    }
  }

  private void cross(
      float[] row, float[] level, float[] next, float[] nextLevel, int shift, float face) {
    for (int x = 0; x + shift < row.length; x++) {
      if (row[x] > level[x] != next[x + shift] > nextLevel[x + shift]) {
        float step = Math.abs(next[x + shift] - row[x]);
        length += Float.isNaN(step) ? 0 : face;
      }
    }
  }

  /** The radius of balls with this ratio of content to border. Steps overstate a border by 4/π. */
  public double radius() {
    return length == 0 ? 0 : dimensions * area / (length * Math.PI / 4);
  }
}
