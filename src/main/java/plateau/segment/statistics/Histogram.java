package plateau.segment.statistics;

import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/** The distribution of a grid's values, and the ways to divide it that start a segmentation. */
public final class Histogram {
  /** Enough bins to place a threshold in. */
  public static final int FINE = 4096;

  private final int bins;
  private final double min;
  private final double width;

  /** Totals over the bins before each index. */
  private final double[] counts;

  private final double[] sums;

  public Histogram(Grid grid, int bins) {
    Summary values = Summary.of(grid, Workers.SERIAL);
    this.bins = bins;
    this.min = values.min();
    this.width = values.isConstant() ? 1 : ((double) values.max() - min) / bins;
    this.counts = new double[bins + 1];
    this.sums = new double[bins + 1];
    for (int r = 0; r < grid.rowCount(); r++) {
      for (float value : grid.row(r)) {
        if (!Float.isNaN(value)) {
          int bin = Math.min(bins - 1, (int) ((value - min) / width));
          counts[bin + 1]++;
          sums[bin + 1] += value - min;
        }
      }
    }
    for (int bin = 0; bin < bins; bin++) {
      counts[bin + 1] += counts[bin];
      sums[bin + 1] += sums[bin];
    }
  }

  private double mean(int from, int to) {
    return min + (sums[to] - sums[from]) / (counts[to] - counts[from]);
  }

  private int binOf(double value) {
    return (int) Math.max(1, Math.min(bins - 1, Math.round((value - min) / width)));
  }

  public double quantile(double fraction) {
    int bin = 0;
    while (counts[bin + 1] < fraction * counts[bins]) {
      bin++;
    }
    return min + bin * width;
  }

  /** The ascending class means with the least squared error, found by dynamic programming. */
  public double[] bestMeans(int classes) {
    double[][] score = new double[classes + 1][bins + 1];
    int[][] cut = new int[classes + 1][bins + 1];
    for (int k = 1; k <= classes; k++) {
      for (int to = 1; to <= bins; to++) {
        for (int from = 0; from < (k == 1 ? 1 : to); from++) {
          double count = counts[to] - counts[from];
          double sum = sums[to] - sums[from];
          double total = score[k - 1][from] + (count > 0 ? sum * sum / count : 0);
          if (total > score[k][to]) {
            score[k][to] = total;
            cut[k][to] = from;
          }
        }
      }
    }
    double[] means = new double[classes];
    for (int k = classes, to = bins; k > 0; to = cut[k--][to]) {
      double mean = mean(cut[k][to], to);
      means[k - 1] = Double.isNaN(mean) ? min + to * width : mean;
    }
    return means;
  }

  public double shareBelow(double value) {
    return counts[binOf(value)] / counts[bins];
  }
}
