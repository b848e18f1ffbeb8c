package plateau.segment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleToIntFunction;
import java.util.function.IntUnaryOperator;
import plateau.grid.Grid;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.grid.Spacing;

/**
 * A label image of one piece, as runs along X; 0 is background and is not stored. Runs take a small
 * fraction of the memory of pixels, so the labels of a volume on disk are still joined in memory.
 */
public final class Labels {
  /** Each run is its start, its exclusive end and its label, in X relative to the piece. */
  static final int RUN = 3;

  private static final int BAND_PIXELS = 1 << 20;
  private static final int[] NO_RUNS = {};

  private final Piece piece;
  private final int[][] rows;

  public Labels(Piece piece) {
    this.piece = piece;
    this.rows = new int[Math.multiplyExact(piece.extent(1), piece.extent(2))][];
    Arrays.fill(rows, NO_RUNS);
  }

  /** Label 1 for the pixels of a grid that pass a test. */
  @Internal
  public static Labels where(Grid grid, DoublePredicate test) {
    return where(grid, grid.box(), test);
  }

  /** The same for a grid that covers a box of an image. */
  @Internal
  public static Labels where(Grid grid, Piece box, DoublePredicate test) {
    Labels mask = new Labels(box);
    mask.appendWhere(grid, box, test);
    return mask;
  }

  /** The same for a grid that covers a box of the piece, to the right of what its rows hold. */
  @Internal
  public void appendWhere(Grid grid, Piece box, DoublePredicate test) {
    appendAll(grid, box, value -> test.test(value) ? 1 : 0);
  }

  /** The same with any label for each value. */
  @Internal
  public void appendAll(Grid grid, Piece box, DoubleToIntFunction label) {
    int[] pixels = new int[grid.width()];
    for (int r = 0; r < grid.rowCount(); r++) {
      float[] row = grid.row(r);
      Arrays.setAll(pixels, x -> label.applyAsInt(row[x]));
      append(rowOf(box, r), box.start(0) - piece.start(0), pixels);
    }
  }

  /** The number here of a row of a box of the piece. */
  @Internal
  public int rowOf(Piece box, int row) {
    int y = box.start(1) - piece.start(1) + row % box.extent(1);
    int z = box.start(2) - piece.start(2) + row / box.extent(1);
    return z * piece.extent(1) + y;
  }

  /** The labels of any box of the same plane or volume, with background where it lies outside. */
  @Internal
  public Labels crop(Piece box) {
    Labels cropped = new Labels(box);
    int left = box.start(0) - piece.start(0);
    for (int r = 0; r < cropped.rows.length; r++) {
      RunBuilder builder = new RunBuilder(NO_RUNS);
      forEachRunAcross(
          left,
          left + box.extent(0),
          box.start(1) - piece.start(1) + r % box.extent(1),
          box.start(2) - piece.start(2) + r / box.extent(1),
          (start, end, y, z, label) -> builder.add(start - left, end - left, label));
      cropped.rows[r] = builder.build();
    }
    return cropped;
  }

  /** The same labels in the smallest box that holds them; these if there are none. */
  @Internal
  public Labels trimmed() {
    List<int[]> ends = new ArrayList<>();
    forEachRun(
        (start, end, y, z, label) ->
            Collections.addAll(ends, new int[] {start, y, z}, new int[] {end - 1, y, z}));
    return ends.isEmpty() ? this : crop(Piece.around(ends, 0).movedInto(piece));
  }

  /** These labels, with background where the others have any. */
  @Internal
  public Labels without(Labels others) {
    return paintedOver(others, label -> 0);
  }

  /** These labels, with the others in their place wherever those have any. */
  @Internal
  public Labels under(Labels others) {
    return paintedOver(others, label -> label);
  }

  private Labels paintedOver(Labels others, IntUnaryOperator paint) {
    Labels rest = new Labels(piece);
    int[] pixels = new int[piece.extent(0)];
    for (int r = 0; r < rows.length; r++) {
      if (others.rows[r].length == 0) {
        rest.rows[r] = rows[r];
        continue;
      }
      Arrays.fill(pixels, 0);
      forEachRun(r, r + 1, (start, end, y, z, label) -> Arrays.fill(pixels, start, end, label));
      others.forEachRun(
          r,
          r + 1,
          (start, end, y, z, label) -> Arrays.fill(pixels, start, end, paint.applyAsInt(label)));
      rest.append(r, 0, pixels);
    }
    return rest;
  }

  public Piece piece() {
    return piece;
  }

  public int rowCount() {
    return rows.length;
  }

  int[] runs(int row) {
    return rows[row];
  }

  void setRuns(int row, int[] runs) {
    rows[row] = runs;
  }

  /** Appends pixels from X = {@code start} on, which must lie to the right of the row's runs. */
  public void append(int row, int start, int[] pixels) {
    RunBuilder builder = new RunBuilder(rows[row]);
    for (int from = 0, to = 0; from < pixels.length; from = to) {
      while (to < pixels.length && pixels[to] == pixels[from]) {
        to++;
      }
      builder.add(start + from, start + to, pixels[from]);
    }
    rows[row] = builder.build();
  }

