package plateau.measure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;
import plateau.segment.Components;
import plateau.segment.Labels;

/**
 * The statistics of one channel in one object. Missing pixels do not count, and with none left all
 * are NaN.
 */
public final class Intensities {
  /** The values of a larger object are not kept, but read again, so that memory stays small. */
  private static final int MOST_KEPT = 8192;

  private final boolean wholeNumbers;
  private long unseen;
  private long count;
  private double sum;
  private float min = Float.NaN;
  private float max = Float.NaN;
  private double median = Double.NaN;

  /** Deviations are summed from the first value, which keeps their digits. */
  private double first;

  private double deviations;
  private double squares;
  private float[] kept;

  /** For the two values in the middle of a large object; else null. */
  private Selector[] selectors;

  private Intensities(long pixels, boolean wholeNumbers) {
    this.unseen = pixels;
    this.wholeNumbers = wholeNumbers;
    this.selectors = pixels > MOST_KEPT ? new Selector[] {new Selector(), new Selector()} : null;
  }

  /** By label, from 1 to {@code count}. A label that has no pixels is like one of missing ones. */
  public static Intensities[] of(
      Hyperstack image, int channel, Labels labels, int count, Workers workers) {
    double[] pixels = Arrays.copyOf(Components.sizes(labels), count + 1);
    Intensities[] all = new Intensities[count + 1];
    Arrays.setAll(all, label -> new Intensities((long) pixels[label], image.isInteger()));
    List<Intensities> large =
        Arrays.stream(all).filter(one -> one.selectors != null).collect(Collectors.toList());
    for (int pass = 0; pass < (large.isEmpty() ? 1 : Selector.PASSES); pass++) {
      boolean again = pass > 0;
      for (Piece band : labels.bands()) {
        Grid[] values = new Grid[1];
        labels.forEachRunIn(
            band,
            (start, end, y, z, label) -> {
              if (!again || all[label].selectors != null) {
                values[0] = values[0] == null ? image.read(channel, band, workers) : values[0];
                all[label].add(values[0].row(y, z), start, end, again);
              }
            });
      }
      for (Intensities one : large) {
        one.selectors[0].endPass((one.count - 1) / 2);
        one.selectors[1].endPass(one.count / 2);
      }
    }
    large.forEach(one -> one.settle(one.selectors[0].value(), one.selectors[1].value()));
    return all;
  }

  private void add(float[] row, int start, int end, boolean again) {
    if (selectors == null && kept == null) {
      kept = new float[(int) unseen];
    }
    for (int x = start; x < end; x++) {
      if (Float.isNaN(row[x])) {
        continue;
      }
      if (selectors == null) {
        kept[(int) count] = row[x];
      } else {
        selectors[0].add(row[x]);
        selectors[1].add(row[x]);
      }
      if (!again) {
        tally(row[x]);
      }
    }
    unseen -= end - start;
    if (kept != null && unseen == 0) {
      Arrays.sort(kept, 0, (int) count);
      settle(kept[(int) Math.max(0, count - 1) / 2], kept[(int) count / 2]);
    }
  }

  private void tally(float value) {
    if (count++ == 0) {
      first = value;
      min = value;
      max = value;
    }
    min = Math.min(min, value);
    max = Math.max(max, value);
    sum += value;
    deviations += value - first;
    squares += (value - first) * (value - first);
  }

  /** Of two values in the middle, ImageJ takes the upper for whole numbers, and else their mean. */
  private void settle(double lower, double upper) {
    median = count == 0 ? Double.NaN : wholeNumbers ? upper : (lower + upper) / 2;
    kept = null;
    selectors = null;
  }

  /** The pixels that are not missing. */
  public long count() {
    return count;
  }

  public double mean() {
    return sum / count;
  }

  public double min() {
    return min;
  }

  public double max() {
    return max;
  }

  /** With n − 1 in the denominator. */
  public double deviation() {
    return count == 1
        ? 0
        : Math.sqrt(Math.max(0, squares - deviations * deviations / count) / (count - 1));
  }

  public double median() {
    return median;
  }

  public double sum() {
    return count == 0 ? Double.NaN : sum;
  }
}
