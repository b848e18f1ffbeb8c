package plateau.io.zarr;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import plateau.grid.InputException;
import plateau.grid.Lengths;
import plateau.io.FormatException;
import plateau.io.Notes;
import plateau.io.Picture;
import plateau.io.raw.Axes;

/** Reads an OME-Zarr image of version 0.1 to 0.5, or a bare Zarr array. */
public final class ZarrReader {
  private ZarrReader() {}

  /** Reads the finest resolution. */
  public static Picture read(Path store) throws IOException {
    List<Path> folders = ZarrGroups.imageFolders(store, 0);
    if (folders.size() > 1) {
      throw new InputException(
          "This store holds "
              + folders.size()
              + " images. Give a folder as the output, or name one of them, such as "
              + folders.get(0)
              + ".");
    }
    Path folder = folders.get(0);
    if (ZarrGroups.isArray(folder)) {
      ZarrArray array = new ZarrArray(folder);
      return open(
          array,
          array.names.stream().map(ZarrReader::named).collect(Collectors.toList()),
          new StringBuilder());
    }
    JsonObject attributes = ZarrGroups.attributes(folder);
    if (!attributes.has("multiscales") || attributes.getAsJsonArray("multiscales").isEmpty()) {
      throw new InputException(
          "This folder has no OME-Zarr image at its top, or an unfinished one. Give the folder of one image or array.");
    }
    JsonObject image = attributes.getAsJsonArray("multiscales").get(0).getAsJsonObject();
    JsonObject finest = image.getAsJsonArray("datasets").get(0).getAsJsonObject();
    ZarrArray array = new ZarrArray(ZarrGroups.inside(folder, finest.get("path").getAsString()));
    List<JsonObject> axes = axes(image, array.shape.length);
    StringBuilder letters = new StringBuilder();
    Picture picture = open(array, axes, letters);
    double[] scale = new double[axes.size()];
    double[] origin = new double[axes.size()];
    Arrays.fill(scale, 1);
    transform(finest, scale, origin);
    transform(image, scale, origin);
    describe(picture, axes, letters.toString(), scale, origin);
    if (attributes.has("plateau")) {
      picture.info = Ngff.text(attributes.getAsJsonObject("plateau"), "info", null);
      Notes.restore(key -> Ngff.text(attributes.getAsJsonObject("plateau"), key, null), picture);
    }
    if (attributes.has("omero") && attributes.get("omero").isJsonObject()) {
      Omero.describe(attributes.getAsJsonObject("omero"), picture);
    }
    if (attributes.getAsJsonArray("multiscales").size() > 1) {
      picture.warnings.add(
          "The store has several multiscale images, and only the first was processed. Name the array of another to get that.");
    }
    return picture;
  }

  private static JsonObject named(String name) {
    JsonObject axis = new JsonObject();
    axis.addProperty("name", name);
    return axis;
  }

  /** Before 0.3 they are always the same five, and in 0.3 they are bare names. */
  private static List<JsonObject> axes(JsonObject image, int dimensions) {
    List<JsonObject> axes =
        image.has("axes")
            ? image.getAsJsonArray("axes").asList().stream()
                .map(
                    axis ->
                        axis.isJsonObject() ? axis.getAsJsonObject() : named(axis.getAsString()))
                .collect(Collectors.toList())
            : Stream.of("t", "c", "z", "y", "x")
                .map(name -> named(dimensions == 5 ? name : ""))
                .limit(dimensions)
                .collect(Collectors.toList());
    if (axes.size() != dimensions) {
      throw FormatException.damaged(
          "it names " + axes.size() + " axes for an array of " + dimensions + " dimensions");
    }
    return axes;
  }

  /** Appends the meaning of each dimension to {@code letters}. */
  private static Picture open(ZarrArray array, List<JsonObject> axes, StringBuilder letters) {
    List<String> warnings = new ArrayList<>();
    StringBuilder given = new StringBuilder();
    for (int d = 0; d < array.shape.length; d++) {
      char letter = d < axes.size() ? letter(axes.get(d)) : Axes.UNKNOWN;
      boolean spatial = d < axes.size() && Ngff.text(axes.get(d), "type", "").equals("space");
      // An axis of a kind of its own must not be smoothed along, as Z would be.
      boolean custom =
          letter == Axes.UNKNOWN
              && !spatial
              && d < axes.size()
              && axes.get(d).has("type")
              && array.shape[d] > 1;
      if (custom) {
        warnings.add(
            "The axis "
                + Ngff.text(axes.get(d), "name", "")
                + " is neither space, time nor channel, so it is taken as channels.");
      }
      given.append(custom ? 'C' : letter);
    }
    letters.append(Axes.complete(given.toString(), array.shape, warnings));
    Picture picture = new Picture(array.chunks(letters.toString()));
    picture.warnings.addAll(warnings);
    return picture;
  }

  private static char letter(JsonObject axis) {
    String type = Ngff.text(axis, "type", "");
    String name = Ngff.text(axis, "name", "").toUpperCase(Locale.ROOT);
    if (type.equals("time") || type.equals("channel")) {
      return type.toUpperCase(Locale.ROOT).charAt(0);
    }
    return name.matches(type.equals("space") ? "[XYZ]" : "[XYZCT]|TIME|CHANNELS?")
        ? name.charAt(0)
        : Axes.UNKNOWN;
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
    picture.unit = Ngff.text(axes.get(letters.indexOf('X')), "unit", null);
    for (int axis = 0; axis < 3; axis++) {
      int d = letters.indexOf("XYZ".charAt(axis));
      double ratio =
          d < 0 || picture.unit == null
              ? 1
              : Lengths.metres(Ngff.text(axes.get(d), "unit", "")) / Lengths.metres(picture.unit);
      picture.spacing[axis] =
          d < 0 ? picture.spacing[0] : scale[d] * (Double.isNaN(ratio) ? 1 : ratio);
      picture.origin[axis] = d < 0 ? 0 : origin[d] * (Double.isNaN(ratio) ? 1 : ratio);
    }
    int time = letters.indexOf('T');
    if (time >= 0 && (scale[time] != 1 || axes.get(time).has("unit"))) {
      picture.frameInterval = scale[time];
      picture.timeUnit =
          Ngff.text(axes.get(time), "unit", "sec")
              .replace("millisecond", "ms")
              .replaceFirst("^second", "sec")
              .replace("minute", "min");
    }
    // ImageJ knows units by their short names.
    int known = Ngff.UNITS.indexOf(picture.unit);
    picture.unit =
        known < 0
            ? picture.unit
            : Arrays.asList("pm", "Å", "nm", "micron", "mm", "cm", "m", "inch").get(known);
  }
}
