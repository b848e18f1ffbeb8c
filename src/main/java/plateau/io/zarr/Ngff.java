package plateau.io.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.io.FormatException;
import plateau.io.Notes;
import plateau.io.Picture;
import plateau.io.Pyramid;
import plateau.io.raw.Bytes;
import plateau.io.raw.Durations;

/** Writes the OME-NGFF 0.4 metadata of a Zarr group. */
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

  static JsonObject json(Path file) throws IOException {
    try (Bytes bytes = new Bytes(file)) {
      return JsonParser.parseString(
              new String(bytes.read(0, bytes.size).array(), UTF_8).replace("\ufeff", ""))
          .getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      Matcher line = Pattern.compile(" at line \\d+").matcher(String.valueOf(e.getMessage()));
      throw FormatException.damaged(
          file.getFileName() + " is not a JSON object in UTF-8" + (line.find() ? line.group() : ""),
          e);
    }
  }

  static String text(JsonObject object, String key, String fallback) {
    return object.has(key) && !object.get(key).isJsonNull()
        ? object.get(key).getAsString()
        : fallback;
  }

  public static void write(Picture source, Path folder, Workers workers) throws IOException {
    Picture picture = source.calibrated();
    Pyramid pyramid = new Pyramid(picture, false);
    pyramid.begin(folder);
    pyramid.writeFinest(folder, picture.pixels, workers);
    for (int level = 1; level < pyramid.levels(); level++) {
      pyramid.shrink(folder, level, 0, pyramid.chunkCount(level), workers);
    }
    finish(picture, pyramid, folder);
  }

  /** Writes the metadata that makes the folder an image, once all its arrays are complete. */
  public static void finish(Picture picture, Pyramid pyramid, Path folder) throws IOException {
    List<Object> datasets = new ArrayList<>();
    for (int level = 0; level < pyramid.levels(); level++) {
      datasets.add(
          object(
              "path",
              Integer.toString(level),
              "coordinateTransformations",
              transformations(picture, pyramid.factors(level))));
    }
    Map<String, Object> own = object("info", picture.info);
    own.putAll(Notes.of(picture));
    Map<String, Object> attributes =
        object(
            "multiscales",
            Collections.singletonList(
                object(
                    "version",
                    "0.4",
                    "axes",
                    axes(picture),
                    "datasets",
                    datasets,
                    "type",
                    picture.labels ? "nearest" : "mean")),
            "omero",
            picture.omero == null ? Omero.of(picture) : JsonParser.parseString(picture.omero),
            "plateau",
            own.isEmpty() ? null : own);
    writeJson(folder.resolve(".zgroup"), object("zarr_format", 2));
    writeJson(folder.resolve(".zattrs"), attributes);
  }

  private static List<Object> axes(Picture picture) {
    double metres = picture.unit == null ? Double.NaN : Lengths.metres(picture.unit);
    String unit =
        UNITS.stream().filter(name -> Lengths.metres(name) == metres).findFirst().orElse(null);
    String time =
        Stream.of("nanosecond", "microsecond", "millisecond", "second", "minute", "hour", "day")
            .filter(
                name ->
                    picture.frameInterval > 0
                        && Durations.seconds(name) == Durations.seconds(picture.timeUnit))
            .findFirst()
            .orElse(null);
    return Arrays.asList(
        object("name", "t", "type", "time", "unit", time),
        object("name", "c", "type", "channel"),
        object("name", "z", "type", "space", "unit", unit),
        object("name", "y", "type", "space", "unit", unit),
        object("name", "x", "type", "space", "unit", unit));
  }

  /** A coarser pixel's centre is in the middle of the pixels that it is the mean of. */
  private static List<Object> transformations(Picture picture, int[] factors) {
    double[] scale = {picture.frameInterval > 0 ? picture.frameInterval : 1, 1, 0, 0, 0};
    double[] origin = new double[scale.length];
    for (int axis = 0; axis < 3; axis++) {
      double size =
          Spacing.isUsable(picture.spacing[axis])
              ? picture.spacing[axis]
              : Spacing.isUsable(picture.spacing[0]) ? picture.spacing[0] : 1;
      scale[4 - axis] = size * factors[axis];
      origin[4 - axis] =
          picture.origin[axis] + (picture.labels ? 0 : size * (factors[axis] - 1) / 2);
    }
    return Arrays.asList(
        object("type", "scale", "scale", scale),
        object("type", "translation", "translation", origin));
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
