package plateau.noise;

import java.util.Arrays;
import java.util.Collection;
import java.util.function.ToDoubleFunction;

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
}
