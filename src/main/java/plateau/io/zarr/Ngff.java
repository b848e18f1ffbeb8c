package plateau.io.zarr;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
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
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.grid.InputException;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.io.FormatException;
import plateau.io.Picture;
import plateau.io.Pyramid;
import plateau.io.raw.Bytes;

/** The OME-NGFF metadata of a Zarr group: versions 0.4 and 0.5 are read, and 0.4 is written. */
public final class Ngff {
  /** The order of the axes that are written, by their index in X, Y, C, Z and T. */
  public static final List<Integer> WRITTEN_ORDER =
      Collections.unmodifiableList(Arrays.asList(4, 2, 3, 1, 0));

  private static final List<String> UNITS =
      Arrays.asList("nanometer", "micrometer", "millimeter", "centimeter", "meter", "inch");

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

  /** Reads the finest resolution. */
  public static Picture read(Path folder) throws IOException {
    JsonObject attributes = attributes(folder);
    if (attributes == null || !attributes.has("multiscales")) {
      throw new InputException(
          "This folder has no OME-Zarr image at its top, or an unfinished one. Give the folder of one image, such as a plate's A/1/0.");
    }
    JsonObject image = attributes.getAsJsonArray("multiscales").get(0).getAsJsonObject();
    if (!image.has("axes") || !image.getAsJsonArray("axes").get(0).isJsonObject()) {
      throw FormatException.unsupported("OME-Zarr older than version 0.4");
    }
    JsonObject finest = image.getAsJsonArray("datasets").get(0).getAsJsonObject();
    Path array = folder.resolve(finest.get("path").getAsString()).normalize();
    if (!array.toAbsolutePath().normalize().startsWith(folder.toAbsolutePath().normalize())) {
      throw FormatException.damaged("its array lies outside its folder");
    }
    List<JsonObject> axes =
        image.getAsJsonArray("axes").asList().stream()
            .map(JsonElement::getAsJsonObject)
            .collect(Collectors.toList());
    String letters = axes.stream().map(Ngff::letter).collect(Collectors.joining());
    Picture picture = new Picture(new ZarrArray(array).chunks(letters));
    double[] scale = new double[axes.size()];
    double[] origin = new double[axes.size()];
    Arrays.fill(scale, 1);
    transform(finest, scale, origin);
    transform(image, scale, origin);
    describe(picture, axes, letters, scale, origin);
    picture.omero = attributes.has("omero") ? attributes.get("omero").toString() : null;
    return picture;
  }

  private static JsonObject attributes(Path folder) throws IOException {
    if (Files.exists(folder.resolve("zarr.json"))) {
      JsonObject all = json(folder.resolve("zarr.json")).getAsJsonObject("attributes");
      return all != null && all.has("ome") ? all.getAsJsonObject("ome") : all;
    }
    return Files.exists(folder.resolve(".zattrs")) ? json(folder.resolve(".zattrs")) : null;
  }

  private static String letter(JsonObject axis) {
    String type = text(axis, "type", "");
    String name = text(axis, "name", "").toUpperCase(Locale.ROOT);
    return type.equals("time")
        ? "T"
        : type.equals("channel") || !name.matches("[XYZT]") ? "C" : name;
  }

  private static void transform(JsonObject owner, double[] scale, double[] origin) {
    if (!owner.has("coordinateTransformations")) {
      return;
    }
    for (JsonElement element : owner.getAsJsonArray("coordinateTransformations")) {
      JsonObject step = element.getAsJsonObject();
      for (int d = 0; d < scale.length; d++) {
        double factor = number(step, "scale", d, 1);
        scale[d] *= factor;
        origin[d] = origin[d] * factor + number(step, "translation", d, 0);
      }
    }
  }

  private static double number(JsonObject step, String key, int axis, double fallback) {
    try {
      return step.has(key) ? step.getAsJsonArray(key).get(axis).getAsDouble() : fallback;
    } catch (RuntimeException e) {
      throw FormatException.damaged("its " + key + " has no number for axis " + (axis + 1), e);
    }
  }

  private static void describe(
      Picture picture, List<JsonObject> axes, String letters, double[] scale, double[] origin) {
    picture.unit = text(axes.get(letters.indexOf('X')), "unit", null);
    for (int axis = 0; axis < 3; axis++) {
      int d = letters.indexOf("XYZ".charAt(axis));
      double ratio =
          d < 0 || picture.unit == null
              ? 1
              : Lengths.metres(text(axes.get(d), "unit", "")) / Lengths.metres(picture.unit);
      picture.spacing[axis] =
          d < 0 ? picture.spacing[0] : scale[d] * (Double.isNaN(ratio) ? 1 : ratio);
      picture.origin[axis] = d < 0 ? 0 : origin[d] * (Double.isNaN(ratio) ? 1 : ratio);
    }
    int time = letters.indexOf('T');
    if (time >= 0) {
      picture.frameInterval = scale[time];
      picture.timeUnit = text(axes.get(time), "unit", "sec");
    }
    // ImageJ knows the unit by its short name.
    picture.unit = "micrometer".equals(picture.unit) ? "micron" : picture.unit;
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
            picture.omero == null ? null : JsonParser.parseString(picture.omero),
            "plateau",
            picture.info == null ? null : object("info", picture.info));
    writeJson(folder.resolve(".zgroup"), object("zarr_format", 2));
    writeJson(folder.resolve(".zattrs"), attributes);
  }

  private static List<Object> axes(Picture picture) {
    double metres = picture.unit == null ? Double.NaN : Lengths.metres(picture.unit);
    String unit =
        UNITS.stream().filter(name -> Lengths.metres(name) == metres).findFirst().orElse(null);
    String time =
        picture
            .timeUnit
            .replaceFirst("^s(ec|econds)?$", "second")
            .replaceFirst("^ms(ec)?$", "millisecond")
            .replaceFirst("^min$", "minute");
    return Arrays.asList(
        object(
            "name",
            "t",
            "type",
            "time",
            "unit",
            picture.frameInterval > 0 && time.matches(".*second|minute|hour|day") ? time : null),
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