  /** The labels of a box of the piece, as pixels. Floats hold them exactly up to 2²⁴. */
  public Grid draw(Piece box, Spacing spacing) {
    Grid grid = new Grid(box.extent(0), box.extent(1), box.extent(2), spacing);
    forEachRunIn(box, (start, end, y, z, label) -> Arrays.fill(grid.row(y, z), start, end, label));
    return grid;
  }

  /** Visits the runs of a box that is as wide as the piece, in coordinates relative to the box. */
  public void forEachRunIn(Piece box, RunVisitor visitor) {
    int top = box.start(1) - piece.start(1);
    int near = box.start(2) - piece.start(2);
    for (int slice = near; slice < near + box.extent(2); slice++) {
      int first = slice * piece.extent(1) + top;
      forEachRun(
          first,
          first + box.extent(1),
          (start, end, y, z, label) -> visitor.visit(start, end, y - top, z - near, label));
    }
  }

  /** Boxes as wide as the piece that cover it, each small enough to hold as pixels. */
  public List<Piece> bands() {
    return piece.split(new int[] {piece.extent(0), Math.max(1, BAND_PIXELS / piece.extent(0)), 1});
  }

  /** The highest label. */
  public int count() {
    int[] highest = {0};
    forEachRun((start, end, y, z, label) -> highest[0] = Math.max(highest[0], label));
    return highest[0];
  }

  /** Visits the runs in raster order, in coordinates relative to the piece. */
  public void forEachRun(RunVisitor visitor) {
    forEachRun(0, rows.length, visitor);
  }

  /** Visits the runs of the rows [from, to). */
  public void forEachRun(int from, int to, RunVisitor visitor) {
    for (int r = from; r < to; r++) {
      for (int n = 0; n < rows[r].length; n += RUN) {
        visitor.visit(
            rows[r][n], rows[r][n + 1], r % piece.extent(1), r / piece.extent(1), rows[r][n + 2]);
      }
    }
  }

  /** Visits what the runs have of the pixels [from, to) of a row, which may lie outside. */
  @Internal
  public void forEachRunAcross(int from, int to, int y, int z, RunVisitor visitor) {
    if (y < 0 || y >= piece.extent(1) || z < 0 || z >= piece.extent(2)) {
      return;
    }
    int[] runs = rows[z * piece.extent(1) + y];
    int low = 0;
    for (int high = runs.length / RUN; low < high; ) {
      int middle = (low + high) >>> 1;
      if (runs[RUN * middle + 1] <= from) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    for (int n = RUN * low; n < runs.length && runs[n] < to; n += RUN) {
      visitor.visit(Math.max(from, runs[n]), Math.min(to, runs[n + 1]), y, z, runs[n + 2]);
    }
  }

  /** The label of a pixel, in coordinates relative to the piece. */
  @Internal
  public int at(int x, int y, int z) {
    int[] found = {0};
    forEachRunAcross(x, x + 1, y, z, (start, end, row, slice, label) -> found[0] = label);
    return found[0];
  }

  /** One slice by itself; {@code z} counts from the piece's first. */
  @Internal
  public Labels slice(int z) {
    int[] start = {piece.start(0), piece.start(1), piece.start(2) + z};
    int height = piece.extent(1);
    Labels slice =
        new Labels(new Piece(start, new int[] {piece.extent(0), height, 1}, piece.frame()));
    System.arraycopy(rows, z * height, slice.rows, 0, height);
    return slice;
  }

  /** New labels from a function of the old; it is also asked about the background. */
  public Labels map(IntUnaryOperator function) {
    Labels mapped = new Labels(piece);
    int background = function.applyAsInt(0);
    for (int r = 0; r < rows.length; r++) {
      RunBuilder builder = new RunBuilder(NO_RUNS);
      int x = 0;
      for (int n = 0; n < rows[r].length; n += RUN) {
        builder.add(x, rows[r][n], background);
        x = rows[r][n + 1];
        builder.add(rows[r][n], x, function.applyAsInt(rows[r][n + 2]));
      }
      builder.add(x, piece.extent(0), background);
      mapped.rows[r] = builder.build();
    }
    return mapped;
  }

  /** Gets the pixels [start, end) of row (y, z). */
  public interface RunVisitor {
    void visit(int start, int end, int y, int z, int label);
  }

  /** Joins runs that continue each other, and drops background and empty ones. */
  private static final class RunBuilder {
    private int[] runs;
    private int size;

    RunBuilder(int[] existing) {
      this.runs = existing.clone();
      this.size = existing.length;
    }

    void add(int start, int end, int label) {
      if (label <= 0 || start == end) {
        return;
      }
      if (size > 0 && runs[size - 2] == start && runs[size - 1] == label) {
        runs[size - 2] = end;
        return;
      }
      if (size == runs.length) {
        runs = Arrays.copyOf(runs, 2 * size + 4 * RUN);
      }
      runs[size++] = start;
      runs[size++] = end;
      runs[size++] = label;
    }

    int[] build() {
      return size == 0 ? NO_RUNS : Arrays.copyOf(runs, size);
    }
  }
}
