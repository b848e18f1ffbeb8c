package plateau.io.raw;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import plateau.io.FormatException;

/**
 * A value in a file's JSON, which may be absent. Asking for what it is not refuses the file, and
 * names the key.
 */
public final class JsonValue {
  private static final Pattern LINE = Pattern.compile(" at line \\d+");

  private final JsonElement value;
  private final String source;

  /** The keys and indices that lead to it; empty at the top. */
  private final String path;

  private JsonValue(JsonElement value, String source, String path) {
    this.value = value == null ? JsonNull.INSTANCE : value;
    this.source = source;
    this.path = path;
  }

  /** {@code source} is for messages: a file's name, or such as "its summary". */
  public static JsonValue parseObject(String text, String source) {
    String refusal = source + " is not a JSON object in UTF-8";
    JsonElement parsed;
    try {
      parsed = JsonParser.parseString(text);
    } catch (JsonParseException e) {
      Matcher line = LINE.matcher(String.valueOf(e.getMessage()));
      throw FormatException.damaged(refusal + (line.find() ? line.group() : ""), e);
    }
    if (!parsed.isJsonObject()) {
      throw FormatException.damaged(refusal);
    }
    return new JsonValue(parsed, source, "");
  }

  public static JsonValue absent(String source) {
    return new JsonValue(null, source, "");
  }

  /** Whether it is null, or not there at all. */
  public boolean isAbsent() {
    return value.isJsonNull();
  }

  public boolean isObject() {
    return value.isJsonObject();
  }

  public boolean isList() {
    return value.isJsonArray();
  }

  /** Numbers and truth values are texts too. */
  public boolean isText() {
    return value.isJsonPrimitive();
  }

  /** An absent value is like an empty object. */
  public Set<String> keys() {
    return members().keySet();
  }

  /** Also if the key's value is null. */
  public boolean has(String key) {
    return members().containsKey(key);
  }

  public JsonValue get(String key) {
    return new JsonValue(members().get(key), source, path.isEmpty() ? key : path + "." + key);
  }

  private Map<String, JsonElement> members() {
    require(isAbsent() || isObject(), "an object");
    return isAbsent() ? Collections.emptyMap() : value.getAsJsonObject().asMap();
  }

  public List<JsonValue> list() {
    return IntStream.range(0, items().size()).mapToObj(this::get).collect(Collectors.toList());
  }

  /** Absent beyond the end of the list. */
  public JsonValue get(int index) {
    return new JsonValue(
        index < items().size() ? items().get(index) : null, source, path + "[" + index + "]");
  }

  private JsonArray items() {
    require(isList(), "a list");
    return value.getAsJsonArray();
  }

  public String text() {
    require(isText(), "a text or a number");
    return value.getAsString();
  }

  public String textOr(String fallback) {
    return isAbsent() ? fallback : text();
  }

  public double number() {
    require(isText(), "a number");
    return TextField.number(text(), name());
  }

  public long[] wholeNumbers() {
    return list().stream().mapToLong(item -> (long) item.number()).toArray();
  }

  public String toJson() {
    return value.toString();
  }

  private String name() {
    return path + " in " + source;
  }

  private void require(boolean is, String kind) {
    if (!is) {
      throw FormatException.damaged(name() + (isAbsent() ? " is missing" : " is not " + kind));
    }
  }
}
