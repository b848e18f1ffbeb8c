package plateau.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.Lengths;
import plateau.io.raw.Chunks;
import plateau.io.raw.PixelRows;

/** Files of one plane each, whose names differ only in numbers, as one image. */
final class NumberedSlices {
  /** Chosen: the share by which the pixel sizes of one stack may differ. */
  private static final double SAME_SIZE = 0.01;

  private NumberedSlices() {}

  static boolean recognises(List<Path> files) {
    return files.stream()
                .map(file -> file.getFileName().toString().replaceAll("\\d+", "0"))
                .distinct()
                .count()
            == 1
        && new HashSet<>(files).size() == files.size()
        && files.get(0).toString().matches("(?is).*\\.(tiff?|png|jpe?g)");
  }

  static Picture read(List<Path> files, Function<Path, Picture> open) throws IOException {
    List<String> warnings = new ArrayList<>();
    int[][] places = NumberedNames.places(files, warnings);
    long[] counts =
        IntStream.range(0, 3)
            .mapToLong(
                axis -> Stream.of(places).mapToInt(place -> place[axis]).max().orElse(0) + 1L)
            .toArray();
    Map<List<Integer>, Path> byPlace = new HashMap<>();
    for (int n = 0; n < places.length; n++) {
      byPlace.put(Arrays.asList(places[n][0], places[n][1], places[n][2]), files.get(n));
    }
    if (byPlace.size() != files.size() || counts[0] * counts[1] * counts[2] != files.size()) {
      throw refusal("their numbers leave out some planes, or repeat them");
    }
    try (Picture first = open.apply(files.get(0))) {
      check(first, first, files.get(0));
      int each = first.channels();
      long[] size = {
        first.pixels.dimension(0), first.pixels.dimension(1), each * counts[0], counts[1], counts[2]
      };
      Chunks chunks =
          new Chunks(
              first.type(),
              size,
              new int[] {(int) size[0], (int) size[1], each, 1, 1},
              (min, extent) -> {
                Path file =
                    byPlace.get(Arrays.asList((int) min[2] / each, (int) min[3], (int) min[4]));
                try (Picture picture = open.apply(file)) {
                  check(picture, first, file);
                  return planes(picture);
                }
              });
      Picture picture = first.derive(chunks.image, Picture.Meaning.STORED);
      picture.rgb &= counts[0] == 1;
      picture.sliceLabels.clear();
      picture.spacing =
          new double[] {
            first.spacing[0], first.spacing[1], first.unit == null ? first.spacing[0] : Double.NaN
          };
      picture.warnings.addAll(first.warnings);
      picture.warnings.addAll(warnings);
      picture.warnings.add(
          "The "
              + files.size()
              + " numbered files are taken as one image, with "
              + size[2]
              + " channel(s), "
              + counts[1]
              + " slice(s) and "
              + counts[2]
              + " frame(s). Give a folder as the output to take each by itself.");
      return picture;
    }
  }

  private static FormatException refusal(String reason) {
    return FormatException.unsupported(
        "these files as one image: " + reason, "Give a folder as the output");
  }

  private static void check(Picture picture, Picture first, Path file) {
    if (picture.pixels.dimension(3) * picture.pixels.dimension(4) > 1) {
      throw refusal(file.getFileName() + " has more than one plane");
    }
    if (!Arrays.equals(picture.pixels.dimensionsAsLongArray(), first.pixels.dimensionsAsLongArray())
        || picture.type() != first.type()
        || Math.abs(widthIn(picture, first.unit) / first.spacing[0] - 1) > SAME_SIZE
        || IntStream.of(0, 1)
            .anyMatch(value -> picture.scale.shown(value) != first.scale.shown(value))) {
      throw refusal(file.getFileName() + " differs from the first in size, type or calibration");
    }
  }

  /** NaN if either has no unit. */
  private static double widthIn(Picture picture, String unit) {
    return picture.unit == null || unit == null
        ? Double.NaN
        : picture.spacing[0] * Lengths.factor(picture.unit, unit);
  }

  private static ByteBuffer planes(Picture picture) throws IOException {
    ByteArrayOutputStream planes = new ByteArrayOutputStream();
    PixelRows rows = new PixelRows(picture.pixels, picture.type(), 0);
    for (int c = 0; c < picture.channels(); c++) {
      rows.writePlane(planes, ByteOrder.BIG_ENDIAN, c, 0, 0, 1);
    }
    return ByteBuffer.wrap(planes.toByteArray());
  }
}
