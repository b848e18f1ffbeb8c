package plateau.noise;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.grid.Internal;

/** Order statistics that ignore NaN. */
public final class Quantiles {

  /**
   * After this many partitions, the rest is sorted. Chosen: more than good pivots need for any
   * array, while bad ones would take quadratic time.
   */
  private static final int MOST_ROUNDS = 64;

  private Quantiles() {}

  public static <T> double median(Collection<T> items, ToDoubleFunction<T> value) {
    double[] values = new double[items.size()];
    int count = 0;
    for (T item : items) {
      values[count++] = value.applyAsDouble(item);
    }
    return of(values, 0.5);
  }

  /** NaN if there are no values. */
  public static double of(double[] values, double fraction) {
    double[] present = present(values);
    int count = present.length;
    if (count == 0) {
      return Double.NaN;
    }
    double position = fraction * (count - 1);
    int below = (int) position;
    select(present, 0, below);
    double above = present[Math.min(below + 1, count - 1)];
    for (int n = below + 2; n < count; n++) {
      above = Math.min(above, present[n]);
    }
    return present[below] + (position - below) * (above - present[below]);
  }

  /**
   * The first value of each group but the first, if the values are sorted into groups of a size.
   */
  @Internal
  public static double[] limits(double[] values, int groups) {
    double[] present = present(values);
    double[] limits = new double[groups - 1];
    for (int g = 1; g < groups; g++) {
      int rank = g * present.length / groups;
      select(present, (g - 1) * present.length / groups, rank);
      limits[g - 1] = present[rank];
    }
    return limits;
  }

  private static double[] present(double[] values) {
    double[] present = new double[values.length];
    int count = 0;
    for (double value : values) {
      present[count] = value;
      count += Double.isNaN(value) ? 0 : 1;
    }
    return count == present.length ? present : Arrays.copyOf(present, count);
  }

  /** Quickselect from an index on: puts a rank's value in its place, with none smaller after it. */
  private static void select(double[] values, int first, int rank) {
    int from = first;
    int to = values.length - 1;
    for (int round = 0; from < to && round < MOST_ROUNDS; round++) {
      double pivot = values[(from + to) >>> 1];
      int left = from;
      int right = to;
      while (left <= right) {
        while (values[left] < pivot) {
          left++;
        }
        while (values[right] > pivot) {
          right--;
        }
        if (left <= right) {
          double moved = values[left];
          values[left++] = values[right];
          values[right--] = moved;
        }
      }
      from = right < rank ? left : from;
      to = rank < left ? right : to;
    }
    if (from < to) {
      Arrays.sort(values, from, to + 1);
    }
  }

  /** The value with half of the total weight on each side; NaN if there is none. */
  @Internal
  public static double weightedMedian(double[] values, double[] weights) {
    double left = Arrays.stream(weights).sum() / 2;
    for (int n :
        IntStream.range(0, values.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> values[i]))
            .collect(Collectors.toList())) {
      left -= weights[n];
      if (left <= 0) {
        return values[n];
      }
    }
    return Double.NaN;
  }
}
