package plateau.denoise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import plateau.grid.Grid;
import plateau.grid.Rows;

/** Applies a regulariser's stencils and their adjoints to rows. An instance serves one thread. */
final class Operator {
  private final List<Stencil> stencils;
  private final Grid shape;
  private final RowSum sum;
  private final float[][] shifted;

  Operator(Regulariser regulariser, Grid shape) {
    this.stencils = regulariser.stencils;
    this.shape = shape;
    this.sum = new RowSum();
    this.shifted = new float[RowSum.TERMS][shape.width()];
  }

  /** out ← out + factor × stencil, and zero where the stencil leaves the grid. */
  void apply(float[] out, float factor, Stencil stencil, Grid[] fields, int y, int z) {
    if (!stencil.fits(shape, 1, y) || !stencil.fits(shape, 2, z)) {
      Arrays.fill(out, 0);
      return;
    }
    sum.into(out);
    for (int t = 0; t < stencil.taps.size(); t++) {
      Stencil.Tap tap = stencil.taps.get(t);
      float[] row = fields[tap.field].mirroredRow(y + tap.offset[1], z + tap.offset[2]);
      if (tap.weight != 0) {
        sum.add(factor * tap.weight, shift(row, tap.offset[0], true));
      }
    }
    sum.flush();
    out[0] = stencil.fits(shape, 0, 0) ? out[0] : 0;
    out[out.length - 1] = stencil.fits(shape, 0, out.length - 1) ? out[out.length - 1] : 0;
  }

  /** out ← out + factor × (Kᵀp) for one field, where p has a grid for each stencil. */
  void applyAdjoint(float[] out, float factor, int field, Grid[] p, int y, int z) {
    sum.into(out);
    for (int s = 0; s < p.length; s++) {
      Stencil stencil = stencils.get(s);
      for (int t = 0; t < stencil.taps.size(); t++) {
        Stencil.Tap tap = stencil.taps.get(t);
        int fromY = y - tap.offset[1];
        int fromZ = z - tap.offset[2];
        boolean inside =
            fromY >= 0 && fromY < shape.height() && fromZ >= 0 && fromZ < shape.depth();
        if (tap.field == field && tap.weight != 0 && (inside || stencil.mirrored)) {
          float[] row = p[s].mirroredRow(fromY, fromZ);
          sum.add(factor * tap.weight, shift(row, -tap.offset[0], stencil.mirrored));
        }
      }
    }
    sum.flush();
  }

  /** The row as seen from {@code dx} pixels further on: mirrored, or else zero, past its ends. */
  private float[] shift(float[] row, int dx, boolean mirrored) {
    if (dx == 0) {
      return row;
    }
    float[] out = shifted[sum.pending()];
    int last = row.length - 1;
    if (dx > 0) {
      System.arraycopy(row, 1, out, 0, last);
      out[last] = mirrored ? row[last] : 0;
    } else {
      Rows.shiftRight(out, row, mirrored ? row[0] : 0);
    }
    return out;
  }

  /** The X at which a stencil touches NaN in a row of f, as pairs of start and exclusive end. */
  static int[] blocked(Stencil stencil, Grid f, int y, int z) {
    boolean[] touched = new boolean[f.width() + 1];
    for (Stencil.Tap tap : stencil.taps) {
      float[] row = f.mirroredRow(y + tap.offset[1], z + tap.offset[2]);
      for (int x = 0; x < row.length; x++) {
        touched[x] |= Float.isNaN(row[Grid.mirror(x + tap.offset[0], row.length)]);
      }
    }
    return IntStream.range(0, touched.length)
        .filter(x -> touched[x] != (x > 0 && touched[x - 1]))
        .toArray();
  }
}
