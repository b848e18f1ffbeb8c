package plateau.denoise.series;

import plateau.denoise.refine.AnscombeTransform;
import plateau.denoise.refine.Correction;
import plateau.grid.Gaps;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * One plane or volume of a series while it is held. With the input f, its matched result p and the
 * local noise s(p), the filters see q = ∫ dp/s and y = q + (f − p)/s, whose noise is 1 everywhere.
 * Their estimate t gives u = p + s (t − q), which is linear in f and so has no bias.
 */
final class Frame {
  /** Derived: the input, the matched result and the correction. */
  static final int FLOATS = 3;

  /** The σ, in pixels, of the mean that fills missing pixels. Chosen: it reaches half a block. */
  private static final double FILL_BLUR = 2.5;

  final Grid matched;
  final AnscombeTransform noise;

  /** The weighted sum of t − q over the windows that hold this frame. */
  final Grid correction;

  /** Where the scene lies in this frame, beside the middle one of the window, in pixels. */
  final int[] whole = new int[2];

  final double[] fraction = new double[2];

  private final Grid input;
  private final Gaps gaps;

  /** Takes both grids over. {@code factors} is the local noise over the transform's, or null. */
  Frame(Grid input, Grid matched, AnscombeTransform noise, Grid factors, Workers workers) {
    this.input = input;
    this.matched = matched;
    this.noise = noise;
    this.correction = input.blank(workers);
    if (factors != null) {
      input.combine(factors, (value, factor) -> value / factor, workers);
      matched.combine(factors, (value, factor) -> value / factor, workers);
    }
    Summary values = Summary.of(matched, workers);
    this.gaps = Gaps.of(matched, values, workers);
    if (!gaps.isEmpty()) {
      double mean = values.count() > 0 ? values.mean() : 0;
      matched.combine(
          Gauss.planeMean(matched, gaps, FILL_BLUR, workers),
          (own, near) -> !Double.isNaN(own) ? own : Double.isFinite(near) ? near : mean,
          workers);
      input.combine(matched, (own, filled) -> Double.isNaN(own) ? filled : own, workers);
    }
  }

  void place(double[] drift) {
    for (int axis = 0; axis < 2; axis++) {
      whole[axis] = (int) Math.round(drift[axis]);
      fraction[axis] = drift[axis] - whole[axis];
    }
  }

  /** Whether it holds any of a box of the scene. */
  boolean shows(Piece box) {
    return box.end(0) + whole[0] > 0
        && box.end(1) + whole[1] > 0
        && box.start(0) + whole[0] < matched.width()
        && box.start(1) + whole[1] < matched.height();
  }

  /** Fills rows with q and y from a pixel of the scene on, mirrored beyond the border. */
  void read(int left, int top, int z, float[][] q, float[][] y) {
    float[] f = new float[q[0].length];
    float[] p = new float[f.length];
    for (int row = 0; row < q.length; row++) {
      copy(input.mirroredRow(top + whole[1] + row, z), left + whole[0], f);
      copy(matched.mirroredRow(top + whole[1] + row, z), left + whole[0], p);
      noise.forward(f, p, q[row], y[row]);
      Rows.addScaled(y[row], 1, q[row]);
    }
  }

  private static void copy(float[] row, int left, float[] into) {
    for (int x = 0; x < into.length; x++) {
      into[x] = row[Grid.mirror(left + x, row.length)];
    }
  }

  /** The variance of y at a pixel of the scene. */
  float variance(int x, int y, int z) {
    return noise.variance(
        matched.mirroredRow(y + whole[1], z)[Grid.mirror(x + whole[0], matched.width())]);
  }

  /** Adds what lies within the frame of a box of t − q that starts at a pixel of the scene. */
  void correct(float[][] box, float weight, int left, int top, int z) {
    int x = left + whole[0];
    int y = top + whole[1];
    for (int j = Math.max(0, -y); j < Math.min(box.length, correction.height() - y); j++) {
      float[] row = correction.row(y + j, z);
      for (int i = Math.max(0, -x); i < Math.min(box[j].length, row.length - x); i++) {
        row[x + i] += weight * box[j][i];
      }
    }
  }

  /** Overwrites the matched result with u, and releases the rest. */
  void finish(Grid factors, Workers workers) {
    Grid.release(input);
    gaps.restore(matched);
    workers.forEachRow(
        matched.rowCount(), r -> noise.toIntensities(correction.row(r), matched.row(r)));
    Correction.add(matched, correction, factors, true, workers);
  }
}
