package plateau.denoise.refine;

import java.util.Arrays;
import java.util.List;
import plateau.grid.Rows;

/**
 * Block matching: for each reference block a of a tile, finds the blocks b of the pilot with the
 * least Σ (a − b)². The pilot is smooth, so the sum runs over 2 × 2 bins, each the sum of its
 * pixels, in units of the noise. An instance serves one thread.
 *
 * <p>Reference blocks are four pixels apart, so each is 2 × 2 cells of 4 × 4 pixels. The bins are
 * split into 16 phases, one array for each position within a cell. A few vectorised loops then
 * compare all blocks at one displacement.
 */
final class BlockMatcher {
  /**
   * The pixels between reference blocks. Chosen: half a block, so that neighbouring blocks share
   * whole cells and their partial distances.
   */
  static final int STEP = 4;

  /**
   * The blocks in a group. Chosen: 4 × 4, which the Haar transform takes in two passes; time grows
   * in proportion.
   */
  static final int GROUP = 16;

  /**
   * A block is unmatched if its best match's distance exceeds this share of its energy. Chosen: a
   * little below 1, which is the distance of an empty block.
   */
  private static final float UNMATCHED_DISTANCE = 0.8f;

  /**
   * The least energy of an unmatched block. Chosen: less is only the noise that is left in the
   * pilot.
   */
  private static final float LEAST_ENERGY = 10;

  private final int stride;
  private final int cellsAcross;
  private final int columns;

  private final int first;
  private final float[][] phases = new float[STEP * STEP][];
  private final float[][] own = new float[4][];
  private final float[][] other = new float[4][];
  private final float[] cells;
  private final float[] shifted;

  /** By reference block, as are the next two: the index of its first cell. */
  private final int[] cellOf;

  private final int[] pixelOf;

  /** The distance of the group's worst member, which a new match has to beat. */
  private final float[] worst;

  private int count;

  private final float[] distances;

  /**
   * By reference block: the positions of its group in the tile's buffer, most similar first. The
   * first is the block itself.
   */
  final int[] groups;

  /**
   * For a buffer of {@code stride} × {@code height} pixels, in which {@code columns} × {@code rows}
   * blocks start {@code margin} pixels from the corner.
   */
  BlockMatcher(int stride, int height, int margin, int columns, int rows) {
    this.stride = stride;
    this.columns = columns;
    this.cellsAcross = stride / STEP;
    this.first = margin / STEP * (cellsAcross + 1);
    int span = rows * cellsAcross + columns + 1;
    Arrays.setAll(phases, n -> new float[cellsAcross * (height / STEP)]);
    Arrays.setAll(own, n -> new float[span]);
    Arrays.setAll(other, n -> new float[span]);
    this.cells = new float[span];
    this.shifted = new float[span];
    this.cellOf = new int[columns * rows];
    this.pixelOf = new int[cellOf.length];
    this.worst = new float[cellOf.length];
    this.distances = new float[columns * rows * GROUP];
    this.groups = new int[distances.length];
  }

  /**
   * Fills {@link #groups}. {@code pilot} holds the search windows' slices one after another, each
   * {@code area} floats long.
   */
  void match(int[] references, float[] pilot, int area, List<SearchWindow> windows) {
    Arrays.fill(distances, Float.POSITIVE_INFINITY);
    Arrays.fill(worst, Float.POSITIVE_INFINITY);
    for (int n = 0; n < references.length; n++) {
      cellOf[n] = references[n] / columns * cellsAcross + references[n] % columns;
      pixelOf[n] =
          STEP * ((first + cellOf[n]) / cellsAcross * stride + (first + cellOf[n]) % cellsAcross);
    }
    count = references.length;
    for (int n = 0; n < windows.size(); n++) {
      splitIntoPhases(pilot, n * area, area);
      if (n == 0) {
        fetch(own, 0, 0);
      }
      // Near blocks match most often, so searching outwards saves most insertions. Blocks one pixel
      // away in the same slice are skipped: they share most of the noise, so cannot average it out.
      for (int ring = 0; ring <= windows.get(n).radius; ring += n == 0 && ring == 0 ? 2 : 1) {
        for (int dy = -ring; dy <= ring; dy++) {
          for (int dx = -ring; dx <= ring; dx += Math.abs(dy) == ring ? 1 : 2 * ring) {
            compare(dx, dy, n == 0 && ring == 0 ? 0 : windows.get(n).penalty(dx, dy));
            offer(n * area + dy * stride + dx);
          }
        }
      }
    }
  }

  /** Whether a block has real structure, and even its best match does not resemble it. */
  boolean isUnmatched(int block) {
    int cell = cellOf[block];
    float energy = 0;
    for (float[] bins : own) {
      for (int n = 0; n < 4; n++) {
        float bin = bins[cell + n % 2 + n / 2 * cellsAcross];
        energy += bin * bin;
      }
    }
    return energy > LEAST_ENERGY && distances[block * GROUP + 1] > UNMATCHED_DISTANCE * energy;
  }

  private void splitIntoPhases(float[] pilot, int start, int area) {
    for (int y = 0; y < area / stride - 1; y++) {
      for (int phase = 0; phase < STEP; phase++) {
        float[] out = phases[y % STEP * STEP + phase];
        int to = y / STEP * cellsAcross;
        int from = start + y * stride + phase;
        for (int cell = 0; cell < cellsAcross - phase / (STEP - 1); cell++, from += STEP) {
          out[to + cell] =
              (pilot[from] + pilot[from + 1]) + (pilot[from + stride] + pilot[from + stride + 1]);
        }
      }
    }
  }

  /** Copies the four bins of each cell, at a displacement. */
  private void fetch(float[][] into, int dx, int dy) {
    for (int n = 0; n < into.length; n++) {
      int x = dx + n % 2 * 2;
      int y = dy + n / 2 * 2;
      int shift = Math.floorDiv(y, STEP) * cellsAcross + Math.floorDiv(x, STEP);
      System.arraycopy(
          phases[Math.floorMod(y, STEP) * STEP + Math.floorMod(x, STEP)],
          first + shift,
          into[n],
          0,
          cells.length);
    }
  }

  /** Puts each block's distance at a displacement, plus the penalty, in its first cell. */
  private void compare(int dx, int dy, float penalty) {
    fetch(other, dx, dy);
    Arrays.fill(cells, penalty / 4);
    addSquares(cells, own[0], other[0], own[1], other[1]);
    addSquares(cells, own[2], other[2], own[3], other[3]);
    addShifted(1);
    addShifted(cellsAcross);
  }

  private static void addSquares(float[] sum, float[] a, float[] b, float[] c, float[] d) {
    for (int i = 0; i < sum.length; i++) {
      float one = a[i] - b[i];
      float two = c[i] - d[i];
      sum[i] += one * one + two * two;
    }
  }

  private void addShifted(int shift) {
    System.arraycopy(cells, shift, shifted, 0, cells.length - shift);
    Rows.addScaled(cells, 1, shifted);
  }

  private void offer(int displacement) {
    for (int block = 0; block < count; block++) {
      float distance = cells[cellOf[block]];
      if (distance < worst[block]) {
        insert(block, distance, displacement);
      }
    }
  }

  private void insert(int block, float distance, int displacement) {
    int start = block * GROUP;
    int at = start + GROUP - 1;
    for (; at > start && distances[at - 1] > distance; at--) {
      distances[at] = distances[at - 1];
      groups[at] = groups[at - 1];
    }
    distances[at] = distance;
    groups[at] = pixelOf[block] + displacement;
    worst[block] = distances[start + GROUP - 1];
  }
}
