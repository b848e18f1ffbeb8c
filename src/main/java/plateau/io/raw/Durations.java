package plateau.io.raw;

import java.util.Locale;
import java.util.stream.IntStream;

/** Units of time, by the names that programs give them. */
public final class Durations {
  private Durations() {}

  /** The length of a unit; NaN if it is not known. */
  public static double seconds(String unit) {
    String name = unit.toLowerCase(Locale.ROOT).replaceFirst("sec(onds?|s)?$", "s");
    String[] names = {
      "ns|nanos", "[uµμ]s|micros", "ms|millis", "s", "min(utes?)?", "h|hr|hours?", "d|days?"
    };
    double[] lengths = {1e-9, 1e-6, 1e-3, 1, 60, 3600, 86_400};
    return IntStream.range(0, names.length)
        .filter(n -> name.matches(names[n]))
        .mapToDouble(n -> lengths[n])
        .findFirst()
        .orElse(Double.NaN);
  }
}
