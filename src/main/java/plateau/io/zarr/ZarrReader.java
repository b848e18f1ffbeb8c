package plateau.io.zarr;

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
import plateau.io.raw.JsonValue;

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
          array.names.stream().map(Axis::new).collect(Collectors.toList()),
          new StringBuilder());
    }
    JsonValue attributes = ZarrGroups.attributes(folder);
    if (!attributes.has("multiscales") || attributes.get("multiscales").list().isEmpty()) {
      throw new InputException(
          "This folder has no OME-Zarr image at its top, or an unfinished one. Give the folder of one image or array.");
    }
    JsonValue image = attributes.get("multiscales").get(0);
    JsonValue finest = image.get("datasets").get(0);
    ZarrArray array = new ZarrArray(ZarrGroups.inside(folder, finest.get("path").text()));
    List<Axis> axes = axes(image, array.shape.length);
    StringBuilder letters = new StringBuilder();
    Picture picture = open(array, axes, letters);
    double[] scale = new double[axes.size()];
    double[] origin = new double[axes.size()];
    Arrays.fill(scale, 1);
    transform(finest, scale, origin);
    transform(image, scale, origin);
    describe(picture, axes, letters.toString(), scale, origin);
    if (attributes.has("plateau")) {
      picture.info = attributes.get("plateau").get("info").textOr(null);
      Notes.restore(key -> attributes.get("plateau").get(key).textOr(null), picture);
    }
    if (attributes.get("omero").isObject()) {
      Omero.describe(attributes.get("omero"), picture);
    }
    if (attributes.get("multiscales").list().size() > 1) {
      picture.warnings.add(
          "The store has several multiscale images, and only the first was processed. Name the array of another to get that.");
    }
    return picture;
  }

  /** Before 0.3 they are always the same five, and in 0.3 they are bare names. */
  private static List<Axis> axes(JsonValue image, int dimensions) {
    List<Axis> axes =
        image.has("axes")
            ? image.get("axes").list().stream()
                .map(axis -> axis.isObject() ? new Axis(axis) : new Axis(axis.text()))
                .collect(Collectors.toList())
            : Stream.of("t", "c", "z", "y", "x")
                .map(name -> new Axis(dimensions == 5 ? name : ""))
                .limit(dimensions)
                .collect(Collectors.toList());
    if (axes.size() != dimensions) {
      throw FormatException.damaged(
          "it names " + axes.size() + " axes for an array of " + dimensions + " dimensions");
    }
    return axes;
  }

  /** Appends the meaning of each dimension to {@code letters}. */
  private static Picture open(ZarrArray array, List<Axis> axes, StringBuilder letters) {
    List<String> warnings = new ArrayList<>();
    StringBuilder given = new StringBuilder();
    for (int d = 0; d < array.shape.length; d++) {
      char letter = d < axes.size() ? letter(axes.get(d)) : Axes.UNKNOWN;
      boolean spatial =
          d < axes.size() && axes.get(d).details.get("type").textOr("").equals("space");
      // An axis of a kind of its own must not be smoothed along, as Z would be.
      boolean custom =
          letter == Axes.UNKNOWN
              && !spatial
              && d < axes.size()
              && axes.get(d).details.has("type")
              && array.shape[d] > 1;
      if (custom) {
        warnings.add(
            "The axis "
                + axes.get(d).name
                + " is neither space, time nor channel, so it is taken as channels.");
      }
      given.append(custom ? 'C' : letter);
    }
    letters.append(Axes.complete(given.toString(), array.shape, warnings));
    Picture picture = new Picture(array.chunks(letters.toString()));
    picture.warnings.addAll(warnings);
    return picture;
  }

  private static char letter(Axis axis) {
    String type = axis.details.get("type").textOr("");
    String name = axis.name.toUpperCase(Locale.ROOT);
    if (type.equals("time") || type.equals("channel")) {
      return type.toUpperCase(Locale.ROOT).charAt(0);
    }
    return name.matches(type.equals("space") ? "[XYZ]" : "[XYZCT]|TIME|CHANNELS?")
        ? name.charAt(0)
        : Axes.UNKNOWN;
  }

  private static void transform(JsonValue owner, double[] scale, double[] origin) {
    if (!owner.has("coordinateTransformations")) {
      return;
    }
    for (JsonValue step : owner.get("coordinateTransformations").list()) {
      for (int d = 0; d < scale.length; d++) {
        double factor = number(step, "scale", d, 1);
        scale[d] *= factor;
        origin[d] = origin[d] * factor + number(step, "translation", d, 0);
      }
    }
  }

  private static double number(JsonValue step, String key, int axis, double fallback) {
    if (step.has(key) && !step.get(key).get(axis).isText()) {
      throw FormatException.damaged("its " + key + " has no number for axis " + (axis + 1));
    }
    return step.has(key) ? step.get(key).get(axis).number() : fallback;
  }

  private static void describe(
      Picture picture, List<Axis> axes, String letters, double[] scale, double[] origin) {
    picture.unit = axes.get(letters.indexOf('X')).details.get("unit").textOr(null);
    for (int axis = 0; axis < 3; axis++) {
      int d = letters.indexOf("XYZ".charAt(axis));
      double ratio =
          d < 0 || picture.unit == null
              ? 1
              : Lengths.metres(axes.get(d).details.get("unit").textOr(""))
                  / Lengths.metres(picture.unit);
      picture.spacing[axis] =
          d < 0 ? picture.spacing[0] : scale[d] * (Double.isNaN(ratio) ? 1 : ratio);
      picture.origin[axis] = d < 0 ? 0 : origin[d] * (Double.isNaN(ratio) ? 1 : ratio);
    }
    int time = letters.indexOf('T');
    if (time >= 0 && (scale[time] != 1 || axes.get(time).details.has("unit"))) {
      picture.frameInterval = scale[time];
      picture.timeUnit =
          axes.get(time)
              .details
              .get("unit")
              .textOr("sec")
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

  /** What the metadata says of a dimension. */
  private static final class Axis {
    final String name;

    /** Absent for one that has only a name. */
    final JsonValue details;

    Axis(String name) {
      this.name = name;
      this.details = JsonValue.absent("its axes");
    }

    Axis(JsonValue details) {
      this.name = details.get("name").textOr("");
      this.details = details;
    }
  }
}
