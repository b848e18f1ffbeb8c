package plateau.io;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;

/**
 * A plain encoder of T.87, annex A, with one scan for each component and the standard's letters.
 */
final class JpegLsEncoder {
  private static final int[] J = {
    0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 9, 10, 11, 12, 13,
    14, 15
  };
  private static final int RUN_CONTEXT = 365;

  private final Settings settings;
  private final int near;
  private final int range;
  private final int limit;
  private final int[] a = new int[RUN_CONTEXT + 2];
  private final int[] b = new int[RUN_CONTEXT];
  private final int[] c = new int[RUN_CONTEXT];
  private final int[] n = new int[RUN_CONTEXT + 2];
  private final int[] negatives = new int[2];
  private final StringBuilder bits = new StringBuilder();
  private int runIndex;

  /** {@code stated} is whether the stream names all but the precision and near, or implies them. */
  record Settings(
      int precision, int near, int maximum, int t1, int t2, int t3, int reset, boolean stated) {
    /** The defaults of C.2.4.1.1, for 8 bits or more. */
    static Settings usual(int precision, int near) {
      int maximum = (1 << precision) - 1;
      int factor = (Math.min(maximum, 4095) + 128) / 256;
      return new Settings(
          precision,
          near,
          maximum,
          factor + 2 + 3 * near,
          4 * factor + 3 + 5 * near,
          17 * factor + 4 + 7 * near,
          64,
          false);
    }
  }

  private JpegLsEncoder(Settings settings) {
    this.settings = settings;
    this.near = settings.near;
    this.range = (settings.maximum + 2 * near) / (2 * near + 1) + 1;
    int bpp = Math.max(2, log2(settings.maximum + 1));
    this.limit = 2 * (bpp + Math.max(8, bpp));
    Arrays.fill(a, Math.max(2, (range + 32) / 64));
    Arrays.fill(n, 1);
  }

  static byte[] encode(Settings settings, int width, int[]... planes) {
    StringBuilder hex =
        new StringBuilder(
            "ffd8fff7%04x%02x%04x%04x%02x"
                .formatted(
                    8 + 3 * planes.length,
                    settings.precision,
                    planes[0].length / width,
                    width,
                    planes.length));
    IntStream.rangeClosed(1, planes.length).forEach(id -> hex.append("%02x1100".formatted(id)));
    if (settings.stated) {
      hex.append(
          "fff8000d01%04x%04x%04x%04x%04x"
              .formatted(settings.maximum, settings.t1, settings.t2, settings.t3, settings.reset));
    }
    for (int id = 1; id <= planes.length; id++) {
      hex.append("ffda000801%02x00%02x0000".formatted(id, settings.near));
      hex.append(new JpegLsEncoder(settings).scan(planes[id - 1], width));
    }
    return HexFormat.of().parseHex(hex + "ffd9");
  }

  private static int log2(int value) {
    return 32 - Integer.numberOfLeadingZeros(value - 1);
  }

  /** Rows have a pixel of margin on each side, and are overwritten with what a decoder will see. */
  private String scan(int[] plane, int width) {
    int[] above = new int[width + 2];
    for (int start = 0; start < plane.length; start += width) {
      int[] row = new int[width + 2];
      System.arraycopy(plane, start, row, 1, width);
      row[0] = above[1];
      above[width + 1] = above[width];
      for (int x = 1; x <= width; x++) {
        int q =
            81 * region(above[x + 1] - above[x])
                + 9 * region(above[x] - above[x - 1])
                + region(above[x - 1] - row[x - 1]);
        if (q == 0) {
          x = run(row, above, x, width);
        } else {
          row[x] =
              regular(Math.abs(q), Integer.signum(q), row[x], row[x - 1], above[x], above[x - 1]);
        }
      }
      above = row;
    }
    StringBuilder hex = new StringBuilder();
    int end = bits.length();
    bits.append("0".repeat(16));
    for (int at = 0, size = 8; at < end || size == 7; ) {
      int value = Integer.parseInt(bits.substring(at, at + size), 2);
      hex.append("%02x".formatted(value));
      at += size;
      size = value == 0xff ? 7 : 8;
    }
    return hex.toString();
  }

