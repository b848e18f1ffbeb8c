package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.io.raster.JpegLs;

/** Beside {@link JpegLsEncoder}. */
class JpegLsTest {
  /** The worked example of T.87, annex H.3. */
  private static final int[] EXAMPLE = {
    0, 0, 90, 74, 68, 50, 43, 205, 64, 145, 145, 145, 100, 145, 145, 145
  };

  private static final byte[] EXAMPLE_STREAM =
      HexFormat.of()
          .parseHex(
              "ffd8fff7000b080004000401011100ffda0008010100000000"
                  + "c000006c80208e01c00000574000006ee6000001bc18000005d800009160ffd9");

  static Stream<JpegLsEncoder.Settings> settings() {
    return Stream.of(
        JpegLsEncoder.Settings.usual(8, 0),
        JpegLsEncoder.Settings.usual(16, 0),
        JpegLsEncoder.Settings.usual(12, 3),
        new JpegLsEncoder.Settings(10, 1, 1000, 4, 9, 30, 5, true));
  }

  /** Flat stretches, slopes and jumps, for the runs, the usual codes and the longest ones. */
  static int[] plane(int pixels, int maximum, Random random) {
    int[] values = new int[pixels];
    for (int n = 1; n < pixels; n++) {
      int kind = n / 40 % 2 == 0 ? random.nextInt(30) : random.nextInt(4);
      int next =
          kind == 0
              ? random.nextInt(maximum + 1)
              : values[n - 1] + (kind < 4 ? random.nextInt(9) - 4 : 0);
      values[n] = Math.max(0, Math.min(maximum, next));
    }
    return values;
  }

  @Test
  void bothWaysGiveTheStandardsExample() {
    assertArrayEquals(EXAMPLE, JpegLs.decode(EXAMPLE_STREAM, 4, 4, 1));
    assertArrayEquals(
        EXAMPLE_STREAM, JpegLsEncoder.encode(JpegLsEncoder.Settings.usual(8, 0), 4, EXAMPLE));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void everyValueComesBackAsNearAsWasAsked(JpegLsEncoder.Settings settings) {
    Random random = new Random(1);
    for (int width = 1; width < 30; width++) {
      int[][] planes = {
        plane(20 * width, settings.maximum(), random), plane(20 * width, 6, random)
      };
      assertArrayEquals(
          Stream.of(planes).flatMapToInt(IntStream::of).asDoubleStream().toArray(),
          IntStream.of(JpegLs.decode(JpegLsEncoder.encode(settings, width, planes), width, 20, 2))
              .asDoubleStream()
              .toArray(),
          settings.near(),
          "width " + width);
    }
  }
}
