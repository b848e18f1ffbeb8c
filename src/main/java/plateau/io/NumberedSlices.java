package plateau.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.io.raw.Chunks;
import plateau.io.raw.PixelRows;

/** Files of one plane each, whose names differ only in numbers, as one image. */
final class NumberedSlices {
  private static final Pattern NUMBER = Pattern.compile("(\\p{L}*)[ _-]?(\\d+)");

  /** The words before the number of a channel, a slice and a frame. */
  private static final List<String> AXES =
      Arrays.asList("c|ch|chan|channel|w", "z|slice|plane|section", "t|tp|time|frame");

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
    int[][] places = places(files, warnings);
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
              + counts[1]
              + " slice(s) and "
              + counts[2]
              + " frame(s). Give a folder as the output to take each by itself.");
      return picture;
    }
  }

  /**
   * The channel, slice and frame of each file. A lone number that has no telling word counts
   * slices.
   */
  private static int[][] places(List<Path> files, List<String> warnings) {
    List<List<BigInteger>> numbers = new ArrayList<>();
    List<String> words = new ArrayList<>();
    for (Path file : files) {
      numbers.add(new ArrayList<>());
      words.clear();
      for (Matcher found = NUMBER.matcher(file.getFileName().toString()); found.find(); ) {
        words.add(found.group(1).toLowerCase(Locale.ROOT));
        numbers.get(numbers.size() - 1).add(new BigInteger(found.group(2)));
      }
    }
    int[][] places = new int[files.size()][3];
    Set<Integer> taken = new HashSet<>();
    for (int k = 0; k < words.size(); k++) {
      int field = k;
      List<BigInteger> values =
          numbers.stream()
              .map(own -> own.get(field))
              .distinct()
              .sorted()
              .collect(Collectors.toList());
      int axis =
          IntStream.range(0, 3)
              .filter(a -> words.get(field).matches(AXES.get(a)))
              .findFirst()
              .orElse(1);
      if (values.size() == 1) {
        continue;
      }
      if (!taken.add(axis) || words.get(k).matches("pos|position|well|field|series|xy")) {
        throw refusal("their names do not say which number counts slices");
      }
      if (axis > 0
          && IntStream.range(1, values.size())
                  .mapToObj(n -> values.get(n).subtract(values.get(n - 1)))
                  .distinct()
                  .count()
              > 1) {
        warnings.add("The files' numbers have gaps, so some planes may be missing.");
      }
      for (int n = 0; n < places.length; n++) {
        places[n][axis] = Collections.binarySearch(values, numbers.get(n).get(k));
      }
    }
    return places;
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
        || IntStream.of(0, 1)
            .anyMatch(value -> picture.scale.shown(value) != first.scale.shown(value))) {
      throw refusal(file.getFileName() + " differs from the first in size, type or calibration");
    }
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
