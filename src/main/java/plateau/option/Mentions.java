package plateau.option;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Messages name options by their keys. This adds the labels that a dialog has for them. */
public final class Mentions {
  private Mentions() {}

  /** The message, and then such as "See Smallest object (minsize)." if it names any option. */
  public static String withLabels(String message, List<Option> options) {
    // What is quoted is the user's own text, such as an image's title.
    String own = message.replaceAll("\"[^\"]*\"", "\"\"");
    String labels =
        options.stream()
            .filter(option -> !option.isAlwaysMade() && isNamed(option, own))
            .map(Mentions::labelAndKey)
            .collect(Collectors.joining(", "));
    return labels.isEmpty() ? message : message + " See " + labels + ".";
  }

  /**
   * A key that is a word of its label, such as "objects", is mostly meant as that word, and leads
   * to its field anyway. So it counts only with a value, or at the start, where a word has a
   * capital.
   */
  private static boolean isNamed(Option option, String message) {
    String word = "\\b" + option.key() + "\\b";
    boolean inLabel = has(option.label().toLowerCase(Locale.ROOT), word);
    return has(message, inLabel ? "^" + word + "|" + word + "=" : word);
  }

  private static boolean has(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).find();
  }

  private static String labelAndKey(Option option) {
    String key = " (" + option.key() + ")";
    return option.label().endsWith(key) ? option.label() : option.label() + key;
  }
}
