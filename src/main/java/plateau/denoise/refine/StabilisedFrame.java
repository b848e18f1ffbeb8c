package plateau.denoise.refine;

import java.util.Arrays;
import plateau.grid.Gaps;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.CosineTransform;

/**
 * One plane or volume with its variance stabilised, and the sums of its block estimates. With the
 * input f, its pilot p and the local noise s(p):
 *
 * <pre>q = ∫ dp/s,   y = q + (f − p)/s</pre>
 *
 * <p>Both are in units of the noise, and are stored with a smooth baseline subtracted. Linearising
 * the transform around the pilot keeps y linear in f, so the inverse, u = p + s (t − q) for the
 * filtered t, has no bias.
 */
final class StabilisedFrame {
  /**
   * The σ, in pixels, of the blur that gives the baseline. Chosen: half a block, so that blocks are
   * matched by their detail, and smoother structure is left to the pilot.
   */
  private static final double BASELINE_BLUR = 4;

  /**
   * The σ, in pixels, of the mean that fills missing pixels. Chosen: the nearest neighbours, so
   * that a gap makes no edge.
   */
  private static final double FILL_BLUR = 1;

  /** q; 0 deep inside missing areas. */
  final Grid pilot;

  /** y; equal to q at missing pixels. */
  final Grid data;

  /** The weighted sum of all estimates of t. */
  final Grid sums;

  /**
   * The summed weights of the blocks, each at the block's first pixel. The window is applied at the
   * end.
   */
  final Grid weights;

  /** The position of the first pixel in the whole image, to which the blocks' grid is tied. */
  final int[] origin;

  private final Grid firstStage;
  private final AnscombeTransform noise;

  /** The local noise over the transform's, by which f and p are divided; null for 1. */
  private final Grid factors;

  StabilisedFrame(
      Grid input,
      Grid firstStage,
      AnscombeTransform noise,
      Grid factors,
      Piece box,
      Workers workers) {
    Grid f = factors == null ? input : input.copy();
    if (factors != null) {
      f.combine(factors, (value, factor) -> value / factor, workers);
      firstStage.combine(factors, (value, factor) -> value / factor, workers);
    }
    this.factors = factors;
    this.firstStage = firstStage;
    this.noise = noise;
    this.origin = new int[] {box.start(0), box.start(1), box.start(2)};
    Grid q = f.unset(workers);
    this.data = f.unset(workers);
    workers.forEachRow(
        f.rowCount(), r -> noise.forward(f.row(r), firstStage.row(r), q.row(r), data.row(r)));
    this.pilot = withoutBaseline(q, workers);
    workers.forEachRow(f.rowCount(), r -> addPilot(data.row(r), pilot.row(r)));
    Piece padded = f.box().padded(new int[] {WienerTile.OVERHANG / 2, WienerTile.OVERHANG / 2, 0});
    this.sums = f.blank(workers);
    this.weights = Grid.zeros(padded.extent(0), padded.extent(1), f.depth(), f.spacing(), workers);
  }

  /** Subtracts the baseline in place, and fills missing pixels. */
  private static Grid withoutBaseline(Grid q, Workers workers) {
    Summary values = Summary.of(q, workers);
    Gaps gaps = Gaps.of(q, values, workers);
    Grid baseline = Gauss.planeMean(q, gaps, BASELINE_BLUR, workers);
    if (!gaps.isEmpty()) {
      q.combine(
          Gauss.planeMean(q, gaps, FILL_BLUR, workers),
          (own, near) -> Double.isNaN(own) ? near : own,
          workers);
    }
    workers.forEachRow(q.rowCount(), r -> Rows.addScaled(q.row(r), -1, baseline.row(r)));
    Grid.release(baseline);
    if (!gaps.isEmpty()) {
      q.combine(q, (value, unused) -> Double.isFinite(value) ? value : 0, workers);
    }
    return q;
  }

  private static void addPilot(float[] residual, float[] pilot) {
    for (int x = 0; x < residual.length; x++) {
      residual[x] = (Float.isNaN(residual[x]) ? 0 : residual[x]) + pilot[x];
    }
  }

  /** Whether all pixels of the block that starts at a pixel are missing. */
  boolean isMissing(int left, int top, int z) {
    for (int y = top; y < top + CosineTransform.SIDE; y++) {
      float[] row = firstStage.mirroredRow(y, z);
      for (int x = left; x < left + CosineTransform.SIDE; x++) {
        if (!Float.isNaN(row[Grid.mirror(x, row.length)])) {
          return false;
        }
      }
    }
    return true;
  }

  /** The mean square of q in the block that starts at a pixel, from a quarter of its pixels. */
  float detail(int left, int top, int z) {
    float sum = 0;
    for (int y = top + 1; y < top + CosineTransform.SIDE; y += 2) {
      float[] row = pilot.mirroredRow(y, z);
      for (int x = left + 1; x < left + CosineTransform.SIDE; x += 2) {
        float value = row[Grid.mirror(x, row.length)];
        sum += value * value;
      }
    }
    return sum * 4 / CosineTransform.AREA;
  }

  /** The variance of y at a pixel; 0 where it is missing. */
  float variance(int x, int y, int z) {
    float p = firstStage.mirroredRow(y, z)[Grid.mirror(x, firstStage.width())];
    return Float.isNaN(p) ? 0 : noise.variance(p);
  }

  /**
   * Overwrites the first stage's result with the refined image, once all blocks have been added.
   */
  Grid finish(boolean quick, Workers workers) {
    workers.forEachRange(
        sums.rowCount(),
        (from, to) -> {
          float[] column = new float[weights.width()];
          float[] shifted = new float[sums.width()];
          float[] total = new float[sums.width()];
          for (int r = from; r < to; r++) {
            Arrays.fill(column, 0);
            Arrays.fill(total, 0);
            for (int j = 0; j < CosineTransform.SIDE; j++) {
              Rows.addScaled(
                  column,
                  WienerTile.WINDOW[j],
                  weights.row(r % sums.height() + WienerTile.OVERHANG - j, r / sums.height()));
            }
            for (int i = 0; i < CosineTransform.SIDE; i++) {
              System.arraycopy(column, WienerTile.OVERHANG - i, shifted, 0, shifted.length);
              Rows.addScaled(total, WienerTile.WINDOW[i], shifted);
            }
            noise.inverse(firstStage.row(r), pilot.row(r), sums.row(r), total);
          }
        });
    Grid.release(data, weights); // Before the correction's blur allocates its grids.
    Correction.add(firstStage, sums, factors, quick, workers);
    Grid.release(factors);
    return firstStage;
  }
}
