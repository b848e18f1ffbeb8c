package plateau.segment.morphology;

import java.util.Arrays;
import java.util.stream.LongStream;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Labels;

/**
 * Floods a relief from its peaks down. Each pixel above 0 drains to a peak, and a peak that barely
 * rises above the neck to a higher one is joined to that. Of two pixels of one height, the later
 * counts as higher. Where a pixel drains depends only on its neighbours, so only the peaks and the
 * pixels between basins have to be sorted.
 *
 * <p>Source: Vincent and Soille, IEEE Trans. Pattern Anal. Mach. Intell. 13 (1991).
 */
public final class Watershed {
  /** The middle of the 3 × 3 × 3 neighbours. */
  private static final int SELF = 13;

  /**
   * For each pixel, 1 + the rank of the peak that it drains to; 0 outside. While it is built, a
   * value below 0 is the complement of the next pixel on the way up.
   */
  public final int[] basin;

  private final Grid relief;

  /** For each neighbour: how far it is in the array, and in pixel widths. */
  private final int[] offsets = new int[27];

  private final double[] stepLengths = new double[27];

  /** The neighbours are so many on each side of {@link #SELF}. */
  private final int around;

  private final double leastRise;
  private final double leastShare;

  /** Their heights, by rank. */
  private final float[] peaks;

  private final DisjointSets lobes;

  /** A peak stays if it rises above its neck by an amount, and by a share of its height. */
  public Watershed(Grid relief, double leastRise, double leastShare, Workers workers) {
    this.relief = relief;
    this.leastRise = leastRise;
    this.leastShare = leastShare;
    this.around = relief.dimensions() == 3 ? 13 : 4;
    this.basin = new int[Math.toIntExact(relief.size())];
    Arrays.setAll(
        offsets, n -> ((n / 9 - 1) * relief.height() + n / 3 % 3 - 1) * relief.width() + n % 3 - 1);
    Arrays.setAll(stepLengths, this::stepLength);
    long[] tops = fromLowToHigh(this::pointUp, workers);
    this.peaks = new float[tops.length];
    for (int rank = 0; rank < tops.length; rank++) {
      peaks[rank] = heightOf(tops[tops.length - 1 - rank]);
      basin[(int) tops[tops.length - 1 - rank]] = rank + 1;
    }
    followUp(workers);
    this.lobes = new DisjointSets(tops.length);
    long[] necks = fromLowToHigh(this::liesBetweenBasins, workers);
    for (int n = necks.length - 1; n >= 0; n--) {
      joinAt((int) necks[n], heightOf(necks[n]));
    }
    join(lobes);
  }

  /** Is asked of a pixel above 0, which is number {@code i}, and {@code x} in the middle row. */
  private interface Test {
    boolean passes(float[][] rows, int x, int i);
  }

  /** The pixels that pass, each in a long with its height, since a float's bits sort as it does. */
  private long[] fromLowToHigh(Test test, Workers workers) {
    long[][] byRow = new long[relief.rowCount()][];
    workers.forEachRow(
        byRow.length,
        r -> {
          float[][] rows = rowsAround(r);
          float[] row = relief.row(r);
          LongStream.Builder passed = LongStream.builder();
          for (int x = 0, i = r * row.length; x < row.length; x++, i++) {
            if (row[x] > 0 && test.passes(rows, x, i)) {
              passed.add((long) Float.floatToIntBits(row[x]) << Integer.SIZE | i);
            }
          }
          byRow[r] = passed.build().toArray();
        });
    return Arrays.stream(byRow).flatMapToLong(Arrays::stream).sorted().toArray();
  }

  private static float heightOf(long pixel) {
    return Float.intBitsToFloat((int) (pixel >>> Integer.SIZE));
  }

  /** By a neighbour's number over 3; null beyond the relief. */
  private float[][] rowsAround(int r) {
    float[][] rows = new float[9][];
    for (int n = 0; n < rows.length; n++) {
      int y = r % relief.height() + n % 3 - 1;
      int z = r / relief.height() + n / 3 - 1;
      rows[n] = (y | z) >= 0 && y < relief.height() && z < relief.depth() ? relief.row(y, z) : null;
    }
    return rows;
  }

  /** How far a neighbour is above a pixel; below 0 unless it is flooded first. */
  private static float rise(float[][] rows, int x, int neighbour) {
    float[] row = rows[neighbour / 3];
    int at = x + neighbour % 3 - 1;
    if (row == null || at < 0 || at >= row.length) {
      return -1;
    }
    float rise = row[at] - rows[SELF / 3][x];
    return rise > 0 || (rise == 0 && neighbour > SELF) ? rise : -1;
  }

  /** Points a pixel up its steepest slope, and tells whether it is a peak instead. */
  private boolean pointUp(float[][] rows, int x, int i) {
    double steepest = -1;
    for (int n = SELF - around; n <= SELF + around; n++) {
      float rise = rise(rows, x, n);
      if (rise >= 0 && rise / stepLengths[n] > steepest) {
        steepest = rise / stepLengths[n];
        basin[i] = ~(i + offsets[n]);
      }
    }
    return steepest < 0;
  }

  private void followUp(Workers workers) {
    for (int i = 0; i < basin.length; i++) {
      int top = i;
      while (basin[top] < 0) {
        top = ~basin[top];
      }
      for (int on = i; on != top; ) {
        int next = ~basin[on];
        basin[on] = basin[top];
        on = next;
      }
      if (i % 65536 == 0) {
        workers.checkCancelled();
      }
    }
  }

  private boolean liesBetweenBasins(float[][] rows, int x, int i) {
    for (int n = SELF - around; n <= SELF + around; n++) {
      int j = i + offsets[n];
      if (j >= 0 && j < basin.length && basin[j] != basin[i] && rise(rows, x, n) >= 0) {
        return true;
      }
    }
    return false;
  }

  /** Joins the lobes around a pixel that barely stand out from it. */
  private void joinAt(int i, float level) {
    float[][] rows = rowsAround(i / relief.width());
    int highest = -1;
    int last = 0;
    for (int n = SELF - around; n <= SELF + around; n++) {
      if (rise(rows, i % relief.width(), n) >= 0 && basin[i + offsets[n]] != last) {
        last = basin[i + offsets[n]];
        highest = highest < 0 ? last - 1 : meet(highest, last - 1, level);
      }
    }
  }

  /** The highest number that a basin can have. */
  public int count() {
    return peaks.length;
  }

  /** Gives each basin the number of its set. */
  public void join(DisjointSets sets) {
    Arrays.setAll(basin, i -> basin[i] == 0 ? 0 : 1 + sets.root(basin[i] - 1));
  }

  /** The basins, for a relief that covers a box. */
  public Labels labels(Piece box) {
    Labels labels = new Labels(box);
    for (int r = 0; r < relief.rowCount(); r++) {
      labels.append(r, 0, Arrays.copyOfRange(basin, r * relief.width(), (r + 1) * relief.width()));
    }
    return labels;
  }

  private double stepLength(int neighbour) {
    double dx = neighbour % 3 - 1;
    double dy = (neighbour / 3 % 3 - 1) / relief.spacing().weight(1);
    double dz = (neighbour / 9 - 1) / relief.spacing().weight(2);
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** Two lobes meet at a level. Returns the higher, which has the lower number. */
  private int meet(int a, int b, float level) {
    int higher = Math.min(lobes.root(a), lobes.root(b));
    int lower = Math.max(lobes.root(a), lobes.root(b));
    if (peaks[lower] - level < Math.max(leastRise, leastShare * peaks[lower])) {
      lobes.join(higher, lower);
    }
    return higher;
  }
}
