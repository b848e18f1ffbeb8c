package plateau.io.raster;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import plateau.io.FormatException;

/**
 * Decodes lossless JPEG (ITU-T T.81, annex H): each sample is a prediction from its neighbours plus
 * a difference in a Huffman code. The decoder of TwelveMonkeys 3.12 is not used, as it can lose the
 * last pixels and reads a cut scan as zeros.
 */
final class LosslessJpeg {
  private static final int FRAME = 0xffc3;
  private static final int TABLES = 0xffc4;
  private static final int SCAN = 0xffda;
  private static final int INTERVAL = 0xffdd;
  private static final int LONGEST_CODE = 16;

  private final ByteBuffer data;
  private final int width;
  private final int pixels;
  private final int[] values;

  /**
   * Where each Huffman table begins: the number of codes of each length, and then their symbols.
   */
  private final int[] tables = new int[4];

  private final List<Byte> components = new ArrayList<>();
  private int precision;
  private int interval;
  private int current;
  private int bitsLeft;

  LosslessJpeg(byte[] stream, int width, int height, int samples) {
    this.data = ByteBuffer.wrap(stream);
    this.width = width;
    this.pixels = width * height;
    this.values = new int[pixels * samples];
  }

  /** The samples, a plane after the other. */
  int[] decode() {
    for (int at = 2, done = 0; done < values.length / pixels; ) {
      int marker = data.getChar(at);
      int body = at + 4;
      at +=
          marker == 0xffff || marker >> 8 != 0xff || marker == 0xff00
              ? 1
              : 2 + data.getChar(at + 2);
      if (marker == FRAME) {
        readFrame(body);
      } else if (marker == TABLES) {
        readTables(body, at);
      } else if (marker == INTERVAL) {
        interval = data.getChar(body);
      } else if (marker == SCAN) {
        ((Buffer) data).position(at);
        scan(body);
        done += Math.max(1, data.get(body));
        at = data.position();
      }
    }
    return values;
  }

  private void readFrame(int body) {
    precision = data.get(body);
    for (int n = 0; n < data.get(body + 5); n++) {
      components.add(data.get(body + 6 + 3 * n));
      if (data.get(body + 5) > 1 && data.get(body + 7 + 3 * n) != 0x11) {
        throw FormatException.unsupported("lossless JPEG whose colours have fewer pixels");
      }
    }
  }

  private void readTables(int from, int to) {
    for (int at = from; at < to; ) {
      int counts = at + 1;
      tables[data.get(at) & 3] = counts;
      at =
          counts
              + LONGEST_CODE
              + IntStream.range(0, LONGEST_CODE).map(n -> data.get(counts + n) & 0xff).sum();
    }
  }

  private void scan(int body) {
    int count = data.get(body);
    int predictor = data.get(body + 1 + 2 * count);
    int shift = data.get(body + 3 + 2 * count) & 0xf;
    int[] planes =
        IntStream.range(0, count)
            .map(c -> pixels * components.indexOf(data.get(body + 1 + 2 * c)))
            .toArray();
    int[] codes =
        IntStream.range(0, count).map(c -> tables[data.get(body + 2 + 2 * c) >> 4 & 3]).toArray();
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
        throw FormatException.damaged("its JPEG data has the predictor " + kind);
    }
  }

  private void restart() {
    bitsLeft = 0;
    if ((data.getChar() & 0xfff8) != 0xffd0) {
      throw FormatException.damaged("its JPEG data lacks a restart mark");
    }
  }

  /** The codes of each length count on from twice the last of the length before. */
  private int difference(int table) {
    int symbol = table + LONGEST_CODE;
    int code = 0;
    for (int length = 0; length < LONGEST_CODE && table > 0; length++) {
      int count = data.get(table + length) & 0xff;
      code = code << 1 | bit();
      if (code < count) {
        return signed(data.get(symbol + code));
      }
      code -= count;
      symbol += count;
    }
    throw FormatException.damaged("its JPEG data has a code that is in no table");
  }

  private int signed(int size) {
    if (size <= 0 || size >= LONGEST_CODE) {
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
      current = data.get();
      bitsLeft = Byte.SIZE;
      if (current == -1 && data.get() != 0) {
        throw FormatException.damaged("its JPEG data ends early");
      }
    }
    return current >> --bitsLeft & 1;
  }
}
