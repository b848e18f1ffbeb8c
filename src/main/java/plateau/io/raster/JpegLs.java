package plateau.io.raster;

import java.util.Arrays;
import plateau.io.FormatException;
import plateau.io.raw.Block;

/**
 * Decodes JPEG-LS (ITU-T T.87) with one component in each scan. Each pixel is predicted from its
 * neighbours a (left), b (above), c (above left) and d (above right), and its error is in a Golomb
 * code that adapts to their gradients. Flat stretches are runs. The letters are the standard's.
 */
public final class JpegLs {
  private static final int FRAME = 0xfff7;
  private static final int PRESETS = 0xfff8;

  /** Two further contexts are for the pixel that ends a run. */
  private static final int CONTEXTS = 365;

  /** J: a run is counted in pieces of 2 to the power of these. */
  private static final int[] RUN_BITS = {
    0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7, 8, 9, 10, 11, 12, 13,
    14, 15
  };

  private final JpegStream stream;
  private final int highest;
  private final int near;
  private final int range;
  private final int limit;
  private final int reset;
  private final int[] thresholds = new int[3];

  /** A, B, C and N of each context. For the end of a run, B counts the negative errors. */
  private final int[] sizes = new int[CONTEXTS + 2];

  private final int[] biases = new int[CONTEXTS + 2];
  private final int[] corrections = new int[CONTEXTS];
  private final int[] counts = new int[CONTEXTS + 2];
  private int runIndex;
  private int current;
  private int bitsLeft;

  /**
   * {@code presets} are the highest value, the three thresholds and the reset, with 0 for a
   * default.
   */
  private JpegLs(JpegStream stream, int precision, int near, int[] presets) {
    this.stream = stream;
    this.near = near;
    this.highest = presets[0] > 0 ? presets[0] : (1 << precision) - 1;
    this.range = (highest + 2 * near) / (2 * near + 1) + 1;
    int bits = Math.max(2, bitsFor(highest + 1));
    this.limit = 2 * (bits + Math.max(8, bits));
    this.reset = presets[4] > 0 ? presets[4] : 64;
    int[] basic = {3, 7, 21};
    for (int n = 0; n < 3; n++) {
      int least = n == 0 ? near + 1 : thresholds[n - 1];
      int usual =
          highest >= 128
              ? (Math.min(highest, 4095) + 128) / 256 * (basic[n] - n - 2)
                  + n
                  + 2
                  + (3 + 2 * n) * near
              : Math.max(n + 2, basic[n] / (256 / (highest + 1)) + (3 + 2 * n) * near);
      thresholds[n] =
          presets[n + 1] > 0 ? presets[n + 1] : usual > highest || usual < least ? least : usual;
    }
    Arrays.fill(sizes, Math.max(2, (range + 32) / 64));
    Arrays.fill(counts, 1);
  }

  /** The samples of an image of a known size, a plane after the other. */
  public static int[] decode(byte[] jpeg, int width, int height, int samples) {
    JpegStream stream = new JpegStream(jpeg, "its JPEG-LS data");
    int[] values = new int[width * height * samples];
    int[] presets = new int[5];
    int precision = 0;
    for (int done = 0; done < samples; ) {
      int marker = stream.nextSegment();
      Block body = stream.body();
      if (marker == FRAME) {
        precision = stream.precisionOfFrame(width, height, samples);
      } else if (marker == PRESETS && body.unsignedByte(0) == 1) {
        Arrays.setAll(presets, n -> body.unsignedShort(1 + 2L * n));
      } else if (isUnsupported(marker, body)) {
        throw FormatException.unsupported(
            "JPEG-LS with interleaved colours, tables or restarts",
            "Unpack it with gdcmconv --raw");
      } else if (marker == JpegStream.SCAN) {
        if (precision == 0) {
          throw stream.damaged("has a scan with no frame before it");
        }
        new JpegLs(stream, precision, body.unsignedByte(3), presets)
            .plane(values, done++ * width * height, width, height);
      }
    }
    return values;
  }

  private static boolean isUnsupported(int marker, Block body) {
    return marker == JpegStream.RESTART_INTERVAL
        || marker == PRESETS
        || (marker == JpegStream.SCAN && (body.unsignedByte(0) != 1 || body.unsignedByte(5) != 0));
  }

