package plateau.segment.grow;

import java.util.Arrays;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Workers;

/** Measures of the borders between cells, at a scale in pixel widths. Missing pixels stay NaN. */
final class Lines {
  /** The blurs that are compared, in scales. Fitted to cells in phase contrast. */
  private static final double NARROW = 0.7;

  static final double WIDE = 2;

  /** How far from a ridge its feet are looked for, in scales. Fitted to corneal endothelium. */
  private static final double FOOT = 3;

  private Lines() {}

  /** What the others take. */
  static Grid smoothed(Grid image, double scale, Workers workers) {
    return Gauss.localMean(image, NARROW * scale, workers);
  }

  /** The share of the noise's σ that {@link #smoothed} leaves in a plane. */
  static double noiseLeft(double scale) {
    return 1 / (2 * Math.sqrt(Math.PI) * NARROW * scale);
  }

  /** By how much each pixel is darker than its surroundings. */
  static Grid valleys(Grid smoothed, double scale, Workers workers) {
    Grid depth = Gauss.localMean(smoothed, WIDE * scale, workers);
    depth.combine(smoothed, (around, own) -> around - own, workers);
    return depth;
  }

  /** The length of the gradient. */
  static Grid steps(Grid smoothed, Workers workers) {
    Grid slope = smoothed.unset(workers);
    float[] weights = smoothed.spacing().weights();
    int last = smoothed.width() - 1;
    workers.forEachRow(
        slope.rowCount(),
        r -> {
          int y = r % slope.height();
          int z = r / slope.height();
          float[] row = smoothed.row(r);
          float[] above = smoothed.mirroredRow(y - 1, z);
          float[] below = smoothed.mirroredRow(y + 1, z);
          float[] before = smoothed.mirroredRow(y, z - 1);
          float[] behind = smoothed.mirroredRow(y, z + 1);
          for (int x = 0; x <= last; x++) {
            double dx = row[Math.min(last, x + 1)] - row[Math.max(0, x - 1)];
            double dy = weights[1] * (below[x] - above[x]);
            double dz = weights[2] * (behind[x] - before[x]);
            slope.row(r)[x] = (float) Math.sqrt(dx * dx + dy * dy + dz * dz) / 2;
          }
        });
    return slope;
  }

  /**
   * By how much each pixel is brighter than both of its sides, in the direction in which that is
   * most. A step, such as the edge of a dark nucleus, is no ridge.
   */
  static Grid ridges(Grid smoothed, double scale, Workers workers) {
    Grid height = smoothed.map(value -> Double.isNaN(value) ? value : 0, workers);
    // Of the 3 × 3 × 3 neighbours, those after the middle one lie in all directions.
    for (int n = 14; n < (smoothed.dimensions() == 3 ? 27 : 18); n++) {
      int[] way = {n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1};
      double length = FOOT * scale / Math.sqrt(Arrays.stream(way).map(Math::abs).sum());
      int[] foot = new int[3];
      Arrays.setAll(
          foot, a -> way[a] * (int) Math.max(1, Math.round(length * smoothed.spacing().weight(a))));
      workers.forEachRow(height.rowCount(), r -> raise(height.row(r), smoothed, r, foot));
    }
    return height;
  }

  private static void raise(float[] heights, Grid smoothed, int r, int[] foot) {
    int y = r % smoothed.height();
    int z = r / smoothed.height();
    float[] row = smoothed.row(r);
    float[] near = smoothed.mirroredRow(y - foot[1], z - foot[2]);
    float[] far = smoothed.mirroredRow(y + foot[1], z + foot[2]);
    for (int x = 0; x < row.length; x++) {
      float sides =
          Math.max(
              near[Grid.mirror(x - foot[0], row.length)],
              far[Grid.mirror(x + foot[0], row.length)]);
      heights[x] = row[x] - sides > heights[x] ? row[x] - sides : heights[x];
    }
  }
}
