package plateau.io.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import plateau.io.raw.Bytes;
import plateau.io.raw.JsonValue;

/** What reading and writing OME-Zarr share: its axes, its units and its JSON files. */
public final class Ngff {
  /** The order of the axes that are written, by their index in X, Y, C, Z and T. */
  public static final List<Integer> WRITTEN_ORDER =
      Collections.unmodifiableList(Arrays.asList(4, 2, 3, 1, 0));

  static final List<String> UNITS =
      Collections.unmodifiableList(
          Arrays.asList(
              "picometer",
              "angstrom",
              "nanometer",
              "micrometer",
              "millimeter",
              "centimeter",
              "meter",
              "inch"));

  private Ngff() {}

  /** Whether a folder is a Zarr group or array. */
  public static boolean isStore(Path folder) {
    return Stream.of("zarr.json", ".zgroup", ".zarray")
        .anyMatch(name -> Files.isRegularFile(folder.resolve(name)));
  }

  static JsonValue json(Path file) throws IOException {
    try (Bytes bytes = new Bytes(file)) {
      return JsonValue.parseObject(
          new String(bytes.read(0, bytes.size).array(), UTF_8).replace("\ufeff", ""),
          file.getFileName().toString());
    }
  }

  /** Keys and values in turn; a null value leaves its key out. */
  public static Map<String, Object> object(Object... pairs) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int n = 0; n < pairs.length; n += 2) {
      if (pairs[n + 1] != null) {
        object.put((String) pairs[n], pairs[n + 1]);
      }
    }
    return object;
  }

  public static void writeJson(Path file, Map<String, Object> content) throws IOException {
    Files.createDirectories(file.getParent());
    Files.write(
        file,
        new GsonBuilder()
            .setPrettyPrinting()
            .serializeNulls()
            .disableHtmlEscaping()
            .create()
            .toJson(content)
            .getBytes(UTF_8));
  }
}
