package plateau.io.zarr;

import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.io.Notes;
import plateau.io.Picture;
import plateau.io.Pyramid;
import plateau.io.raw.Durations;

/** Writes an OME-Zarr image, and the OME-NGFF 0.4 metadata of its group. */
public final class NgffWriter {
  private static final String VERSION = "0.4";

  private NgffWriter() {}

  public static void write(Picture source, Path folder, Workers workers) throws IOException {
    Picture picture = source.labels ? ImageLabel.inIntegers(source) : source.calibrated();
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
          Ngff.object(
              "path",
              Integer.toString(level),
              "coordinateTransformations",
              transformations(picture, pyramid.factors(level))));
    }
    Map<String, Object> own = Ngff.object("info", picture.info);
    own.putAll(Notes.of(picture));
    Map<String, Object> attributes =
        Ngff.object(
            "multiscales",
            Collections.singletonList(
                Ngff.object(
                    "version",
                    VERSION,
                    "axes",
                    axes(picture),
                    "datasets",
                    datasets,
                    "type",
                    picture.labels ? "nearest" : "mean")),
            "image-label",
            picture.labels ? ImageLabel.of(picture, VERSION) : null,
            "omero",
            picture.omero == null ? Omero.of(picture) : JsonParser.parseString(picture.omero),
            "plateau",
            own.isEmpty() ? null : own);
    Ngff.writeJson(folder.resolve(".zgroup"), Ngff.object("zarr_format", 2));
    Ngff.writeJson(folder.resolve(".zattrs"), attributes);
  }

  private static List<Object> axes(Picture picture) {
    double metres = picture.unit == null ? Double.NaN : Lengths.metres(picture.unit);
    String unit =
        Ngff.UNITS.stream().filter(name -> Lengths.metres(name) == metres).findFirst().orElse(null);
    String time =
        Stream.of("nanosecond", "microsecond", "millisecond", "second", "minute", "hour", "day")
            .filter(
                name ->
                    picture.frameInterval > 0
                        && Durations.seconds(name) == Durations.seconds(picture.timeUnit))
            .findFirst()
            .orElse(null);
    return Arrays.asList(
        Ngff.object("name", "t", "type", "time", "unit", time),
        Ngff.object("name", "c", "type", "channel"),
        Ngff.object("name", "z", "type", "space", "unit", unit),
        Ngff.object("name", "y", "type", "space", "unit", unit),
        Ngff.object("name", "x", "type", "space", "unit", unit));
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
        Ngff.object("type", "scale", "scale", scale),
        Ngff.object("type", "translation", "translation", origin));
  }
}
