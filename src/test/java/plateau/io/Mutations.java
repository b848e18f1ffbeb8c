package plateau.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Arrays;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Random damage: to single bytes, to binary numbers, to the values in a text, and to the length.
 */
final class Mutations {
  private static final int[] BYTES = {0, -1, 127, -128, 1, 2, '9', '-', '0'};
  private static final int[] NUMBERS = {
    0, -1, 3, 0xffff, 0x10000, 1 << 30, Integer.MAX_VALUE, Integer.MIN_VALUE
  };
  private static final String[] VALUES = {
    "0",
    "-1",
    "7",
    "0.5",
    "1e9",
    "9999999999",
    "NaN",
    "null",
    "true",
    "\"\"",
    "[]",
    "[1]",
    "{}",
    "\"\\n\"",
    "\"\\u0000\""
  };

  /** A word or number, a quoted text, or a list or object with no others in it. */
  private static final Pattern VALUE =
      Pattern.compile("[\\w.-]+|\"[ -!#-~]*\"|\\[[^\\[\\]{}]*]|\\{[^\\[\\]{}]*}");

  private Mutations() {}

  static byte[] of(byte[] whole, Random random) {
    byte[] bytes = whole.clone();
    for (int n = random.nextBoolean() ? 0 : random.nextInt(4); n >= 0; n--) {
      // Headers are at the start or, in many a TIFF, at the end.
      int near = random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 400 : bytes.length));
      int at = random.nextBoolean() ? near : bytes.length - 1 - near;
      int kind = random.nextInt(bytes[0] == '{' ? 10 : 5);
      if (kind < 3) {
        bytes[at] =
            (byte)
                (kind == 0
                    ? BYTES[random.nextInt(BYTES.length)]
                    : kind == 1 ? random.nextInt() : bytes[at] ^ 1 << random.nextInt(8));
      } else if (kind == 3) {
        byte[] number = TiffBuilder.longs(NUMBERS[random.nextInt(NUMBERS.length)]);
        System.arraycopy(number, 0, bytes, at & ~1, Math.min(number.length, bytes.length - at));
      } else {
        bytes = withValue(bytes, at, VALUES[random.nextInt(VALUES.length)]);
      }
    }
    return random.nextInt(20) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  /** Replaces the next value. Only in a JSON file may that move what follows. */
  private static byte[] withValue(byte[] bytes, int from, String value) {
    String text = new String(bytes, ISO_8859_1);
    Matcher found = VALUE.matcher(text);
    if (!found.find(from)) {
      return bytes;
    }
    String padded =
        bytes[0] == '{'
            ? value
            : value + " ".repeat(Math.max(0, found.group().length() - value.length()));
    int end =
        bytes[0] == '{' ? found.end() : Math.min(text.length(), found.start() + padded.length());
    return (text.substring(0, found.start()) + padded + text.substring(end)).getBytes(ISO_8859_1);
  }
}
