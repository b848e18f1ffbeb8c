package plateau.noise.defect;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import plateau.grid.Grid;

/** What one pass over a box finds that may be padding: extreme values, and constant areas. */
public final class PaddingCandidates implements Serializable {
  private static final long serialVersionUID = 1L;

  /** An area is a run of so many equal pixels that has the same above its ends and its middle. */
  private static final int SHORTEST_RUN = 12;

  private static final int MOST_VALUES = 64;

  /**
   * How many times the rest's range a no-data value lies below it, or above: hot pixels do less.
   */
  private static final double FAR_BELOW = 5;

  private static final double FAR_ABOVE = 1e6;

  /** The lowest and the next, and the highest and the next. */
  private final float[] extremes = {
    Float.POSITIVE_INFINITY,
    Float.POSITIVE_INFINITY,
    Float.NEGATIVE_INFINITY,
    Float.NEGATIVE_INFINITY
  };

  /** The pixels in areas, by value. */
  private final TreeMap<Float, Long> areas = new TreeMap<>();

  private long size;

  public static PaddingCandidates of(Grid f) {
    PaddingCandidates candidates = new PaddingCandidates();
    candidates.size = f.size();
    for (int r = 0; r < f.rowCount(); r++) {
      candidates.add(f.row(r), f.row(Math.max(0, r - 1)));
    }
    return candidates;
  }

  public static PaddingCandidates merge(List<PaddingCandidates> parts) {
    PaddingCandidates all = new PaddingCandidates();
    for (PaddingCandidates part : parts) {
      all.size += part.size;
      part.areas.forEach((value, pixels) -> all.areas.merge(value, pixels, Long::sum));
      for (float extreme : part.extremes) {
        if (Float.isFinite(extreme)) {
          all.note(extreme);
        }
      }
    }
    return all;
  }

  private void add(float[] row, float[] above) {
    for (int start = 0, x = 1; x <= row.length; x++) {
      float value = row[start];
      if (x == row.length || row[x] != value) {
        if (value < extremes[1] || value > extremes[3]) {
          note(value);
        }
        if (x - start >= SHORTEST_RUN
            && above[start + 2] == value
            && above[x - 3] == value
            && above[(start + x) / 2] == value
            && (areas.size() < MOST_VALUES || areas.containsKey(value))) {
          areas.merge(value + 0f, (long) (x - start), Long::sum);
        }
        start = x;
      }
    }
  }

  private void note(float value) {
    extremes[1] =
        value == extremes[0] ? extremes[1] : Math.min(extremes[1], Math.max(extremes[0], value));
    extremes[0] = Math.min(extremes[0], value);
    extremes[3] =
        value == extremes[2] ? extremes[3] : Math.max(extremes[3], Math.min(extremes[2], value));
    extremes[2] = Math.max(extremes[2], value);
  }

  /** A value so far from all others that it can only stand for no data; NaN if there is none. */
  public double noData() {
    double upper = (double) extremes[2] - extremes[1];
    double lower = (double) extremes[3] - extremes[0];
    if (extremes[0] < 0
        && upper > 0
        && (double) extremes[1] - extremes[0]
            > FAR_BELOW * Math.max(upper, Math.abs(extremes[1]))) {
      return extremes[0];
    }
    return lower > 0 && (double) extremes[2] - extremes[3] > FAR_ABOVE * lower
        ? extremes[2]
        : Double.NaN;
  }

  /** The value with the most pixels in areas; NaN if none has a thousandth of all. */
  public double commonestArea() {
    return areas.entrySet().stream()
        .filter(area -> area.getValue() > Math.max(100, size / 1000))
        .max(Map.Entry.comparingByValue())
        .map(area -> (double) area.getKey())
        .orElse(Double.NaN);
  }

  /** Is high for a box that has much of both a value's areas and the rest. */
  public long balance(double value) {
    long filled = areas.getOrDefault((float) value, 0L);
    return Math.min(filled, size - filled);
  }

  /** The share of the pixels that lie in areas of a value. */
  public double share(double value) {
    return (double) areas.getOrDefault((float) value, 0L) / size;
  }
}
