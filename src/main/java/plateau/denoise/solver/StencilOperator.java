package plateau.denoise.solver;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.RowSum;
import plateau.grid.Rows;

/**
 * Applies a regulariser's stencils K, and their adjoint Kᵀ, to rows. The stencils are laid out in
 * arrays once, so that a row costs little but its vectorised loops. An instance serves one thread.
 */
final class StencilOperator implements LinearOperator {
  private final Grid shape;
  private final RowSum sum = new RowSum();

  /** By stencil: its taps that have a weight. */
  private final Stencil.Tap[][] taps;

  private final boolean[] mirrored;

  /** By stencil and axis: the first position at which it fits, and the last. */
  private final int[][] first;

  private final int[][] last;
  private final float[][] shifted;

  /**
   * The source row and the shift of each copy in {@link #shifted}, so that stencils can share it.
   */
  private final float[][] sources;

  private final int[] shifts;
  private int shiftedCount;

  StencilOperator(Regulariser regulariser, Grid shape) {
    List<Stencil> stencils = regulariser.stencils;
    this.shape = shape;
    this.taps =
        stencils.stream()
            .map(
                stencil ->
                    stencil.taps.stream()
                        .filter(tap -> tap.weight != 0)
                        .toArray(Stencil.Tap[]::new))
            .toArray(Stencil.Tap[][]::new);
    this.mirrored = new boolean[taps.length];
    this.first = new int[taps.length][3];
    this.last = new int[taps.length][3];
    for (int s = 0; s < taps.length; s++) {
      mirrored[s] = stencils.get(s).mirrored;
      for (int axis = 0; axis < 3; axis++) {
        first[s][axis] = stencils.get(s).margin(axis, -1);
        last[s][axis] = shape.extent(axis) - 1 - stencils.get(s).margin(axis, 1);
      }
    }
    int slots =
        (int)
            Math.max(
                RowSum.TERMS,
                Arrays.stream(taps)
                    .flatMap(Arrays::stream)
                    .filter(tap -> tap.offset[0] != 0)
                    .count());
    this.shifted = new float[slots][shape.width()];
    this.sources = new float[slots][];
    this.shifts = new int[slots];
  }

  @Override
  public void add(float[][] p, float[] factors, Grid[] fields, int y, int z) {
    shiftedCount = 0;
    for (int s = 0; s < p.length; s++) {
      add(p[s], factors[s], s, fields, y, z);
    }
  }

  /** out ← out + factor × stencil s, and zero where the stencil leaves the grid. */
  private void add(float[] out, float factor, int s, Grid[] fields, int y, int z) {
    if (y < first[s][1] || y > last[s][1] || z < first[s][2] || z > last[s][2]) {
      Arrays.fill(out, 0);
      return;
    }
    sum.into(out);
    for (Stencil.Tap tap : taps[s]) {
      float[] row = fields[tap.field].mirroredRow(y + tap.offset[1], z + tap.offset[2]);
      sum.add(factor * tap.weight, tap.offset[0] == 0 ? row : shiftedOnce(row, tap.offset[0]));
    }
    sum.flush();
    out[0] = first[s][0] > 0 ? 0 : out[0];
    out[out.length - 1] = last[s][0] < out.length - 1 ? 0 : out[out.length - 1];
  }

  private float[] shiftedOnce(float[] row, int dx) {
    for (int n = 0; n < shiftedCount; n++) {
      if (sources[n] == row && shifts[n] == dx) {
        return shifted[n];
      }
    }
    sources[shiftedCount] = row;
    shifts[shiftedCount] = dx;
    return shift(shifted[shiftedCount++], row, dx, true);
  }

  @Override
  public void addAdjoint(float[] out, float factor, int field, Grid[] p, int y, int z) {
    sum.into(out);
    for (int s = 0; s < p.length; s++) {
      for (Stencil.Tap tap : taps[s]) {
        int fromY = y - tap.offset[1];
        int fromZ = z - tap.offset[2];
        boolean inside =
            fromY >= 0 && fromY < shape.height() && fromZ >= 0 && fromZ < shape.depth();
        if (tap.field == field && (inside || mirrored[s])) {
          float[] row = inside ? p[s].row(fromY, fromZ) : p[s].mirroredRow(fromY, fromZ);
          sum.add(
              factor * tap.weight,
              tap.offset[0] == 0
                  ? row
                  : shift(shifted[sum.pending()], row, -tap.offset[0], mirrored[s]));
        }
      }
    }
    sum.flush();
  }

  /** out[x] = row[x + dx] for dx = ±1. Beyond its ends the row is mirrored, or else zero. */
  private static float[] shift(float[] out, float[] row, int dx, boolean mirror) {
    int end = row.length - 1;
    if (dx > 0) {
      System.arraycopy(row, 1, out, 0, end);
      out[end] = mirror ? row[end] : 0;
    } else {
      Rows.shiftRight(out, row, mirror ? row[0] : 0);
    }
    return out;
  }

  /**
   * The X at which a stencil touches a missing pixel in a row, as pairs of start and exclusive end.
   *
   * @param missing by row, the X of the missing pixels
   */
  static int[] maskedRuns(Stencil stencil, BitSet[] missing, Grid f, int y, int z) {
    BitSet touched = new BitSet();
    for (Stencil.Tap tap : stencil.taps) {
      BitSet row =
          missing[
              Grid.mirror(z + tap.offset[2], f.depth()) * f.height()
                  + Grid.mirror(y + tap.offset[1], f.height())];
      for (int from = row.nextSetBit(0); from >= 0; from = row.nextSetBit(row.nextClearBit(from))) {
        int to = row.nextClearBit(from);
        // A run that reaches the border continues in the mirror image.
        touched.set(
            from == 0 ? 0 : from - tap.offset[0],
            to == f.width() ? to : Math.max(to - tap.offset[0], 0));
      }
    }
    int[] runs = new int[0];
    for (int from = touched.nextSetBit(0);
        from >= 0;
        from = touched.nextSetBit(touched.nextClearBit(from))) {
      runs = Arrays.copyOf(runs, runs.length + 2);
      runs[runs.length - 2] = from;
      runs[runs.length - 1] = touched.nextClearBit(from);
    }
    return runs;
  }
}
