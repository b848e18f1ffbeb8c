package plateau.noise;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.grid.Internal;

/** BatchRequest statistics that pass over NaN. */
public final class Quantiles {
  private Quantiles() {}

  static <T> double median(Collection<T> items, ToDoubleFunction<T> value) {
    return of(items.stream().mapToDouble(value).toArray(), 0.5);
  }

  /** NaN if there are no values. */
  public static double of(double[] values, double fraction) {
    double[] sorted = Arrays.stream(values).filter(v -> !Double.isNaN(v)).sorted().toArray();
    if (sorted.length == 0) {
      return Double.NaN;
    }
    double position = fraction * (sorted.length - 1);
    int below = (int) position;
    int above = Math.min(below + 1, sorted.length - 1);
    return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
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
