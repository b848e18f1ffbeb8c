package plateau.segment.solver;

import java.util.Arrays;
import plateau.grid.Grid;

/** Sums of each channel over each phase. */
final class PhaseSums {
  private final double[][] sums;
  private final long[] counts;

  PhaseSums(int phases, int channels) {
    this.sums = new double[phases][channels];
    this.counts = new long[phases];
  }

  /** Adds a row; a negative phase is a missing pixel. */
  void add(Grid[] channels, int row, int[] phases) {
    for (int x = 0; x < phases.length; x++) {
      if (phases[x] >= 0) {
        counts[phases[x]]++;
        for (int c = 0; c < channels.length; c++) {
          sums[phases[x]][c] += channels[c].row(row)[x];
        }
      }
    }
  }

  /** The sum of a phase's channel means; NaN if it is empty. */
  double brightness(int phase) {
    return Arrays.stream(sums[phase]).sum() / counts[phase];
  }

  /** The means, darkest first. An empty phase keeps its earlier mean, if there is one. */
  Centres centres(Centres earlier) {
    double[][] means = new double[sums.length][sums[0].length];
    for (int k = 0; k < means.length; k++) {
      for (int c = 0; c < means[k].length; c++) {
        double fallback = earlier == null ? 0 : earlier.means[k][c];
        // Rounding to float hides the order of summation, which differs between block sizes.
        means[k][c] = counts[k] == 0 ? fallback : (float) (sums[k][c] / counts[k]);
      }
    }
    return new Centres(means);
  }
}
