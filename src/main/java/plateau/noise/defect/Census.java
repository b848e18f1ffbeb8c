package plateau.noise.defect;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import plateau.grid.Grid;

/** What one pass over a box finds that may be padding: extreme values, and constant areas. */
public final class Census implements Serializable {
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
  private final float[] ends = {
    Float.POSITIVE_INFINITY,
    Float.POSITIVE_INFINITY,
    Float.NEGATIVE_INFINITY,
    Float.NEGATIVE_INFINITY
  };

  /** The pixels in areas, by value. */
  private final TreeMap<Float, Long> areas = new TreeMap<>();

  private long size;

  public static Census of(Grid f) {
    Census census = new Census();
    census.size = f.size();
    for (int r = 0; r < f.rowCount(); r++) {
      census.add(f.row(r), f.row(Math.max(0, r - 1)));
    }
    return census;
  }

  public static Census merge(List<Census> parts) {
    Census all = new Census();
    for (Census part : parts) {
      all.size += part.size;
      part.areas.forEach((value, pixels) -> all.areas.merge(value, pixels, Long::sum));
      for (float end : part.ends) {
        if (Float.isFinite(end)) {
          all.note(end);
        }
      }
    }
    return all;
  }

  private void add(float[] row, float[] above) {
    for (int start = 0, x = 1; x <= row.length; x++) {
      float value = row[start];
      if (x == row.length || row[x] != value) {
        if (value < ends[1] || value > ends[3]) {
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
    ends[1] = value == ends[0] ? ends[1] : Math.min(ends[1], Math.max(ends[0], value));
    ends[0] = Math.min(ends[0], value);
    ends[3] = value == ends[2] ? ends[3] : Math.max(ends[3], Math.min(ends[2], value));
    ends[2] = Math.max(ends[2], value);
  }

  /** A value so far from all others that it can only stand for no data; NaN if there is none. */
  public double noData() {
    double upper = (double) ends[2] - ends[1];
    double lower = (double) ends[3] - ends[0];
    if (ends[0] < 0
        && upper > 0
        && (double) ends[1] - ends[0] > FAR_BELOW * Math.max(upper, Math.abs(ends[1]))) {
      return ends[0];
    }
    return lower > 0 && (double) ends[2] - ends[3] > FAR_ABOVE * lower ? ends[2] : Double.NaN;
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
