package plateau.denoise.series;

import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Spacing;
import plateau.grid.Workers;

/**
 * One part of a slice in the frames that show it, with the drift undone and in units of the noise.
 * The slices of its grids are those frames.
 */
final class Tile {
  /** The pixels around the part. Chosen: half a large block, half a small one, and a shift. */
  static final int MARGIN = ComponentFilter.SIDE;

  /** Derived: the data, the matched frames and the pilot, and four while flashes are sought. */
  static final int GRIDS = 7;

  final Grid data;
  final Grid matched;

  /** Of adjacent pixels' noise along X and Y. */
  final double[] correlation;

  private final List<Frame> frames;
  private final Piece box;

  /** {@code part} is in the scene's pixels, and its sides are multiples of half a block. */
  Tile(List<Frame> frames, Piece part, double[] correlation, Workers workers) {
    this.frames = frames;
    this.correlation = correlation;
    this.box = part.padded(new int[] {MARGIN, MARGIN, 0});
    this.data = Grid.unset(box.extent(0), box.extent(1), frames.size(), Spacing.ISOTROPIC, workers);
    this.matched = data.unset(workers);
    Piece outer = box.padded(new int[] {Shift.REACH, Shift.REACH, 0});
    float[][] q = new float[outer.extent(1)][outer.extent(0)];
    float[][] y = new float[outer.extent(1)][outer.extent(0)];
    for (int t = 0; t < frames.size(); t++) {
      Frame frame = frames.get(t);
      frame.read(outer.start(0), outer.start(1), box.start(2), q, y);
      Shift.read(q, Shift.REACH, Shift.REACH, frame.fraction, rowsOf(matched, t));
      Shift.read(y, Shift.REACH, Shift.REACH, frame.fraction, rowsOf(data, t));
    }
  }

  private static float[][] rowsOf(Grid grid, int t) {
    float[][] rows = new float[grid.height()][];
    Arrays.setAll(rows, y -> grid.row(y, t));
    return rows;
  }

  Grid newPlane() {
    return new Grid(data.width(), data.height(), 1, Spacing.ISOTROPIC);
  }

  /**
   * The noise's variance in a cube: the mean of a pixel in each frame, from each quarter in turn.
   */
  float variance(int x, int y, int side) {
    float sum = 0;
    for (int t = 0; t < frames.size(); t++) {
      int i = box.start(0) + x + side / 4 + t % 2 * side / 2;
      int j = box.start(1) + y + side / 4 + t / 2 % 2 * side / 2;
      sum += frames.get(t).variance(i, j, box.start(2));
    }
    return sum / frames.size();
  }

  /** Moves a row of an estimate towards the matched frames, by a share at each pixel. */
  void blendInMatched(Grid estimate, int r, float[] shares) {
    float[] row = estimate.row(r);
    float[] own = matched.row(r);
    for (int x = 0; x < row.length; x++) {
      row[x] += shares[x] * (own[x] - row[x]);
    }
  }

  /**
   * Gives each frame its correction, times its weight, and releases the grids. Only the correction
   * is shifted back, so interpolation does not blur the image.
   */
  void deliver(Grid estimate, float[] weights) {
    for (int r = 0; r < estimate.rowCount(); r++) {
      Rows.addScaled(estimate.row(r), -1, matched.row(r));
    }
    float[][] part = new float[box.extent(1) - 2 * MARGIN][box.extent(0) - 2 * MARGIN];
    for (int t = 0; t < frames.size(); t++) {
      Frame frame = frames.get(t);
      double[] back = {-frame.fraction[0], -frame.fraction[1]};
      Shift.read(rowsOf(estimate, t), MARGIN, MARGIN, back, part);
      frame.correct(part, weights[t], box.start(0) + MARGIN, box.start(1) + MARGIN, box.start(2));
    }
    Grid.release(estimate, data, matched);
  }
}
