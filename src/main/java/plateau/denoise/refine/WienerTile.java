package plateau.denoise.refine;

import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Mirror;
import plateau.noise.CosineTransform;

/**
 * Refines the blocks that start in one tile of a slice: it copies their search windows into
 * buffers, matches and filters the blocks, and adds the estimates to the slices they came from. An
 * instance serves one thread.
 */
final class WienerTile {
  /**
   * The search radius in a plane, in pixels, and the largest of all. Chosen: the most that a margin
   * of three cells allows; time grows with its square.
   */
  static final int REACH = 11;

  /**
   * The pixels before the image's first row and column for which weights are kept. Derived: a block
   * that starts further out has no pixel in the image.
   */
  static final int OVERHANG = CosineTransform.SIDE;

  /** The aggregation window: half a sine period, so that a block's edges count less. */
  static final float[] WINDOW = new float[CosineTransform.SIDE];

  /**
   * The pixels that are copied around a tile. Derived: the search radius and one pixel for the 2 ×
   * 2 bins, rounded up to whole cells.
   */
  static final int MARGIN = (REACH + BlockMatcher.STEP) / BlockMatcher.STEP * BlockMatcher.STEP;

  static {
    for (int n = 0; n < WINDOW.length; n++) {
      WINDOW[n] = (float) StrictMath.sin(Math.PI * (n + 0.5) / WINDOW.length);
    }
  }

  private final int columns;
  private final int rows;
  private final int height;
  private final Mirror alongX;
  private final Mirror alongY;
  private final Buffers buffers;
  private final BlockMatcher matcher;
  private final GroupFilter filter;
  private final Tuning tuning;

  /**
   * For tiles of {@code columns} × {@code rows} blocks of such grids, with at most this many search
   * windows.
   */
  WienerTile(Grid shape, int columns, int rows, int windows, float[] spectrum, Tuning tuning) {
    int stride = BlockMatcher.STEP * (columns + 1) + 2 * MARGIN;
    this.columns = columns;
    this.rows = rows;
    this.height = BlockMatcher.STEP * (rows + 1) + 2 * MARGIN;
    this.alongX = new Mirror(shape.width(), stride);
    this.alongY = new Mirror(shape.height(), height);
    this.buffers = new Buffers(stride, stride * height * windows);
    this.matcher = new BlockMatcher(stride, height, MARGIN, columns, rows);
    this.filter = new GroupFilter(spectrum, tuning);
    this.tuning = tuning;
  }

  /** The first block is at (x, y) of the first slice. */
  void run(int x, int y, List<SearchWindow> windows) {
    int[] references = references(x, y, windows.get(0));
    if (references.length == 0) {
      return;
    }
    int area = buffers.stride * height;
    for (int n = 0; n < windows.size(); n++) {
      SearchWindow window = windows.get(n);
      load(window.frame.pilot, x - MARGIN, y - MARGIN, window.z, buffers.pilot, n * area);
      load(window.frame.data, x - MARGIN, y - MARGIN, window.z, buffers.data, n * area);
    }
    Arrays.fill(buffers.sums, 0);
    Arrays.fill(buffers.weights, 0);
    matcher.match(references, buffers.pilot, area, windows);
    for (int first = 0; first < references.length; first += GroupFilter.BATCH) {
      int count = Math.min(GroupFilter.BATCH, references.length - first);
      describe(references, first, count, x, y, windows.get(0));
      filter.filter(matcher.groups, first, count, buffers);
    }
    for (int n = 0; n < windows.size(); n++) {
      SearchWindow window = windows.get(n);
      add(buffers.sums, n * area, window.frame.sums, x - MARGIN, y - MARGIN, window.z);
      add(
          buffers.weights,
          n * area,
          window.frame.weights,
          x - MARGIN + OVERHANG,
          y - MARGIN + OVERHANG,
          window.z);
    }
  }

  private int[] references(int x, int y, SearchWindow own) {
    int[] references = new int[columns * rows];
    int count = 0;
    for (int n = 0; n < references.length; n++) {
      if (own.isReference(x + left(n), y + top(n), tuning)) {
        references[count++] = n;
      }
    }
    return Arrays.copyOf(references, count);
  }

  /** Tells the filter what it needs to know of a batch of groups. */
  private void describe(int[] references, int first, int count, int x, int y, SearchWindow own) {
    for (int n = 0; n < count; n++) {
      int block = references[first + n];
      filter.unmatched[n] = matcher.isUnmatched(first + n);
      filter.flat[n] = own.isFlat(x + left(block), y + top(block));
      filter.variances[n] = variance(own, x + left(block), y + top(block));
    }
  }

  private int left(int block) {
    return BlockMatcher.STEP * (block % columns);
  }

  private int top(int block) {
    return BlockMatcher.STEP * (block / columns);
  }

  private void load(Grid source, int left, int top, int z, float[] into, int start) {
    for (int y = 0; y < height; y++) {
      load(source.row(alongY.source(top + y), z), left, into, start + y * buffers.stride);
    }
  }

  private void load(float[] row, int left, float[] into, int at) {
    int from = Math.max(0, -left);
    int to = Math.min(buffers.stride, row.length - left);
    System.arraycopy(row, left + from, into, at + from, to - from);
    for (int x = 0; x < from; x++) {
      into[at + x] = row[alongX.source(left + x)];
    }
    for (int x = to; x < buffers.stride; x++) {
      into[at + x] = row[alongX.source(left + x)];
    }
  }

  /**
   * A block's noise variance: the mean of four pixels, one in each of its cells. It is 1 if all
   * four are missing.
   */
  private static float variance(SearchWindow window, int x, int y) {
    float sum = 0;
    int count = 0;
    for (int n = 0; n < 4; n++) {
      float variance = window.frame.variance(x + 2 + n % 2 * 3, y + 2 + n / 2 * 3, window.z);
      sum += variance;
      count += variance > 0 ? 1 : 0;
    }
    return count == 0 ? 1 : sum / count;
  }

  private void add(float[] buffer, int start, Grid target, int left, int top, int z) {
    int from = Math.max(0, -left);
    int to = Math.min(buffers.stride, target.width() - left);
    for (int y = Math.max(0, -top); y < Math.min(height, target.height() - top); y++) {
      float[] row = target.row(top + y, z);
      int at = start + y * buffers.stride;
      for (int x = from; x < to; x++) {
        row[left + x] += buffer[at + x];
      }
    }
  }

  /** The slices around a tile, one after another, with rows of {@code stride} floats. */
  static final class Buffers {
    final int stride;
    final float[] pilot;
    final float[] data;
    final float[] sums;
    final float[] weights;

    Buffers(int stride, int size) {
      this.stride = stride;
      this.pilot = new float[size];
      this.data = new float[size];
      this.sums = new float[size];
      this.weights = new float[size];
    }
  }
}
