package plateau.denoise.refine;

import plateau.grid.Gaps;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Resampling;
import plateau.grid.Rows;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Adds a second stage's correction to its pilot, and keeps the pilot's light. Flat blocks get
 * larger weights, which biases the mean. Subtracting the blurred correction removes that bias,
 * because a blur preserves the mean.
 */
public final class Correction {
  /**
   * The σ, in pixels, of the local mean that the result shares with the pilot. Chosen: wide
   * compared with a block, so that restored detail is not undone.
   */
  private static final double MEAN_BLUR = 20;

  /** In pixels. Chosen: small beside that σ, and a blur of such cells costs next to nothing. */
  private static final int CELL = 4;

  private Correction() {}

  /**
   * Changes the pilot in place, and releases the correction. Both have been divided by {@code
   * factors}, unless that is null, and the pilot is multiplied by them again.
   */
  public static void add(
      Grid pilot, Grid correction, Grid factors, boolean quick, Workers workers) {
    Gaps gaps = Gaps.of(correction, Summary.of(correction, workers), workers);
    Grid bias =
        quick && gaps.isEmpty()
            ? coarseMean(correction, workers)
            : Gauss.planeMean(correction, gaps, MEAN_BLUR, workers);
    workers.forEachRow(
        pilot.rowCount(), r -> Rows.addDifference(pilot.row(r), 1, correction.row(r), bias.row(r)));
    if (factors != null) {
      workers.forEachRow(factors.rowCount(), r -> Rows.multiply(pilot.row(r), factors.row(r)));
    }
    Grid.release(correction, bias);
  }

  /** Nearly the same blur, of the means of small cells. */
  private static Grid coarseMean(Grid correction, Workers workers) {
    Piece box = correction.box();
    Resampling cells = new Resampling(box, correction.spacing(), new int[] {CELL, CELL, 1}, true);
    Grid coarse =
        Gauss.planeMean(cells.cellMeans(correction), Gaps.NONE, MEAN_BLUR / CELL, workers);
    return cells.interpolate(coarse, box, workers);
  }
}
