package plateau.grid;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Where a grid has missing pixels. Schemes treat those as outside the image: they solve on a {@link
 * #filled} grid, let no flux cross a {@link #cuts cut} link, and {@link #restore} the NaN.
 */
public final class Gaps {
  private static final int[] NO_RUNS = {};

  /** For a grid with no missing pixel. */
  public static final Gaps NONE = new Gaps(null, null);

  private final Grid source;
  private final int[][][] cuts;

  private Gaps(Grid source, int[][][] cuts) {
    this.source = source;
    this.cuts = cuts;
  }

  /** The gaps of a grid, whose NaN must stay in place while this is used. */
  public static Gaps of(Grid grid, Summary summary, Workers workers) {
    if (summary.count() == grid.size()) {
      return NONE;
    }
    int[][][] cuts = new int[3][grid.rowCount()][];
    workers.forEachRow(
        grid.rowCount(),
        r -> {
          int y = r % grid.height();
          int z = r / grid.height();
          cuts[0][r] = runs(grid.row(r), grid.row(r), 1);
          cuts[1][r] = runs(grid.row(r), grid.mirroredRow(y + 1, z), 0);
          cuts[2][r] = runs(grid.row(r), grid.mirroredRow(y, z + 1), 0);
        });
    return new Gaps(grid, cuts);
  }

  private static int[] runs(float[] row, float[] next, int shift) {
    IntStream.Builder ends = IntStream.builder();
    boolean inRun = false;
    for (int x = 0; x <= row.length; x++) {
      boolean cut =
          x < row.length
              && (Float.isNaN(row[x]) || Float.isNaN(next[Math.min(x + shift, row.length - 1)]));
      if (cut != inRun) {
        ends.add(x);
        inRun = cut;
      }
    }
    return ends.build().toArray();
  }

  public boolean isEmpty() {
    return source == null;
  }

  /**
   * The pixels of a row whose link to the next pixel along an axis has a missing end, as pairs of
   * start and exclusive end.
   */
  public int[] cuts(int axis, int y, int z) {
    return isEmpty() ? NO_RUNS : cuts[axis][z * source.height() + y];
  }

  /** Sets to zero the entries of a row of links that are cut. */
  public void zeroCuts(float[] links, int axis, int y, int z) {
    int[] runs = cuts(axis, y, z);
    for (int run = 0; run < runs.length; run += 2) {
      Arrays.fill(links, runs[run], runs[run + 1], 0);
    }
  }

  /** The grid with a value at the missing pixels. Rows without any are shared, not copied. */
  public Grid filled(Grid grid, float value) {
    if (isEmpty()) {
      return grid;
    }
    float[][] rows = new float[grid.rowCount()][];
    for (int r = 0; r < rows.length; r++) {
      rows[r] = cuts[0][r].length == 0 ? grid.row(r) : grid.row(r).clone();
      fill(rows[r], r, value);
    }
    return Grid.wrap(rows, grid.height(), grid.spacing());
  }

  /** Puts NaN at the missing pixels. */
  public void restore(Grid grid) {
    for (int r = 0; !isEmpty() && r < grid.rowCount(); r++) {
      fill(grid.row(r), r, Float.NaN);
    }
  }

  private void fill(float[] row, int r, float value) {
    float[] original = source.row(r);
    for (int x = 0; cuts[0][r].length > 0 && x < row.length; x++) {
      if (Float.isNaN(original[x])) {
        row[x] = value;
      }
    }
  }
}
