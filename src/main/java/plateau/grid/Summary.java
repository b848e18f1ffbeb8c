package plateau.grid;

import java.util.Arrays;

/** The count, range and mean of the pixels of a grid that are not missing. */
public final class Summary {
  private long count;
  private float min = Float.POSITIVE_INFINITY;
  private float max = Float.NEGATIVE_INFINITY;
  private double sum;

  private Summary() {}

  public static Summary of(Grid grid, Workers workers) {
    Summary[] rows = new Summary[grid.rowCount()];
    workers.forEachRow(rows.length, r -> rows[r] = of(grid.row(r)));
    return merge(rows);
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

  private static Summary of(float[] row) {
    float min = Float.POSITIVE_INFINITY;
    float max = Float.NEGATIVE_INFINITY;
    double sum = 0;
    int count = 0;
    for (float value : row) {
      if (!Float.isNaN(value)) {
        min = value < min ? value : min;
        max = value > max ? value : max;
        sum += value;
        count++;
      }
    }
    Summary summary = new Summary();
    summary.count = count;
    summary.min = min;
    summary.max = max;
    summary.sum = sum;
    return summary;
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
