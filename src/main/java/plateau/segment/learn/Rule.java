package plateau.segment.learn;

import java.util.EnumMap;
import java.util.Map;

/** How a classifier's probabilities become objects. */
final class Rule {
  /**
   * Each with its value for strokes, which was fitted to the tuning images, and those among which a
   * finished example chooses.
   */
  enum Setting {
    /** The log-odds above which a pixel speaks for an object. */
    THRESHOLD(0, -1, -0.5, 0.5, 1, 1.5),
    /** The weight of the border's length, for costs in log-odds. */
    MU(1, 0, 3),
    /** By how much a peak of the relief must rise above its saddle to be an object. */
    RISE(0.16, 0.03, 0.06, 0.1, 0.25, 0.5),
    /** How high it must be. */
    PEAK(0.55),
    /** The σ of the relief's blur, in pixel widths. */
    BLUR(1.5),
    /** A part below this share of the typical size is dropped. */
    SPECK(0.15, 0.02, 0.08, 0.25);

    private final double usual;

    @SuppressWarnings("ImmutableEnumChecker") // It is only handed out as a copy.
    private final double[] others;

    Setting(double usual, double... others) {
      this.usual = usual;
      this.others = others;
    }

    double[] others() {
      return others.clone();
    }
  }

  private final Map<Setting, Double> values = new EnumMap<>(Setting.class);

  double get(Setting setting) {
    return values.getOrDefault(setting, setting.usual);
  }

  Rule with(Setting setting, double value) {
    Rule other = new Rule();
    other.values.putAll(values);
    other.values.put(setting, value);
    return other;
  }
}
