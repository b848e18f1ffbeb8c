package plateau.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.segment.Shape;

/**
 * The surface of objects in a volume, by Crofton's formula: S = 2 Σ wᵢ nᵢ v / dᵢ over 13
 * directions. nᵢ counts the steps of length dᵢ that cross the surface, v is a voxel's volume, and
 * wᵢ the share of all directions that are nearest to this one. It is unbiased for a surface that
 * faces all ways alike.
 */
final class Surface {
  private static final int DIRECTIONS = 13;
  private static final int SAMPLES = 4000;

  /** 4 wᵢ v / dᵢ, since only the steps that leave an object are counted. */
  private final double[] areas = new double[DIRECTIONS];

  Surface(Spacing spacing) {
    double[][] units = new double[DIRECTIONS][3];
    double[] lengths = new double[DIRECTIONS];
    for (int i = 0; i < DIRECTIONS; i++) {
      int[] step = step(i);
      double[] vector =
          IntStream.range(0, 3).mapToDouble(axis -> step[axis] * spacing.size(axis)).toArray();
      double length = Math.sqrt(dot(vector, vector));
      Arrays.setAll(units[i], axis -> vector[axis] / length);
      lengths[i] = length;
    }
    double voxel = spacing.size(0) * spacing.size(1) * spacing.size(2);
    for (int n = 0; n < SAMPLES; n++) {
      // A golden spiral covers the half sphere evenly.
      double z = (n + 0.5) / SAMPLES;
      double angle = n * Math.PI * (3 - Math.sqrt(5));
      double radius = Math.sqrt(1 - z * z);
      double[] way = {radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), z};
      int nearest = 0;
      for (int i = 1; i < DIRECTIONS; i++) {
        nearest = Math.abs(dot(units[i], way)) > Math.abs(dot(units[nearest], way)) ? i : nearest;
      }
      areas[nearest] += 4 * voxel / lengths[nearest] / SAMPLES;
    }
  }

  /** The neighbours that come after a voxel in raster order. */
  private static int[] step(int direction) {
    int n = DIRECTIONS + 1 + direction;
    return new int[] {n % 3 - 1, n / 3 % 3 - 1, n / 9 - 1};
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  double of(Shape shape) {
    Piece box = shape.bounds();
    // Each run as its start and end along a line through all rows, with a gap around each row and
    // slice.
    long width = box.extent(0) + 2L;
    long height = box.extent(1) + 2L;
    LongStream.Builder builder = LongStream.builder();
    shape.forEachRun(
        box,
        (start, end, y, z, label) ->
            builder.add((z * height + y) * width + start).add((z * height + y) * width + end));
    long[] runs = builder.build().toArray();
    long voxels = overlap(runs, 0);
    double area = 0;
    for (int i = 0; i < DIRECTIONS; i++) {
      int[] step = step(i);
      area += areas[i] * (voxels - overlap(runs, (step[2] * height + step[1]) * width + step[0]));
    }
    return area;
  }

  /** How many voxels are still inside after a shift. */
  private static long overlap(long[] runs, long shift) {
    long sum = 0;
    int moved = 0;
    int fixed = 0;
    while (moved < runs.length && fixed < runs.length) {
      sum +=
          Math.max(
              0,
              Math.min(runs[moved + 1] + shift, runs[fixed + 1])
                  - Math.max(runs[moved] + shift, runs[fixed]));
      if (runs[moved + 1] + shift < runs[fixed + 1]) {
        moved += 2;
      } else {
        fixed += 2;
      }
    }
    return sum;
  }
}
