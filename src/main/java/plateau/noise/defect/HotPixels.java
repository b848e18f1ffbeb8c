package plateau.noise.defect;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;
import plateau.grid.Grid;
import plateau.grid.Workers;
import plateau.noise.Quantiles;

/**
 * Hot and dead pixels. With d a pixel's distance from the median of its eight neighbours in the
 * plane, it is one if
 *
 * <ul>
 *   <li>d is three times what 95% of the image's pixels stay below, and nine times their median,
 *   <li>d is six times what nine tenths of the 7 × 7 pixels around it stay below, and
 *   <li>no neighbour stands out a quarter as far. Optics spread any real spot to its neighbours.
 * </ul>
 *
 * <p>One neighbour at a corner may be another outlier, and one at a side too where they are so many
 * that pairs occur by chance. Distances are in intensity units.
 */
public final class HotPixels implements Serializable {
  static final int REACH = 3;

  private static final long serialVersionUID = 1L;
  private static final double OVER_MOST = 3;
  private static final double OVER_MEDIAN = 9;
  private static final double OVER_SURROUNDINGS = 6;
  private static final double SHARED = 0.25;

  /** From this share of all pixels on, more than one outlier in 125 has another at its side. */
  private static final double CROWDED = 0.002;

  private static final int SAMPLES = 16_000;

  private final double threshold;
  private final boolean crowded;

  private HotPixels(double threshold, boolean crowded) {
    this.threshold = threshold;
    this.crowded = crowded;
  }

  /** Takes the measure of an image from its tiles. Null if nothing in it varies. */
  public static HotPixels in(Grid[] tiles, Workers workers) {
    long size = Arrays.stream(tiles).mapToLong(Grid::size).sum();
    double[] distances =
        Arrays.stream(tiles)
            .flatMapToDouble(tile -> distances(tile, 1 + 2 * (size / SAMPLES / 2)))
            .toArray();
    if (distances.length == 0) {
      return null;
    }
    HotPixels uncrowded =
        new HotPixels(
            Math.max(
                OVER_MOST * Quantiles.of(distances, 0.95),
                OVER_MEDIAN * Quantiles.of(distances, 0.5)),
            false);
    long found =
        Arrays.stream(tiles).mapToLong(tile -> uncrowded.find(tile, workers.alone()).size()).sum();
    return new HotPixels(uncrowded.threshold, found > Math.max(CROWDED * size, 50));
  }

  /** Those that are not zero, so that among sparse photons the usual distance is one photon. */
  private static DoubleStream distances(Grid tile, long stride) {
    double[] near = new double[8];
    DoubleStream.Builder distances = DoubleStream.builder();
    for (long n = 0; n < tile.size(); n += stride) {
      int x = (int) (n % tile.width());
      int r = (int) (n / tile.width());
      double distance =
          Math.abs(
              tile.row(r)[x]
                  - median(near, around(tile, x, r % tile.height(), r / tile.height(), 1, near)));
      if (distance > 0) {
        distances.add(distance);
      }
    }
    return distances.build();
  }

  void repair(Grid f, Workers workers) {
    find(f, workers).forEach(pixel -> f.set(pixel.x, pixel.y, pixel.z, pixel.median));
  }

  List<Pixel> find(Grid f, Workers workers) {
    List<Pixel> found = Collections.synchronizedList(new ArrayList<>());
    float suspect = (float) (threshold / 2);
    workers.forEachRow(
        f.rowCount(),
        r -> {
          float[] row = f.row(r);
          int last = row.length - 1;
          for (int x = 0; x <= last; x++) {
            boolean ordinary =
                Math.abs(row[x] - row[x > 0 ? x - 1 : Math.min(1, last)]) < suspect
                    && Math.abs(row[x] - row[x < last ? x + 1 : Math.max(0, x - 1)]) < suspect;
            Pixel pixel =
                ordinary || Float.isNaN(row[x])
                    ? null
                    : asOutlier(f, x, r % f.height(), r / f.height());
            if (pixel != null) {
              found.add(pixel);
            }
          }
        });
    return found;
  }

  private Pixel asOutlier(Grid f, int x, int y, int z) {
    double[] values = new double[(2 * REACH + 1) * (2 * REACH + 1)];
    int neighbours = around(f, x, y, z, 1, values);
    double median = median(values, neighbours);
    double distance = f.get(x, y, z) - median;
    if (neighbours < 3 || !(Math.abs(distance) > threshold) || spillsOver(f, x, y, z, median)) {
      return null;
    }
    int count = around(f, x, y, z, REACH, values);
    if (spillsOver(f, x, y, z, median(values, count))) {
      return null;
    }
    double surroundings = values[distance > 0 ? count - 1 - count / 10 : count / 10] - median;
    return surroundings / distance < 1 / OVER_SURROUNDINGS
        ? new Pixel(x, y, z, (float) median)
        : null;
  }

  private boolean spillsOver(Grid f, int x, int y, int z, double median) {
    double distance = f.get(x, y, z) - median;
    int sharing = 0;
    for (int j = Math.max(0, y - 1); j <= Math.min(f.height() - 1, y + 1); j++) {
      for (int i = Math.max(0, x - 1); i <= Math.min(f.width() - 1, x + 1); i++) {
        if ((i != x || j != y) && (f.get(i, j, z) - median) / distance > SHARED) {
          sharing += crowded || (i != x && j != y) ? 1 : 2;
        }
      }
    }
    return sharing > 1;
  }

  /** Collects the other pixels within a distance that are not missing, and returns their number. */
  private static int around(Grid f, int x, int y, int z, int reach, double[] into) {
    int count = 0;
    for (int j = Math.max(0, y - reach); j <= Math.min(f.height() - 1, y + reach); j++) {
      float[] row = f.row(j, z);
      for (int i = Math.max(0, x - reach); i <= Math.min(row.length - 1, x + reach); i++) {
        if ((i != x || j != y) && !Float.isNaN(row[i])) {
          into[count++] = row[i];
        }
      }
    }
    return count;
  }

  /** Sorts the values. */
  private static double median(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return count == 0 ? Double.NaN : (values[(count - 1) / 2] + values[count / 2]) / 2;
  }

  /** An outlier, with the value that takes its place. */
  static final class Pixel {
    final int x;
    final int y;
    final int z;
    final float median;

    Pixel(int x, int y, int z, float median) {
      this.x = x;
      this.y = y;
      this.z = z;
      this.median = median;
    }
  }
}
