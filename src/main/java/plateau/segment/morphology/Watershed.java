package plateau.segment.morphology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Labels;

/**
 * Floods a relief from its peaks down. Each pixel above 0 drains to a peak, and a peak that barely
 * rises above the neck to a higher one is joined to that.
 *
 * <p>Source: Vincent and Soille, IEEE Trans. Pattern Anal. Mach. Intell. 13 (1991).
 */
public final class Watershed {
  /** For each pixel, 1 + the rank of the peak that it drains to; 0 until it is reached. */
  public final int[] basin;

  private final Grid relief;

  /** For each of the 3 × 3 × 3 neighbours: how far it is in the array, and in pixel widths. */
  private final int[] offsets = new int[27];

  private final double[] stepLengths = new double[27];
  private final double leastRise;
  private final double leastShare;
  private final List<Float> peaks = new ArrayList<>();
  private final DisjointSets lobes;

  /** A peak stays if it rises above its neck by an amount, and by a share of its height. */
  public Watershed(Grid relief, double leastRise, double leastShare, Workers workers) {
    this.relief = relief;
    this.leastRise = leastRise;
    this.leastShare = leastShare;
    this.basin = new int[Math.toIntExact(relief.size())];
    Arrays.setAll(
        offsets, n -> ((n / 9 - 1) * relief.height() + n / 3 % 3 - 1) * relief.width() + n % 3 - 1);
    Arrays.setAll(stepLengths, this::stepLength);
    long[] order = fromLowToHigh();
    this.lobes = new DisjointSets(order.length);
    for (int n = order.length - 1; n >= 0; n--) {
      reach((int) order[n]);
      if (n % 65536 == 0) {
        workers.checkCancelled();
      }
    }
    join(lobes);
  }

  /** The pixels above 0, each in a long with its height, since a float's bits sort as it does. */
  private long[] fromLowToHigh() {
    int count = 0;
    for (int r = 0; r < relief.rowCount(); r++) {
      for (float height : relief.row(r)) {
        count += height > 0 ? 1 : 0;
      }
    }
    long[] order = new long[count];
    for (int r = 0, n = 0; r < relief.rowCount(); r++) {
      float[] row = relief.row(r);
      for (int x = 0; x < row.length; x++) {
        if (row[x] > 0) {
          order[n++] = (long) Float.floatToIntBits(row[x]) << 32 | (r * row.length + x);
        }
      }
    }
    Arrays.sort(order);
    return order;
  }

  /** The highest number that a basin can have. */
  public int count() {
    return peaks.size();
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

  private boolean isWithin(int x, int y, int z) {
    return (x | y | z) >= 0 && x < relief.width() && y < relief.height() && z < relief.depth();
  }

  /** A pixel drains up its steepest slope, and joins the lobes around it that barely stand out. */
  private void reach(int i) {
    int width = relief.width();
    int height = relief.height();
    int x = i % width;
    int y = i / width % height;
    int z = i / width / height;
    float level = relief.row(y, z)[x];
    double steepest = -1;
    int highest = -1;
    int last = 0;
    int deep = relief.dimensions() - 2;
    for (int n = 13 - 9 * deep - 4; n <= 13 + 9 * deep + 4; n++) {
      int j = i + offsets[n];
      if (j >= 0
          && j < basin.length
          && basin[j] > 0
          && isWithin(x + n % 3 - 1, y + n / 3 % 3 - 1, z + n / 9 - 1)) {
        float beside = relief.row(y + n / 3 % 3 - 1, z + n / 9 - 1)[x + n % 3 - 1];
        double slope = (beside - level) / stepLengths[n];
        if (slope > steepest) {
          steepest = slope;
          basin[i] = basin[j];
        }
        if (basin[j] != last) {
          last = basin[j];
          highest = highest < 0 ? last - 1 : meet(highest, last - 1, level);
        }
      }
    }
    if (highest < 0) {
      peaks.add(level);
      basin[i] = peaks.size();
    }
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
    float peak = peaks.get(lower);
    if (peak - level < Math.max(leastRise, leastShare * peak)) {
      lobes.join(higher, lower);
    }
    return higher;
  }
}