  private int region(int gradient) {
    return Integer.signum(gradient)
        * (int)
            IntStream.of(near + 1, settings.t1, settings.t2, settings.t3)
                .filter(least -> Math.abs(gradient) >= least)
                .count();
  }

  private int regular(int q, int sign, int value, int ra, int rb, int rc) {
    int edge =
        rc >= Math.max(ra, rb)
            ? Math.min(ra, rb)
            : rc <= Math.min(ra, rb) ? Math.max(ra, rb) : ra + rb - rc;
    int predicted = clamped(edge + sign * c[q]);
    int steps = quantised(sign * (value - predicted));
    int error = reduced(steps);
    int k = order(n[q], a[q]);
    int mapped = near == 0 && k == 0 && 2 * b[q] <= -n[q] ? -error - 1 : error;
    golomb(mapped >= 0 ? 2 * mapped : -2 * mapped - 1, k, limit);
    b[q] += error * (2 * near + 1);
    a[q] += Math.abs(error);
    if (n[q] == settings.reset) {
      a[q] >>= 1;
      b[q] = b[q] >= 0 ? b[q] >> 1 : -((1 - b[q]) >> 1);
      n[q] >>= 1;
    }
    n[q]++;
    if (b[q] <= -n[q]) {
      b[q] = Math.max(b[q] + n[q], 1 - n[q]);
      c[q] = Math.max(c[q] - 1, -128);
    } else if (b[q] > 0) {
      b[q] = Math.min(b[q] - n[q], 0);
      c[q] = Math.min(c[q] + 1, 127);
    }
    return clamped(predicted + sign * steps * (2 * near + 1));
  }

  /** Returns the last pixel that it has coded. */
  private int run(int[] row, int[] above, int from, int width) {
    int x = from;
    for (; x <= width && Math.abs(row[x] - row[from - 1]) <= near; x++) {
      row[x] = row[from - 1];
    }
    int count = x - from;
    while (count >= 1 << J[runIndex]) {
      bits.append('1');
      count -= 1 << J[runIndex];
      runIndex = Math.min(runIndex + 1, J.length - 1);
    }
    if (x > width) {
      bits.append(count > 0 ? "1" : "");
      return width;
    }
    append(count, J[runIndex] + 1);
    row[x] = interruption(row[x], row[x - 1], above[x]);
    runIndex = Math.max(runIndex - 1, 0);
    return x;
  }

  private int interruption(int value, int ra, int rb) {
    int type = Math.abs(ra - rb) <= near ? 1 : 0;
    int predicted = type == 1 ? ra : rb;
    int sign = type == 0 && ra > rb ? -1 : 1;
    int steps = quantised(sign * (value - predicted));
    int error = reduced(steps);
    int q = RUN_CONTEXT + type;
    int k = order(n[q], a[q] + type * (n[q] >> 1));
    boolean map = k == 0 && 2 * negatives[type] < n[q] ? error > 0 : error < 0;
    int mapped = 2 * Math.abs(error) - type - (map ? 1 : 0);
    golomb(mapped, k, limit - J[runIndex] - 1);
    negatives[type] += error < 0 ? 1 : 0;
    a[q] += (mapped + 1 - type) >> 1;
    if (n[q] == settings.reset) {
      a[q] >>= 1;
      n[q] >>= 1;
      negatives[type] >>= 1;
    }
    n[q]++;
    return clamped(predicted + sign * steps * (2 * near + 1));
  }

  private int clamped(int value) {
    return Math.max(0, Math.min(settings.maximum, value));
  }

  private int quantised(int error) {
    return Integer.signum(error) * ((Math.abs(error) + near) / (2 * near + 1));
  }

  private int reduced(int error) {
    int positive = error < 0 ? error + range : error;
    return positive >= (range + 1) / 2 ? positive - range : positive;
  }

  private static int order(int count, int sum) {
    return IntStream.range(0, 32).filter(k -> count << k >= sum).findFirst().orElseThrow();
  }

  private void golomb(int value, int k, int longest) {
    int escape = longest - log2(range) - 1;
    bits.append("0".repeat(Math.min(value >> k, escape))).append('1');
    if (value >> k < escape) {
      append(value, k);
    } else {
      append(value - 1, log2(range));
    }
  }

  private void append(int value, int digits) {
    for (int bit = digits - 1; bit >= 0; bit--) {
      bits.append(value >> bit & 1);
    }
  }
}
