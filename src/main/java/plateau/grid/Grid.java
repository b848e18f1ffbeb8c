package plateau.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/**
 * A plane or volume of floats with its spacing. A plane has depth 1, and NaN marks missing data.
 *
 * <p>Each row is an array of its own. The JIT vectorises a loop only when it indexes every array by
 * the same {@code i}, and rows also lift the limit of 2³¹ elements.
 */
public final class Grid implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int width;
  private final int height;
  private final int depth;
  private final Spacing spacing;

  /** Null once it is released. */
  private float[][] rows;

  /** A grid of zeros. */
  public Grid(int width, int height, int depth, Spacing spacing) {
    this(new float[Math.multiplyExact(height, depth)][width], height, spacing);
  }

  private Grid(float[][] rows, int height, Spacing spacing) {
    this.width = rows[0].length;
    this.height = height;
    this.depth = rows.length / height;
    this.spacing = spacing;
    this.rows = rows;
  }

  /** A grid on the given rows, which are not copied. Row {@code z * height + y} is at (y, z). */
  public static Grid wrap(float[][] rows, int height, Spacing spacing) {
    return new Grid(rows, height, spacing);
  }

  /** A grid of zeros, allocated on all threads. */
  public static Grid zeros(int width, int height, int depth, Spacing spacing, Workers workers) {
    return allocate(width, height, depth, spacing, true, workers);
  }

  /** A grid of any content, for a caller that sets every pixel. */
  @Internal
  public static Grid unset(int width, int height, int depth, Spacing spacing, Workers workers) {
    return allocate(width, height, depth, spacing, false, workers);
  }

  private static Grid allocate(
      int width, int height, int depth, Spacing spacing, boolean clear, Workers workers) {
    int count = Math.multiplyExact(height, depth);
    float[][] spare = Spares.take(width, count);
    float[][] rows = spare == null ? new float[count][] : spare;
    if (spare == null) {
      workers.forEachRow(count, r -> rows[r] = new float[width]);
    } else if (clear) {
      workers.forEachRow(count, r -> Arrays.fill(rows[r], 0));
    }
    return new Grid(rows, height, spacing);
  }

  /** As {@link #blank(Workers)}, of any content. */
  @Internal
  public Grid unset(Workers workers) {
    return unset(width, height, depth, spacing, workers);
  }

  /**
   * Gives the rows of grids to later ones. They must share none with another grid, and are of no
   * use afterwards.
   */
  @Internal
  public static void release(Grid... grids) {
    for (Grid grid : grids) {
      if (grid != null && grid.rows != null) {
        Spares.keep(grid.rows);
        grid.rows = null;
      }
    }
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int depth() {
    return depth;
  }

  /** The number of pixels along axis 0, 1 or 2. */
  public int extent(int axis) {
    return axis == 0 ? width : axis == 1 ? height : depth;
  }

  /** 2 for a plane, 3 for a volume. */
  public int dimensions() {
    return depth > 1 ? 3 : 2;
  }

  public long size() {
    return (long) width * rows.length;
  }

  public Spacing spacing() {
    return spacing;
  }

  /** The box of all its pixels, at the origin. */
  public Piece box() {
    return new Piece(new int[3], new int[] {width, height, depth}, 0);
  }

  public int rowCount() {
    return rows.length;
  }

  /** The live row number {@code z * height + y}. */
  public float[] row(int index) {
    return rows[index];
  }

  /** The live row at (y, z). */
  public float[] row(int y, int z) {
    return rows[z * height + y];
  }

  /** The row that {@link #mirrored} has at (y, z), which may lie outside the grid. */
  public float[] mirroredRow(int y, int z) {
    return row(mirror(y, height), mirror(z, depth));
  }

  /** The position in [0, extent) that {@link #mirrored} maps a position to, for inline edges. */
  public static int mirror(int position, int extent) {
    if (position >= 0 && position < extent) {
      return position;
    }
    int phase = Math.floorMod(position, 2 * extent);
    return phase < extent ? phase : 2 * extent - 1 - phase;
  }

  public float get(int x, int y, int z) {
    return row(y, z)[x];
  }

  public void set(int x, int y, int z, float value) {
    row(y, z)[x] = value;
  }

  /** A grid of zeros with the same size and spacing. */
  public Grid blank() {
    return new Grid(width, height, depth, spacing);
  }

  /** As {@link #blank()}, allocated on all threads. */
  public Grid blank(Workers workers) {
    return zeros(width, height, depth, spacing, workers);
  }

  public Grid copy() {
    Grid copy = unset(Workers.SERIAL);
    for (int r = 0; r < rows.length; r++) {
      System.arraycopy(rows[r], 0, copy.rows[r], 0, width);
    }
    return copy;
  }

  /** A new grid of this one's pixels less the other's. */
  public Grid minus(Grid other) {
    Grid difference = copy();
    for (int r = 0; r < rows.length; r++) {
      Rows.addScaled(difference.rows[r], -1, other.rows[r]);
    }
    return difference;
  }

  /** The pixels of {@code inner}, where this grid holds {@code outer}. Whole rows are shared. */
  public Grid crop(Piece outer, Piece inner) {
    int x = inner.start(0) - outer.start(0);
    int y = inner.start(1) - outer.start(1);
    int z = inner.start(2) - outer.start(2);
    float[][] part = new float[inner.extent(1) * inner.extent(2)][];
    for (int r = 0; r < part.length; r++) {
      float[] row = row(y + r % inner.extent(1), z + r / inner.extent(1));
      part[r] = inner.extent(0) == width ? row : Arrays.copyOfRange(row, x, x + inner.extent(0));
    }
    return new Grid(part, inner.extent(1), spacing);
  }

  /** A copy of a box that may reach beyond the border, where it is read from {@link #mirrored}. */
  @Internal
  public Grid window(Piece box, Workers workers) {
    Grid window = zeros(box.extent(0), box.extent(1), box.extent(2), spacing, workers);
    workers.forEachRange(
        window.rowCount(),
        (first, last) -> {
          RandomAccess<FloatType> outside = mirrored().randomAccess();
          for (int r = first; r < last; r++) {
            copyRow(
                outside,
                box.start(0),
                box.start(1) + r % window.height,
                box.start(2) + r / window.height,
                window.rows[r]);
          }
        });
    return window;
  }

  private void copyRow(RandomAccess<FloatType> outside, int left, int y, int z, float[] out) {
    int from = Math.max(0, Math.min(out.length, -left));
    int to = Math.max(from, Math.min(out.length, width - left));
    if (from < to) {
      System.arraycopy(mirroredRow(y, z), left + from, out, from, to - from);
    }
    outside.setPosition(new int[] {left, y, z});
    for (int x = 0; x < from; x++, outside.fwd(0)) {
      out[x] = outside.get().get();
    }
    outside.setPosition(left + to, 0);
    for (int x = to; x < out.length; x++, outside.fwd(0)) {
      out[x] = outside.get().get();
    }
  }

  /** Copies a smaller grid in, with its first pixel at a position. */
  public void paste(Grid part, int[] at) {
    for (int r = 0; r < part.rowCount(); r++) {
      float[] row = row(at[1] + r % part.height, at[2] + r / part.height);
      System.arraycopy(part.rows[r], 0, row, at[0], part.width);
    }
  }

  /** A new grid of the function's values. For passes that are made once, not for hot loops. */
  public Grid map(DoubleUnaryOperator function, Workers workers) {
    Grid result = unset(workers);
    result.combine(this, (unused, value) -> function.applyAsDouble(value), workers);
    return result;
  }

  /** Replaces each pixel by a function of it and the other grid's. Not for hot loops either. */
  public void combine(Grid other, DoubleBinaryOperator function, Workers workers) {
    workers.forEachRow(
        rows.length,
        r -> {
          float[] row = rows[r];
          float[] second = other.rows[r];
          for (int x = 0; x < width; x++) {
            row[x] = (float) function.applyAsDouble(row[x], second[x]);
          }
        });
  }

  /** A live three-dimensional imglib2 view. */
  public RandomAccessibleInterval<FloatType> view() {
    return new GridView(this);
  }

  /** The grid continued by mirroring: the definition of the Neumann border of every scheme. */
  public RandomAccessible<FloatType> mirrored() {
    return Views.extendMirrorDouble(view());
  }
}
