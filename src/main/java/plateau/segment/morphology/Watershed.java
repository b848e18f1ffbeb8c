package plateau.segment.morphology;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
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
    // The bits of a positive float sort as it does, so one sort of longs orders the pixels.
    long[] order =
        IntStream.range(0, basin.length)
            .filter(i -> height(i) > 0)
            .mapToLong(i -> (long) Float.floatToIntBits(height(i)) << 32 | i)
            .sorted()
            .toArray();
    this.lobes = new DisjointSets(order.length);
    for (int n = order.length - 1; n >= 0; n--) {
      reach((int) order[n]);
      if (n % 65536 == 0) {
        workers.checkCancelled();
      }
    }
    join(lobes);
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

  private float height(int i) {
    return relief.row(i / relief.width())[i % relief.width()];
  }

  /** A pixel drains up its steepest slope, and joins the lobes around it that barely stand out. */
  private void reach(int i) {
    int width = relief.width();
    int height = relief.height();
    int deep = relief.dimensions() - 2;
    double steepest = -1;
    int highest = -1;
    for (int n = 13 - 9 * deep - 4; n <= 13 + 9 * deep + 4; n++) {
      int x = i % width + n % 3 - 1;
      int y = i / width % height + n / 3 % 3 - 1;
      int z = i / width / height + n / 9 - 1;
      int j = (z * height + y) * width + x;
      if ((x | y | z) >= 0 && x < width && y < height && z < relief.depth() && basin[j] > 0) {
        double slope = (height(j) - height(i)) / stepLength(n);
        if (slope > steepest) {
          steepest = slope;
          basin[i] = basin[j];
        }
        highest = highest < 0 ? basin[j] - 1 : meet(highest, basin[j] - 1, height(i));
      }
    }
    if (highest < 0) {
      peaks.add(height(i));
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
