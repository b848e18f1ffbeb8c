package plateau.cli;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;

/** One line of JSON. It has no NaN or infinity, so those become null. */
final class Json {
  private Json() {}

  static String of(Map<String, Object> fields) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.beginObject();
      for (Map.Entry<String, Object> field : fields.entrySet()) {
        write(json.name(field.getKey()), field.getValue());
      }
      json.endObject();
    }
    return text.toString();
  }

  private static void write(JsonWriter json, Object value) throws IOException {
    if (value instanceof List) {
      json.beginArray();
      for (Object item : (List<?>) value) {
        write(json, item);
      }
      json.endArray();
    } else if (value instanceof Number) {
      json.value(Double.isFinite(((Number) value).doubleValue()) ? (Number) value : null);
    } else if (value instanceof Boolean) {
      json.value((Boolean) value);
    } else {
      json.value((String) value);
    }
  }
}
