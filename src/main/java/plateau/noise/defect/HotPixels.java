package plateau.noise.defect;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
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
 *
 * <p>A spot that is narrower than two pixels passes all three tests. {@link #sparingSpots} tells it
 * by its {@link Flanks}.
 */
public final class HotPixels implements Serializable {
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

  /** Derived: the median of d for normal noise, in σ. */
  private static final double MEDIAN_DISTANCE = 0.73;

  private final double threshold;

  /** The σ that the median of d stands for. */
  private final double noise;

  private final boolean crowded;

  /** Of the whole channel; null if every lone pixel is a fault. */
  private final Census census;

  private HotPixels(double threshold, double noise, boolean crowded, Census census) {
    this.threshold = threshold;
    this.noise = noise;
    this.crowded = crowded;
    this.census = census;
  }

  /** Sets the thresholds from an image's tiles. Null if the image is constant. */
  public static HotPixels in(Grid[] tiles, Workers workers) {
    long size = 0;
    for (Grid tile : tiles) {
      size += tile.size();
    }
    double[] distances = distances(tiles, size);
    if (distances.length == 0) {
      return null;
    }
    double median = Quantiles.of(distances, 0.5);
    double threshold =
        Math.max(
            OVER_UPPER_QUANTILE * Quantiles.of(distances, UPPER_QUANTILE), OVER_MEDIAN * median);
    HotPixels uncrowded = new HotPixels(threshold, median / MEDIAN_DISTANCE, false, null);
    long found = 0;
    for (Grid tile : tiles) {
      found += uncrowded.find(tile, workers.alone()).size();
    }
    return new HotPixels(
        threshold, uncrowded.noise, found > Math.max(CROWDED * size, FEWEST_CROWDED), null);
  }

  /** A copy that repairs only those that the channel's census takes for faults. */
  public HotPixels sparingSpots(Census ofChannel) {
    return new HotPixels(threshold, noise, crowded, ofChannel);
  }

  /**
   * A sample of d. Zeros are left out, so that among sparse photons the typical d is one photon.
   */
  private static double[] distances(Grid[] tiles, long size) {
    long stride = 1 + 2 * (size / SAMPLES / 2);
    double[] distances = new double[(int) (size / stride) + tiles.length];
    int count = 0;
    for (Grid tile : tiles) {
      Surroundings around = new Surroundings(tile);
      for (long n = 0; n < tile.size(); n += stride) {
        around.moveTo((int) (n % tile.width()), (int) (n / tile.width()));
        double distance = Math.abs(around.centre() - around.neighbours().median());
        if (distance > 0) {
          distances[count++] = distance;
        }
      }
    }
    return Arrays.copyOf(distances, count);
  }

  void repair(Grid f, Workers workers) {
    for (Pixel pixel : find(f, workers)) {
      if (census == null
          || pixel.flanks.areAbsent()
          || (census.faintAreFaults() && !pixel.flanks.arePresent())) {
        f.row(pixel.row)[pixel.x] = pixel.median;
      }
    }
  }

  /** The lone pixels, spots included, in the order of the rows. */
  List<Pixel> find(Grid f, Workers workers) {
    List<Pixel> found = Collections.synchronizedList(new ArrayList<>());
    workers.forEachRow(f.rowCount(), r -> findInRow(f, r, found));
    found.sort((a, b) -> a.row - b.row);
    return found;
  }

  private void findInRow(Grid f, int r, List<Pixel> found) {
    float suspect = (float) (ORDINARY_SHARE * threshold);
    float[] row = f.row(r);
    int last = row.length - 1;
    Surroundings around = null;
    for (int x = 0; x <= last; x++) {
      float left = Math.abs(row[x] - row[x > 0 ? x - 1 : Math.min(1, last)]);
      if (left < suspect
          && Math.abs(row[x] - row[x < last ? x + 1 : Math.max(0, x - 1)]) < suspect) {
        continue;
      }
      if (!Float.isNaN(row[x]) && mayBeLone(f, x, r)) {
        around = around == null ? new Surroundings(f) : around;
        float median = replacement(around.moveTo(x, r));
        if (!Float.isNaN(median)) {
          found.add(new Pixel(x, r, median, Flanks.of(around, noise)));
        }
      }
    }
  }

  /**
   * Saves most medians. All of an outlier's neighbours but one are over 1 − {@link #SPILL} of the
   * threshold away from it.
   */
  private boolean mayBeLone(Grid f, int x, int r) {
    int y = r % f.height();
    float centre = f.row(r)[x];
    double near = (1 - SPILL) * threshold;
    int alike = 0;
    for (int j = y > 0 ? r - 1 : r; j <= (y + 1 < f.height() ? r + 1 : r); j++) {
      float[] row = f.row(j);
      for (int i = Math.max(0, x - 1); i <= Math.min(row.length - 1, x + 1); i++) {
        alike += Math.abs((double) row[i] - centre) < near ? 1 : 0;
      }
    }
    // The pixel is like itself.
    return alike <= 2;
  }

  /** The median of the pixel's neighbours; NaN if it is no outlier. */
  private float replacement(Surroundings pixel) {
    double median = pixel.neighbours().median();
    double distance = pixel.centre() - median;
    if (pixel.count() < FEWEST_NEIGHBOURS
        || !(Math.abs(distance) > threshold)
        || spillsOver(pixel, median)
        || spillsOver(pixel, pixel.all().median())) {
      return Float.NaN;
    }
    int ignored = pixel.count() / SURROUNDINGS_PER_IGNORED;
    double surroundings =
        pixel.ranked(distance > 0 ? pixel.count() - 1 - ignored : ignored) - median;
    return surroundings / distance < 1 / OVER_SURROUNDINGS ? (float) median : Float.NaN;
  }

  /**
   * Whether neighbours deviate with the pixel: two of any, or one at a side unless outliers are
   * crowded.
   */
  private boolean spillsOver(Surroundings pixel, double median) {
    return pixel.sharing(median, SPILL, crowded ? 1 : 2) > 1;
  }

  /** An outlier, with the value that takes its place. */
  static final class Pixel {
    final int x;
    final int row;
    final float median;
    final Flanks flanks;

    Pixel(int x, int row, float median, Flanks flanks) {
      this.x = x;
      this.row = row;
      this.median = median;
      this.flanks = flanks;
    }
  }
}
