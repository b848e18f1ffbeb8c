package plateau.denoise.fourier;

import java.util.Arrays;
import plateau.grid.Grid;

/**
 * The sequences that are transformed together. Rows of a small image are too short for vector
 * loops, and those of a large one too long for the cache. So the rows of several groups, such as
 * planes, are laid end to end and cut into strips of one width.
 */
final class Strip {
  /** The first position, counted along all groups. */
  private final long start;

  private final int run;

  /** The positions that hold a sequence. Any others are 0. */
  private final int used;

  /** The strip of a width at a position, where each of so many groups has a {@code run}. */
  Strip(long start, int width, int groups, int run) {
    this.start = start;
    this.run = run;
    this.used = (int) Math.max(0, Math.min(width, (long) groups * run - start));
  }

  private int group(int position) {
    return (int) ((start + position) / run);
  }

  /** Of a position within its group's rows. */
  private int offset(int position) {
    return (int) ((start + position) % run);
  }

  /** Copies so many elements in, and clears the others. */
  void gather(Elements source, int count, float[][] rows) {
    for (int at = 0; at < used; at += lengthAt(at)) {
      int group = group(at);
      int offset = offset(at);
      int length = lengthAt(at);
      for (int j = 0; j < count; j++) {
        System.arraycopy(source.row(j, group), offset, rows[j], at, length);
      }
    }
    for (int j = 0; j < rows.length; j++) {
      Arrays.fill(rows[j], j < count ? used : 0, rows[j].length, 0);
    }
  }

  /** Copies the first so many elements out. */
  void scatter(float[][] rows, int count, Elements target) {
    for (int at = 0; at < used; at += lengthAt(at)) {
      int group = group(at);
      int offset = offset(at);
      int length = lengthAt(at);
      for (int j = 0; j < count; j++) {
        System.arraycopy(rows[j], at, target.row(j, group), offset, length);
      }
    }
  }

  /** For each position, its row in a grid that is transposed: row (offset, group). */
  float[][] rowsOf(Grid transposed) {
    float[][] rows = new float[used][];
    for (int at = 0; at < used; at += lengthAt(at)) {
      int first = group(at) * transposed.height() + offset(at);
      for (int n = lengthAt(at) - 1; n >= 0; n--) {
        rows[at + n] = transposed.row(first + n);
      }
    }
    return rows;
  }

  /** From a position to the end of its group, or of the strip. */
  private int lengthAt(int position) {
    return Math.min(used - position, run - offset(position));
  }

  /** Where the sequences are stored. */
  interface Elements {
    float[] row(int element, int group);
  }
}
