package plateau.option;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/**
 * ImageJ's option strings: {@code key=value}, {@code key=[a value]}, {@code key='a value'}, {@code
 * key=&variable} and bare keys. Text that neither brackets nor quotes can hold is written as {@code
 * key=%[...]}, with percent codes for the brackets.
 */
public final class MacroOptions {
  private final String text;
  private int at;

  private MacroOptions(String text) {
    this.text = text;
  }

  /**
   * Values by key, in order; a bare key has null. {@code variables} gives null for no such name.
   */
  public static Map<String, String> parse(String text, UnaryOperator<String> variables) {
    Map<String, String> options = new LinkedHashMap<>();
    MacroOptions reader = new MacroOptions(text);
    while (reader.skipSpaces()) {
      String key = reader.until("= \t\r\n");
      options.put(key, reader.take("=") ? reader.value(key, variables) : null);
    }
    return options;
  }

  private boolean skipSpaces() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }

  private boolean take(String prefix) {
    boolean found = text.startsWith(prefix, at);
    at += found ? prefix.length() : 0;
    return found;
  }

  private String until(String stops) {
    int from = at;
    while (at < text.length() && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(from, at);
  }

  private String value(String key, UnaryOperator<String> variables) {
    if (take("%[")) {
      return closedBy("]", key, until("]"))
          .replace("%5B", "[")
          .replace("%5D", "]")
          .replace("%25", "%");
    }
    if (take("'")) {
      return closedBy("'", key, until("'"));
    }
    if (take("[")) {
      int from = at;
      at = closingBracket(text, from);
      return closedBy("]", key, text.substring(from, at));
    }
    String word = until(" \t\r\n");
    if (!word.startsWith("&")) {
      return word;
    }
    String value = variables.apply(word.substring(1));
    if (value == null) {
      throw new OptionException(key + "=" + word + " names no macro variable. Define it first.");
    }
    return value;
  }

  /** Where the bracket that is open before {@code from} closes; the length if it does not. */
  private static int closingBracket(String text, int from) {
    int depth = 1;
    for (int n = from; n < text.length(); n++) {
      depth += text.charAt(n) == '[' ? 1 : text.charAt(n) == ']' ? -1 : 0;
      if (depth == 0) {
        return n;
      }
    }
    return text.length();
  }

  private String closedBy(String closer, String key, String value) {
    if (!take(closer)) {
      throw new OptionException(
          "The value of " + key + " lacks its closing " + closer + ". Add it.");
    }
    return value;
  }

  /** The inverse of {@link #parse}. */
  public static String format(Map<String, String> options) {
    return options.entrySet().stream()
        .map(
            option ->
                option.getKey()
                    + (option.getValue() == null ? "" : "=" + quoted(option.getValue())))
        .collect(Collectors.joining(" "));
  }

  private static String quoted(String value) {
    if (value.matches("[\\w./+:-]+")) {
      return value;
    }
    if (closingBracket(value + "]", 0) == value.length()) {
      return "[" + value + "]";
    }
    if (!value.contains("'")) {
      return "'" + value + "'";
    }
    return "%[" + value.replace("%", "%25").replace("[", "%5B").replace("]", "%5D") + "]";
  }
}
