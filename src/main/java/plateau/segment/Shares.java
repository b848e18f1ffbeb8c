package plateau.segment;

import java.util.Arrays;
import java.util.function.BiFunction;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.segment.solver.Centres;

/**
 * Each class's share of every voxel. A voxel beside one of the next class is a mix of the two, as
 * its value lies between their levels. Any other is pure, whatever its noise.
 */
@Internal
public final class Shares {
  private final Scene scene;
  private final BiFunction<Grid[], Piece, Grid[]> evened;
  private final double[] levels;
  private final Labels labels;
  private final int first;

  /** The darkest of the centres has the label {@code first}. */
  public Shares(
      Scene scene,
      BiFunction<Grid[], Piece, Grid[]> evened,
      Centres centres,
      Labels labels,
      int first) {
    this.scene = scene;
    this.evened = evened;
    this.levels = Arrays.stream(centres.means).mapToDouble(mean -> mean[0]).toArray();
    this.labels = labels;
    this.first = first;
  }

  /** Writes the share of label k into channel k − 1, and returns each channel's total. */
  public double[] write(Hyperstack output, Workers workers) {
    double[] totals = new double[output.channels()];
    for (Piece band : labels.bands()) {
      Piece around = band.grown(new int[] {0, 1, 1}, scene.whole);
      Grid values = evened.apply(scene.read(band), band)[0];
      Grid near = labels.draw(around, values.spacing());
      Grid[] shares = new Grid[first + levels.length];
      Arrays.setAll(shares, k -> values.blank());
      int top = band.start(1) - around.start(1);
      int slice = band.start(2) - around.start(2);
      workers.forEachRow(
          values.rowCount(), y -> shareRow(values.row(y), near, top + y, slice, shares, y));
      for (int c = 0; c < totals.length; c++) {
        output.write(shares[c + 1], c, band, workers);
        totals[c] += Summary.of(shares[c + 1], workers).mean() * values.size();
      }
    }
    return totals;
  }

  private void shareRow(float[] values, Grid near, int y, int z, Grid[] shares, int row) {
    for (int x = 0; x < values.length; x++) {
      if (Float.isNaN(values[x])) {
        continue;
      }
      int own = (int) near.get(x, y, z);
      double level = levels[own - first];
      int other = own + (values[x] > level ? 1 : -1);
      float mixed = 0;
      if (other >= first && other < shares.length && reaches(near, x, y, z, own, other)) {
        double share = (values[x] - level) / (levels[other - first] - level);
        mixed = share > 0 ? (float) Math.min(1, share) : 0;
        shares[other].row(row)[x] = mixed;
      }
      shares[own].row(row)[x] = 1 - mixed;
    }
  }

  /** Whether one of the 26 neighbours has the other label, or one beyond it. */
  private static boolean reaches(Grid labels, int x, int y, int z, int own, int other) {
    for (int n = 0; n < 9; n++) {
      float[] row = labels.mirroredRow(y + n % 3 - 1, z + n / 3 - 1);
      for (int i = Math.max(0, x - 1); i <= Math.min(row.length - 1, x + 1); i++) {
        if ((row[i] - own) * (other - own) > 0) {
          return true;
        }
      }
    }
    return false;
  }
}
