package plateau.option;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.regex.Pattern;

/** Numbers as text, the same in every locale. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private Numbers() {}

  /** NaN for anything but a finite decimal number with a dot. */
  public static double parse(String text) {
    double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? value : Double.NaN;
  }

  /** The shortest text that parses back to the value. */
  public static String exact(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal decimal = BigDecimal.valueOf(value).stripTrailingZeros();
    return Math.abs(decimal.precision() - decimal.scale()) > 15
        ? decimal.toString()
        : decimal.toPlainString();
  }

  /** To a number of significant digits. */
  public static String rounded(double value, int digits) {
    // Most cells of a large table are such, and BigDecimal is slow.
    if (value == (int) value && Math.abs(value) < Math.pow(10, digits)) {
      return Integer.toString((int) value);
    }
    return exact(
        Double.isFinite(value)
            ? BigDecimal.valueOf(value).round(new MathContext(digits)).doubleValue()
            : value);
  }

  /** A value of any kind as an option's text. */
  public static String text(Object value) {
    if (value instanceof Enum) {
      return ((Enum<?>) value).name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    return value instanceof Double ? exact((Double) value) : String.valueOf(value);
  }
}
