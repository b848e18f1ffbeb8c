package plateau.segment.learn;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * JSON (RFC 8259) as maps, lists, strings, booleans and {@link BigDecimal}s. Plain ImageJ has no
 * library for it. A string keeps its escapes, which a classifier has no use for.
 */
final class Json {
  private static final int DEEPEST = 16;

  private static final Pattern SCALAR =
      Pattern.compile(
          "\"((?:[^\"\\\\]++|\\\\.)*+)\"|(true|false|null)|-?\\d{1,40}(?:\\.\\d{1,60})?(?:[eE][+-]?\\d{1,3})?");

  private final String text;
  private final Matcher scalar;
  private int at;

  private Json(String text) {
    this.text = text;
    this.scalar = SCALAR.matcher(text);
  }

  /** Throws an {@link IllegalArgumentException} that says where the text is no JSON. */
  static Object parse(String text) {
    Json reader = new Json(text);
    reader.take('\uFEFF');
    Object value = reader.value(0);
    reader.skipSpace();
    reader.require(reader.at == text.length());
    return value;
  }

  private Object value(int depth) {
    require(depth < DEEPEST);
    if (take('{')) {
      Map<String, Object> members = new LinkedHashMap<>();
      for (boolean more = !take('}'); more; more = continues('}')) {
        Object key = value(depth + 1);
        require(key instanceof String && take(':'));
        members.put((String) key, value(depth + 1));
      }
      return members;
    }
    if (take('[')) {
      List<Object> items = new ArrayList<>();
      for (boolean more = !take(']'); more; more = continues(']')) {
        items.add(value(depth + 1));
      }
      return items;
    }
    require(scalar.region(at, text.length()).lookingAt());
    at = scalar.end();
    if (scalar.group(2) != null) {
      return scalar.group(2).equals("null") ? null : Boolean.valueOf(scalar.group(2));
    }
    return scalar.group(1) != null ? scalar.group(1) : new BigDecimal(scalar.group());
  }

  private boolean continues(char closer) {
    boolean comma = take(',');
    require(comma || take(closer));
    return comma;
  }

  private void skipSpace() {
    while (at < text.length() && " \t\r\n".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  private boolean take(char sign) {
    skipSpace();
    boolean found = at < text.length() && text.charAt(at) == sign;
    at += found ? 1 : 0;
    return found;
  }

  private void require(boolean condition) {
    if (!condition) {
      throw new IllegalArgumentException(
          at >= text.length() ? "it ends too early" : "it is no JSON at character " + (at + 1));
    }
  }

  /** With no spaces, members by name, and numbers with no exponent and no needless zeros. */
  static String canonical(Object value) {
    if (value instanceof Map) {
      return ((Map<?, ?>) value)
          .entrySet().stream()
              .map(member -> canonical(member.getKey()) + ":" + canonical(member.getValue()))
              .sorted()
              .collect(Collectors.joining(",", "{", "}"));
    }
    if (value instanceof List) {
      return ((List<?>) value)
          .stream().map(Json::canonical).collect(Collectors.joining(",", "[", "]"));
    }
    if (value instanceof BigDecimal) {
      return ((BigDecimal) value).stripTrailingZeros().toPlainString();
    }
    return value instanceof String ? "\"" + value + "\"" : String.valueOf(value);
  }
}
