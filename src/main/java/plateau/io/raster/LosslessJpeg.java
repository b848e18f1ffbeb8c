package plateau.io.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import plateau.io.FormatException;
import plateau.io.raw.Block;

/**
 * Decodes lossless JPEG (ITU-T T.81, annex H): each sample is a prediction from its neighbours plus
 * a difference in a Huffman code. The decoder of TwelveMonkeys 3.12 is not used, as it can lose the
 * last pixels and reads a cut scan as zeros.
 */
final class LosslessJpeg {
  static final int FRAME = 0xffc3;

  private static final int TABLES = 0xffc4;
  private static final int LONGEST_CODE = 16;

  private final JpegStream stream;
  private final int width;
  private final int height;
  private final int samples;
  private final int pixels;
  private final int[] values;

  /** Each Huffman table has the number of codes of each length, and then their symbols. */
  private final int[][] tables = new int[4][];

  private final List<Integer> components = new ArrayList<>();
  private int precision;
  private int interval;
  private int current;
  private int bitsLeft;

  LosslessJpeg(byte[] jpeg, int width, int height, int samples) {
    this.stream = new JpegStream(jpeg, "its JPEG data");
    this.width = width;
    this.height = height;
    this.samples = samples;
    this.pixels = width * height;
    this.values = new int[pixels * samples];
  }

  /** The samples, a plane after the other. */
  int[] decode() {
    for (int done = 0; done < samples; ) {
      int marker = stream.nextSegment();
      Block body = stream.body();
      if (marker == FRAME) {
        readFrame(body);
      } else if (marker == TABLES) {
        readTables(body);
      } else if (marker == JpegStream.RESTART_INTERVAL) {
        interval = body.unsignedShort(0);
      } else if (marker == JpegStream.SCAN) {
        scan(body);
        done += body.unsignedByte(0);
      }
    }
    return values;
  }

  private void readFrame(Block body) {
    precision = stream.precisionOfFrame(width, height, samples);
    components.clear();
    for (int n = 0; n < samples; n++) {
      components.add(body.unsignedByte(6 + 3L * n));
      if (samples > 1 && body.unsignedByte(7 + 3L * n) != 0x11) {
        throw FormatException.unsupported("lossless JPEG whose colours have fewer pixels");
      }
    }
  }

  private void readTables(Block body) {
    for (int at = 0; at < body.size(); ) {
      Block counts = body.part(at + 1L, LONGEST_CODE);
      int length = LONGEST_CODE + IntStream.range(0, LONGEST_CODE).map(counts::unsignedByte).sum();
      tables[body.unsignedByte(at) & 3] =
          IntStream.range(at + 1, at + 1 + length).map(body::unsignedByte).toArray();
      at += 1 + length;
    }
  }

  private void scan(Block body) {
    int count = body.unsignedByte(0);
    int predictor = body.unsignedByte(1 + 2L * count);
    int shift = body.unsignedByte(3 + 2L * count) & 0xf;
    int[] planes = new int[count];
    int[][] codes = new int[count][];
    for (int c = 0; c < count; c++) {
      planes[c] = pixels * components.indexOf(body.unsignedByte(1 + 2L * c));
      codes[c] = tables[body.unsignedByte(2 + 2L * c) >> 4 & 3];
      if (planes[c] < 0 || codes[c] == null) {
        throw stream.damaged("has a scan with an unknown component or table");
      }
    }
    bitsLeft = 0;
    for (int n = 0, start = 0; n < pixels; n++) {
      if (interval > 0 && n - start == interval) {
        restart();
        start = n;
      }
      for (int c = 0; c < count; c++) {
        int at = planes[c] + n;
        int kind = n - start < width ? 1 : n % width == 0 ? 2 : predictor;
        int predicted = n == start ? 1 << (precision - shift - 1) : predict(kind, at, shift);
        values[at] = ((predicted + difference(codes[c])) & 0xffff) << shift;
      }
    }
  }

  private int predict(int kind, int at, int shift) {
    if (kind == 1 || kind == 2) {
      return values[at - (kind == 1 ? 1 : width)] >> shift;
    }
    int left = values[at - 1] >> shift;
    int above = values[at - width] >> shift;
    int corner = values[at - width - 1] >> shift;
    switch (kind) {
      case 3:
        return corner;
      case 4:
        return left + above - corner;
      case 5:
        return left + ((above - corner) >> 1);
      case 6:
        return above + ((left - corner) >> 1);
      case 7:
        return (left + above) >> 1;
      default:
        throw stream.damaged("has the predictor " + kind);
    }
  }

  private void restart() {
    bitsLeft = 0;
    if (stream.nextByte() != 0xff || (stream.nextByte() & 0xf8) != 0xd0) {
      throw stream.damaged("lacks a restart mark");
    }
  }

  /** The codes of each length count on from twice the last of the length before. */
  private int difference(int[] table) {
    int symbol = LONGEST_CODE;
    int code = 0;
    for (int length = 0; length < LONGEST_CODE; length++) {
      int count = table[length];
      code = code << 1 | bit();
      if (code < count) {
        return signed(table[symbol + code]);
      }
      code -= count;
      symbol += count;
    }
    throw stream.damaged("has a code that is in no table");
  }

  private int signed(int size) {
    if (size == 0 || size >= LONGEST_CODE) {
      return size == 0 ? 0 : 1 << 15;
    }
    int bits = 0;
    for (int n = 0; n < size; n++) {
      bits = bits << 1 | bit();
    }
    return bits >> (size - 1) == 0 ? bits - (1 << size) + 1 : bits;
  }

  /** A byte of ones is followed by a zero, unless it begins a marker. */
  private int bit() {
    if (bitsLeft == 0) {
      current = stream.nextByte();
      bitsLeft = Byte.SIZE;
      if (current == 0xff && stream.nextByte() != 0) {
        throw stream.damaged("ends early");
      }
    }
    return current >> --bitsLeft & 1;
  }
}
