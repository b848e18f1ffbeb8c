package plateau.grid;

import java.util.Arrays;

/** The count, range and mean of the pixels of a grid that are not missing. */
public final class Summary {
  private static final int BAND = 64;

  private long count;
  private float min = Float.POSITIVE_INFINITY;
  private float max = Float.NEGATIVE_INFINITY;
  private double sum;

  private Summary() {}

  public static Summary of(Grid grid, Workers workers) {
    Summary[] parts = new Summary[(grid.rowCount() + BAND - 1) / BAND];
    workers.forEach(
        parts.length,
        n -> parts[n] = of(grid, n * BAND, Math.min(grid.rowCount(), (n + 1) * BAND)));
    return merge(parts);
  }

  /** The extremes are kept for each column, since only that vectorises. */
  private static Summary of(Grid grid, int from, int to) {
    Summary band = new Summary();
    float[] least = null;
    float[] greatest = null;
    for (int r = from; r < to; r++) {
      float[] row = grid.row(r);
      double sum = Rows.sum(row);
      if (Double.isNaN(sum)) {
        band.addPresent(row);
        continue;
      }
      if (least == null) {
        least = row.clone();
        greatest = row.clone();
      }
      widen(least, greatest, row);
      band.sum += sum;
      band.count += row.length;
    }
    for (int x = 0; least != null && x < least.length; x++) {
      band.min = Math.min(band.min, least[x]);
      band.max = Math.max(band.max, greatest[x]);
    }
    return band;
  }

  private static void widen(float[] least, float[] greatest, float[] row) {
    for (int i = 0; i < row.length; i++) {
      float value = row[i];
      least[i] = Math.min(least[i], value);
      greatest[i] = Math.max(greatest[i], value);
    }
  }

  /** The summary of several grids together. */
  public static Summary of(Grid[] grids, Workers workers) {
    return merge(Arrays.stream(grids).map(grid -> of(grid, workers)).toArray(Summary[]::new));
  }

  /** The summary of all the pixels of several summaries. */
  public static Summary merge(Summary... parts) {
    Summary all = new Summary();
    for (Summary part : parts) {
      all.count += part.count;
      all.sum += part.sum;
      all.min = Math.min(all.min, part.min);
      all.max = Math.max(all.max, part.max);
    }
    return all;
  }

  private void addPresent(float[] row) {
    double total = 0;
    for (float value : row) {
      if (!Float.isNaN(value)) {
        min = value < min ? value : min;
        max = value > max ? value : max;
        total += value;
        count++;
      }
    }
    sum += total;
  }

  public long count() {
    return count;
  }

  public float min() {
    return min;
  }

  public float max() {
    return max;
  }

  public double mean() {
    return sum / count;
  }

  /** The standard deviation of the grid that this summarises; 0 if it has no pixel. */
  public double deviation(Grid grid, Workers workers) {
    double mean = mean();
    double squares =
        workers.sum(
            grid.rowCount(),
            r -> {
              double row = 0;
              for (float value : grid.row(r)) {
                row += Float.isNaN(value) ? 0 : (value - mean) * (value - mean);
              }
              return row;
            });
    return count == 0 ? 0 : Math.sqrt(squares / count);
  }

  /** The largest absolute value. */
  public float magnitude() {
    return Math.max(Math.abs(min), Math.abs(max));
  }

  /** Whether there are no two different values. */
  public boolean isConstant() {
    return min >= max;
  }
}
