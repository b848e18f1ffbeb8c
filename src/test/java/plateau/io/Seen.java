package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.view.Views;
import plateau.grid.Lengths;
import plateau.io.raw.Durations;

/** What the readers make of a file or folder, in short. */
final class Seen {
  private Seen() {}

  /** Planes of 4 by 3 whose pixels count up from these. */
  static int[] counting(int... firsts) {
    return IntStream.of(firsts).flatMap(first -> IntStream.range(first, first + 12)).toArray();
  }

  /** The images of a file, or of a folder with room for one image or many. */
  static List<Part> parts(Path path, boolean single) throws IOException {
    if (!Files.isDirectory(path) || Readers.isImage(path)) {
      return Listing.ofFile(path);
    }
    try (Stream<Path> files = Files.list(path)) {
      Listing listing = Listing.of(files.sorted().toList());
      if (single) {
        listing.narrowToOne();
      }
      return listing.parts;
    }
  }

  /**
   * Channels, slices and frames, and then the first pixel of each plane, with channels fastest.
   * Each plane must count up.
   */
  static String planes(Picture picture) {
    long[] size = picture.pixels.dimensionsAsLongArray();
    assertArrayEquals(new long[] {4, 3}, Arrays.copyOf(size, 2));
    int[] values = values(picture);
    int[] firsts = IntStream.range(0, values.length / 12).map(n -> values[12 * n]).toArray();
    assertArrayEquals(counting(firsts), values);
    return size[2]
        + "x"
        + size[3]
        + "x"
        + size[4]
        + " "
        + IntStream.of(firsts).mapToObj(String::valueOf).collect(Collectors.joining(" "));
  }

  static int[] values(Picture picture) {
    IntStream.Builder values = IntStream.builder();
    Views.flatIterable(picture.toSource().calibrated())
        .forEach(pixel -> values.add((int) pixel.getRealDouble()));
    return values.build().toArray();
  }

  /** In micrometres and seconds, with ? for what is not known. */
  static String scale(Picture picture) {
    double microns = picture.unit == null ? Double.NaN : 1e6 * Lengths.metres(picture.unit);
    return DoubleStream.concat(
            Arrays.stream(picture.spacing).map(size -> size * microns),
            DoubleStream.of(picture.frameInterval * Durations.seconds(picture.timeUnit)))
        .mapToObj(
            value ->
                value > 0
                    ? new BigDecimal(value, new MathContext(5)).stripTrailingZeros().toPlainString()
                    : "?")
        .collect(Collectors.joining(" "));
  }
}
