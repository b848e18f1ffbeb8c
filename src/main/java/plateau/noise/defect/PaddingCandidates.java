package plateau.noise.defect;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import plateau.grid.Grid;

/**
 * The values in a box that may be padding, found in one pass: the extreme values, and those that
 * form constant areas. The results for several boxes can be merged.
 */
public final class PaddingCandidates implements Serializable {
  private static final long serialVersionUID = 1L;

  /**
   * A run of this many equal pixels is part of an area, if the row above has the same value near
   * its ends and at its middle. Chosen: longer than noise usually gives.
   */
  private static final int SHORTEST_RUN = 12;

  /**
   * The most values whose areas are counted. Chosen: limits the memory for a drawing or a label
   * image.
   */
  private static final int MOST_VALUES = 64;

  /**
   * A no-data value lies over this many times the other values' range below them. Chosen: more than
   * a dark object or a dead pixel does.
   */
  private static final double FAR_BELOW = 5;

  /**
   * The same above. Chosen: far more, since hot pixels can be thousands of times as bright as the
   * rest.
   */
  private static final double FAR_ABOVE = 1e6;

  /** The row above is checked this far inside a run's ends. Chosen: allows for slanted borders. */
  private static final int RUN_INSET = 2;

  /** Chosen: a few chance runs in a small image are no padding. */
  private static final int FEWEST_AREA_PIXELS = 100;

  /** Padding covers over one in this many pixels. Chosen: the same for a large image. */
  private static final int PIXELS_PER_AREA_PIXEL = 1000;

  /** The lowest and second lowest value, then the highest and second highest. */
  private final float[] extremes = {
    Float.POSITIVE_INFINITY,
    Float.POSITIVE_INFINITY,
    Float.NEGATIVE_INFINITY,
    Float.NEGATIVE_INFINITY
  };

  /** The number of pixels in constant areas, by value. */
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
            && above[start + RUN_INSET] == value
            && above[x - 1 - RUN_INSET] == value
            && above[(start + x) / 2] == value
            && (areas.size() < MOST_VALUES || areas.containsKey(value))) {
          // Adding 0 turns −0 into 0, which the map would keep apart.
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

  /** The value with the most pixels in constant areas; NaN if none has enough. */
  public double commonestArea() {
    return areas.entrySet().stream()
        .filter(
            area -> area.getValue() > Math.max(FEWEST_AREA_PIXELS, size / PIXELS_PER_AREA_PIXEL))
        .max(Map.Entry.comparingByValue())
        .map(area -> (double) area.getKey())
        .orElse(Double.NaN);
  }

  /**
   * The smaller of the pixel counts inside and outside a value's areas. A box with a high one shows
   * their border well.
   */
  public long balance(double value) {
    long filled = areas.getOrDefault((float) value, 0L);
    return Math.min(filled, size - filled);
  }

  /** The share of the pixels that lie in areas of a value. */
  public double share(double value) {
    return (double) areas.getOrDefault((float) value, 0L) / size;
  }
}