  private static int bitsFor(int count) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(count - 1);
  }

  /** Rows have a pixel of margin on each side. */
  private void plane(int[] values, int offset, int width, int height) {
    int[] above = new int[width + 2];
    for (int y = 0; y < height; y++) {
      int[] row = new int[width + 2];
      row[0] = above[1];
      above[width + 1] = above[width];
      for (int x = 1; x <= width; ) {
        int context =
            81 * quantised(above[x + 1] - above[x])
                + 9 * quantised(above[x] - above[x - 1])
                + quantised(above[x - 1] - row[x - 1]);
        if (context == 0) {
          x = run(row, above, x);
        } else {
          row[x] =
              regular(
                  Math.abs(context), Integer.signum(context), row[x - 1], above[x], above[x - 1]);
          x++;
        }
      }
      System.arraycopy(row, 1, values, offset + y * width, width);
      above = row;
    }
  }

  private int quantised(int gradient) {
    int size = Math.abs(gradient);
    return Integer.signum(gradient)
        * (size <= near
            ? 0
            : size < thresholds[0] ? 1 : size < thresholds[1] ? 2 : size < thresholds[2] ? 3 : 4);
  }

  private int regular(int q, int sign, int a, int b, int c) {
    int median = Math.max(Math.min(a, b), Math.min(Math.max(a, b), a + b - c));
    int predicted = Math.max(0, Math.min(highest, median + sign * corrections[q]));
    int k = order(counts[q], sizes[q]);
    int mapped = golomb(k, limit);
    int error = (mapped >> 1) ^ -(mapped & 1);
    error = near == 0 && k == 0 && 2 * biases[q] <= -counts[q] ? ~error : error;
    biases[q] += error * (2 * near + 1);
    count(q, Math.abs(error));
    if (biases[q] <= -counts[q]) {
      biases[q] = Math.max(biases[q] + counts[q], 1 - counts[q]);
      corrections[q] = Math.max(Byte.MIN_VALUE, corrections[q] - 1);
    } else if (biases[q] > 0) {
      biases[q] = Math.min(biases[q] - counts[q], 0);
      corrections[q] = Math.min(Byte.MAX_VALUE, corrections[q] + 1);
    }
    return restored(predicted, sign * error);
  }

  /** Returns where the row goes on. */
  private int run(int[] row, int[] above, int from) {
    int end = row.length - 1;
    int x = from;
    while (x < end && bit() == 1) {
      x += 1 << RUN_BITS[runIndex];
      runIndex += x <= end && runIndex < RUN_BITS.length - 1 ? 1 : 0;
    }
    if (x >= end) {
      Arrays.fill(row, from, end, row[from - 1]);
      return end;
    }
    x += bits(RUN_BITS[runIndex]);
    if (x >= end) {
      throw stream.damaged("has a run beyond the end of a row");
    }
    Arrays.fill(row, from, x, row[from - 1]);
    row[x] = endOfRun(row[x - 1], above[x]);
    runIndex = Math.max(0, runIndex - 1);
    return x + 1;
  }

  private int endOfRun(int a, int b) {
    int alike = Math.abs(a - b) <= near ? 1 : 0;
    int q = CONTEXTS + alike;
    int k = order(counts[q], sizes[q] + alike * (counts[q] >> 1));
    int mapped = golomb(k, limit - RUN_BITS[runIndex] - 1);
    boolean odd = (mapped + alike) % 2 == 1;
    int size = (mapped + alike + 1) / 2;
    int error = odd == (k != 0 || 2 * biases[q] >= counts[q]) ? -size : size;
    biases[q] += error < 0 ? 1 : 0;
    count(q, (mapped + 1 - alike) >> 1);
    return alike == 1 ? restored(a, error) : restored(b, a > b ? -error : error);
  }

  private void count(int q, int size) {
    sizes[q] += size;
    if (counts[q] == reset) {
      sizes[q] >>= 1;
      biases[q] >>= 1;
      counts[q] >>= 1;
    }
    counts[q]++;
  }

  private int restored(int predicted, int error) {
    int step = 2 * near + 1;
    int value = predicted + error * step;
    value += value < -near ? range * step : value > highest + near ? -range * step : 0;
    return Math.max(0, Math.min(highest, value));
  }

  private static int order(long count, int size) {
    int k = 0;
    while (count << k < size && k < Integer.SIZE) {
      k++;
    }
    return k;
  }

  private int golomb(int k, int longest) {
    int zeros = 0;
    while (bit() == 0) {
      zeros++;
    }
    return zeros < longest - bitsFor(range) - 1 ? zeros << k | bits(k) : bits(bitsFor(range)) + 1;
  }

  private int bits(int count) {
    int value = 0;
    for (int n = 0; n < count; n++) {
      value = value << 1 | bit();
    }
    return value;
  }

  /** After a byte of ones, the next has only seven bits, unless it is a marker. */
  private int bit() {
    if (bitsLeft == 0) {
      bitsLeft = current == 0xff ? 7 : 8;
      current = stream.nextByte();
      if (current >> bitsLeft != 0) {
        throw stream.damaged("ends early");
      }
    }
    return current >> --bitsLeft & 1;
  }
}
