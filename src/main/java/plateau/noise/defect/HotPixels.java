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
 * Finds hot and dead pixels. With d a pixel's distance from the median of its eight neighbours in
 * the plane, a pixel is an outlier if
 *
 * <ul>
 *   <li>d exceeds 3 × the 95th percentile of d in the image, and 9 × its median,
 *   <li>d exceeds 6 × the distance from that median to the 90th percentile of the 7 × 7 pixels
 *       around it (the 10th for a dead pixel), and
 *   <li>no neighbour deviates by over d/4 in the same direction, since optics spread any real spot
 *       over its neighbours.
 * </ul>
 *
 * <p>One diagonal neighbour may be another outlier. So may one at a side, if outliers are so
 * frequent that pairs occur by chance. Distances are in intensity units.
 */
public final class HotPixels implements Serializable {
  /**
   * The radius of the surroundings. Chosen: 48 pixels are enough for a percentile, and still local.
   */
  static final int REACH = 3;

  private static final long serialVersionUID = 1L;

  /** Chosen: reflects edges and bright noise, but not outliers in a few per cent of the pixels. */
  private static final double UPPER_QUANTILE = 0.95;

  /** Chosen: about 6 standard deviations of a normal d, which noise does not reach. */
  private static final double OVER_UPPER_QUANTILE = 3;

  /** Chosen: the same 6 standard deviations, from the median. */
  private static final double OVER_MEDIAN = 9;

  /**
   * Chosen: spares pixels in bright or textured areas, which vary more than the image as a whole.
   */
  private static final double OVER_SURROUNDINGS = 6;

  /**
   * The most extreme one in this many of the surroundings is ignored. Chosen: those may be outliers
   * too.
   */
  private static final int SURROUNDINGS_PER_IGNORED = 10;

  /**
   * A neighbour's share of d that marks a real spot. Chosen: a Gaussian spot two pixels wide at
   * half height gives ½. UntidyInputTest holds that such spots stay.
   */
  private static final double SPILL = 0.25;

  /** Derived: the neighbours of a pixel in a corner. */
  private static final int FEWEST_NEIGHBOURS = 3;

  /**
   * The share of outliers above which pairs are removed too. Chosen: one outlier in 125 then has
   * another at one of its four sides.
   */
  private static final double CROWDED = 0.002;

  /** Chosen: a few outliers must not make a small image count as crowded. */
  private static final int FEWEST_CROWDED = 50;

  /**
   * The pixels whose d gives the percentiles. Chosen: a time budget, which leaves 800 above the
   * upper one.
   */
  private static final int SAMPLES = 16_000;

  /**
   * A pixel that is within this share of the threshold of both neighbours in its row is not
   * examined. Chosen: saves a median at nearly every pixel, with a margin for the neighbours' own
   * noise.
   */
  private static final double ORDINARY_SHARE = 0.5;

  private final double threshold;
  private final boolean crowded;

  private HotPixels(double threshold, boolean crowded) {
    this.threshold = threshold;
    this.crowded = crowded;
  }

  /** Sets the thresholds from an image's tiles. Null if the image is constant. */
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
                OVER_UPPER_QUANTILE * Quantiles.of(distances, UPPER_QUANTILE),
                OVER_MEDIAN * Quantiles.of(distances, 0.5)),
            false);
    long found =
        Arrays.stream(tiles).mapToLong(tile -> uncrowded.find(tile, workers.alone()).size()).sum();
    return new HotPixels(uncrowded.threshold, found > Math.max(CROWDED * size, FEWEST_CROWDED));
  }

  /**
   * A sample of d. Zeros are left out, so that among sparse photons the typical d is one photon.
   */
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
    float suspect = (float) (ORDINARY_SHARE * threshold);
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

  /** Null if the pixel is no outlier. */
  private Pixel asOutlier(Grid f, int x, int y, int z) {
    double[] values = new double[(2 * REACH + 1) * (2 * REACH + 1)];
    int neighbours = around(f, x, y, z, 1, values);
    double median = median(values, neighbours);
    double distance = f.get(x, y, z) - median;
    if (neighbours < FEWEST_NEIGHBOURS
        || !(Math.abs(distance) > threshold)
        || spillsOver(f, x, y, z, median)) {
      return null;
    }
    int count = around(f, x, y, z, REACH, values);
    if (spillsOver(f, x, y, z, median(values, count))) {
      return null;
    }
    int ignored = count / SURROUNDINGS_PER_IGNORED;
    double surroundings = values[distance > 0 ? count - 1 - ignored : ignored] - median;
    return surroundings / distance < 1 / OVER_SURROUNDINGS
        ? new Pixel(x, y, z, (float) median)
        : null;
  }

  /**
   * Whether neighbours deviate with the pixel: two of any, or one at a side unless outliers are
   * crowded.
   */
  private boolean spillsOver(Grid f, int x, int y, int z, double median) {
    double distance = f.get(x, y, z) - median;
    int sharing = 0;
    for (int j = Math.max(0, y - 1); j <= Math.min(f.height() - 1, y + 1); j++) {
      for (int i = Math.max(0, x - 1); i <= Math.min(f.width() - 1, x + 1); i++) {
        if ((i != x || j != y) && (f.get(i, j, z) - median) / distance > SPILL) {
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

  /** Leaves the values sorted. */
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
