package plateau.grid;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Converts between stored pixel values and the calibrated values that the user sees. */
public interface ValueScale {
  ValueScale IDENTITY = linear(0, 1);

  double shown(double stored);

  /** The inverse of {@link #shown}, not yet rounded or clamped to the pixel type. */
  double stored(double shown);

  /** shown = offset + slope × stored. */
  static ValueScale linear(double offset, double slope) {
    double inverse = slope == 0 ? 0 : 1 / slope;
    return new ValueScale() {
      @Override
      public double shown(double stored) {
        return offset + slope * stored;
      }

      @Override
      public double stored(double shown) {
        return (shown - offset) * inverse;
      }
    };
  }

  /** shown = table[stored]. The inverse is the nearest entry, so any curve will do. */
  static ValueScale table(float[] table) {
    int[] order =
        IntStream.range(0, table.length)
            .filter(i -> Float.isFinite(table[i]))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> table[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] sorted = Arrays.stream(order).mapToDouble(i -> table[i]).toArray();
    return new ValueScale() {
      @Override
      public double shown(double stored) {
        return table[(int) stored];
      }

      @Override
      public double stored(double shown) {
        int found = Arrays.binarySearch(sorted, shown);
        int above = Math.min(found < 0 ? -found - 1 : found, sorted.length - 1);
        int below = Math.max(above - 1, 0);
        return order[shown - sorted[below] < sorted[above] - shown ? below : above];
      }
    };
  }
}
