package plateau.segment.morphology;

import plateau.grid.Grid;
import plateau.grid.Workers;

/**
 * The exact Euclidean distance transform, d(x)² = min over zeros y of Σₐ (hₐ(xₐ − yₐ))², where h is
 * the spacing in pixel widths. It takes the lower envelope of parabolas along each axis in turn.
 *
 * <p>Source: Felzenszwalb and Huttenlocher, Theory of Computing 8 (2012).
 */
public final class DistanceMap {
  private static final float FAR = 0x1p60f;

  private DistanceMap() {}

  /** Replaces each non-zero pixel by its distance to the nearest zero, in pixel widths. */
  public static void transform(Grid mask) {
    transform(mask, null);
  }

  /** The same, and each pixel of {@code carried} takes its value from that zero's place. */
  static void transform(Grid mask, Grid carried) {
    mask.combine(mask, (value, unused) -> value == 0 ? 0 : FAR, Workers.SERIAL);
    for (int axis = 0; axis < mask.dimensions(); axis++) {
      double scale = Math.pow(mask.spacing().weight(axis), -2);
      double[] line = new double[mask.extent(axis)];
      float[] values = new float[line.length];
      int[] at = new int[3];
      int second = (axis + 1) % 3;
      int third = (axis + 2) % 3;
      for (at[third] = 0; at[third] < mask.extent(third); at[third]++) {
        for (at[second] = 0; at[second] < mask.extent(second); at[second]++) {
          for (at[axis] = 0; at[axis] < line.length; at[axis]++) {
            line[at[axis]] = mask.get(at[0], at[1], at[2]);
            values[at[axis]] = carried == null ? 0 : carried.get(at[0], at[1], at[2]);
          }
          int[] nearest = envelope(line, scale);
          for (at[axis] = 0; at[axis] < line.length; at[axis]++) {
            int from = nearest[at[axis]];
            int gap = at[axis] - from;
            mask.set(at[0], at[1], at[2], (float) (line[from] + scale * gap * gap));
            if (carried != null) {
              carried.set(at[0], at[1], at[2], values[from]);
            }
          }
        }
      }
    }
    mask.combine(mask, (squared, unused) -> Math.sqrt(squared), Workers.SERIAL);
  }

  /** For each i, the j with the least heights[j] + scale × (i − j)². */
  private static int[] envelope(double[] heights, double scale) {
    int[] vertices = new int[heights.length];
    double[] from = new double[heights.length];
    from[0] = Double.NEGATIVE_INFINITY;
    int last = 0;
    for (int j = 1; j < heights.length; j++) {
      double start = crossing(heights, scale, vertices[last], j);
      while (start <= from[last]) {
        start = crossing(heights, scale, vertices[--last], j);
      }
      from[last + 1] = start;
      vertices[++last] = j;
    }
    int[] lowest = new int[heights.length];
    for (int i = heights.length - 1; i >= 0; i--) {
      while (from[last] > i) {
        last--;
      }
      lowest[i] = vertices[last];
    }
    return lowest;
  }

  private static double crossing(double[] heights, double scale, int left, int right) {
    return ((heights[right] - heights[left]) / (scale * (right - left)) + right + left) / 2;
  }
}
