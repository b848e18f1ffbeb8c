package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.refusal;

import java.io.IOException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.io.raster.RasterReader;

/** Beside a plain encoder of T.81, annex H. */
class LosslessJpegTest {
  private static int prediction(int[] p, int n, int width, int predictor) {
    if (n < width || n % width == 0) {
      return p[n < width ? n - 1 : n - width];
    }
    int a = p[n - 1];
    int b = p[n - width];
    int c = p[n - width - 1];
    return new int[] {a, b, c, a + b - c, a + ((b - c) >> 1), b + ((a - c) >> 1), (a + b) / 2}
        [predictor - 1];
  }

  private static String binary(int value, int digits) {
    return Integer.toBinaryString(value & (1 << digits) - 1 | 1 << digits).substring(1);
  }

  /**
   * A difference's size has a code of 2 bits up to size 1, and of 6 bits above. The values lose
   * {@code shift} bits.
   */
  static byte[] encode(int[] values, int width, int precision, int predictor, int shift) {
    int[] p = IntStream.of(values).map(value -> value >> shift).toArray();
    StringBuilder bits = new StringBuilder();
    for (int n = 0; n < p.length; n++) {
      int difference =
          (short)
              (p[n] - (n == 0 ? 1 << precision - shift - 1 : prediction(p, n, width, predictor)));
      int size = 32 - Integer.numberOfLeadingZeros(Math.abs(difference));
      bits.append(size < 2 ? binary(size, 2) : binary(30 + size, 6))
          .append(binary(difference < 0 ? difference - 1 : difference, size % 16));
    }
    bits.append("1".repeat(-bits.length() & 7));
    StringBuilder hex =
        new StringBuilder(
            "ffd8ffc3000b%02x%04x%04x01011100".formatted(precision, p.length / width, width));
    hex.append(
        "ffc4002400" + "00020000000f" + "00".repeat(10) + "000102030405060708090a0b0c0d0e0f10");
    hex.append("ffda0008010100%02x00%02x".formatted(predictor, shift));
    for (int at = 0; at < bits.length(); at += 8) {
      hex.append(
          "%02x".formatted(Integer.parseInt(bits.substring(at, at + 8), 2)).replace("ff", "ff00"));
    }
    return HexFormat.of().parseHex(hex + "ffd9");
  }

  @ParameterizedTest
  @CsvSource({
    "16,1,0", "12,1,0", "8,1,0", "16,2,0", "16,3,0", "16,4,0", "12,5,0", "16,6,0", "16,7,0",
    "12,1,2"
  })
  void everyValueComesBack(int precision, int predictor, int shift) throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      int[] values =
          random
              .ints(20, 0, 1 << 1 + round % (precision - shift))
              .map(value -> value << shift)
              .toArray();
      assertArrayEquals(
          values,
          RasterReader.jpegSamples(encode(values, 5, precision, predictor, shift), 5, 4, 1),
          "round " + round);
    }
  }

  @Test
  void aScanThatEndsEarlyIsRefused() {
    byte[] jpeg = encode(new Random(1).ints(200, 0, 4096).toArray(), 20, 12, 1, 0);
    byte[] cut = Arrays.copyOf(jpeg, jpeg.length - 50);
    System.arraycopy(jpeg, jpeg.length - 2, cut, cut.length - 2, 2);
    assertContains(refusal(() -> RasterReader.jpegSamples(cut, 20, 10, 1)), "damaged");
  }
}
