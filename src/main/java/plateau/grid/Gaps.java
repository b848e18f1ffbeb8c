package plateau.grid;

import java.util.Arrays;

/**
 * Where a grid has missing pixels. Schemes treat those as outside the image: they solve on a {@link
 * #filled} grid, let no flux cross a {@link #cuts cut} link, and {@link #restore} the NaN.
 */
public final class Gaps {
  private static final int[] NO_RUNS = {};

  /** For a grid with no missing pixel. */
  public static final Gaps NONE = new Gaps(null, null, null);

  private final Grid source;

  /** By row, and for the cuts by axis first: pairs of start and exclusive end. */
  private final int[][] missing;

  private final int[][][] cuts;

  private Gaps(Grid source, int[][] missing, int[][][] cuts) {
    this.missing = missing;
    this.source = source;
    this.cuts = cuts;
  }

  /** The gaps that a grid has now. */
  public static Gaps of(Grid grid, Summary summary, Workers workers) {
    if (summary.count() == grid.size()) {
      return NONE;
    }
    int[][][] cuts = new int[3][grid.rowCount()][];
    int[][] missing = new int[grid.rowCount()][];
    workers.forEachRange(
        grid.rowCount(),
        (from, to) -> {
          int[] ends = new int[grid.width() + 1];
          for (int r = from; r < to; r++) {
            missing[r] = runs(grid.row(r), ends);
          }
        });
    int height = grid.height();
    workers.forEachRow(
        grid.rowCount(),
        r -> {
          cuts[0][r] = union(missing[r], missing[r], -1);
          cuts[1][r] = union(missing[r], missing[r % height < height - 1 ? r + 1 : r], 0);
          cuts[2][r] = union(missing[r], missing[r + height < missing.length ? r + height : r], 0);
        });
    return new Gaps(grid, missing, cuts);
  }

  private static int[] runs(float[] row, int[] ends) {
    int count = 0;
    for (int x = 0; x < row.length; x++) {
      if (Float.isNaN(row[x]) == (count % 2 == 0)) {
        ends[count++] = x;
      }
    }
    if (count % 2 == 1) {
      ends[count++] = row.length;
    }
    return count == 0 ? NO_RUNS : Arrays.copyOf(ends, count);
  }

  /**
   * The runs that either list covers, where those of the second are moved by a shift of 0 or −1.
   */
  private static int[] union(int[] first, int[] second, int shift) {
    int[] ends = new int[first.length + second.length];
    int count = 0;
    for (int a = 0, b = 0; a < first.length || b < second.length; ) {
      boolean own = b == second.length || (a < first.length && first[a] <= second[b] + shift);
      int from = own ? first[a] : Math.max(0, second[b] + shift);
      int to = own ? first[a + 1] : second[b + 1] + shift;
      a += own ? 2 : 0;
      b += own ? 0 : 2;
      if (count > 0 && from <= ends[count - 1]) {
        ends[count - 1] = Math.max(to, ends[count - 1]);
      } else {
        ends[count++] = from;
        ends[count++] = to;
      }
    }
    return count == 0 ? NO_RUNS : Arrays.copyOf(ends, count);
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
    fill(grid, Float.NaN);
  }

  /** Puts a value at the missing pixels. */
  @Internal
  public void fill(Grid grid, float value) {
    for (int r = 0; !isEmpty() && r < grid.rowCount(); r++) {
      fill(grid.row(r), r, value);
    }
  }

  private void fill(float[] row, int r, float value) {
    for (int run = 0; run < missing[r].length; run += 2) {
      Arrays.fill(row, missing[r][run], missing[r][run + 1], value);
    }
  }
}
