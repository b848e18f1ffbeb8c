package plateau.io.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import plateau.io.FormatException;
import plateau.io.raw.Bytes;

/** One image file directory of a TIFF or BigTIFF. Values are read when they are asked for. */
public final class TiffDirectory {
  static final int SUBFILE_TYPE = 254;
  static final int WIDTH = 256;
  static final int HEIGHT = 257;
  static final int BITS = 258;
  static final int COMPRESSION = 259;
  static final int PHOTOMETRIC = 262;
  static final int FILL_ORDER = 266;
  static final int DESCRIPTION = 270;
  static final int STRIP_OFFSETS = 273;
  static final int SAMPLES = 277;
  static final int ROWS_PER_STRIP = 278;
  static final int STRIP_BYTES = 279;
  static final int X_RESOLUTION = 282;
  static final int Y_RESOLUTION = 283;
  static final int PLANAR = 284;
  static final int RESOLUTION_UNIT = 296;
  static final int SOFTWARE = 305;
  static final int PREDICTOR = 317;
  static final int COLOUR_MAP = 320;
  static final int TILE_WIDTH = 322;
  static final int TILE_HEIGHT = 323;
  static final int TILE_OFFSETS = 324;
  static final int TILE_BYTES = 325;
  static final int EXTRA_SAMPLES = 338;
  static final int SAMPLE_FORMAT = 339;
  static final int IMAGEJ_COUNTS = 50838;
  static final int IMAGEJ_DATA = 50839;

  /** Micro-Manager writes two descriptions, which TIFF does not allow. */
  static final int SECOND_DESCRIPTION = -DESCRIPTION;

  static final int LSM = 34412;

  /** The size of a value, by its type's code; 0 for codes that are not defined. */
  static final int[] VALUE_BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  static final int RATIONAL = 5;

  private static final int CLASSIC = 42;
  private static final int BIG = 43;

  private final Bytes file;

  /** By tag: the type, the count, and where the values are. */
  private final Map<Integer, long[]> entries = new HashMap<>();

  private final long next;

  private TiffDirectory(Bytes file, long position, int word) {
    this.file = file;
    int countBytes = word == Long.BYTES ? word : Short.BYTES;
    int entryBytes = 4 + 2 * word;
    long count = unsigned(file.read(position, countBytes), 0, countBytes);
    if (count < 1 || count > 0xffff) {
      throw FormatException.damaged("a directory has " + count + " entries");
    }
    ByteBuffer table = file.read(position + countBytes, count * entryBytes + word);
    for (int at = 0; at < count * entryBytes; at += entryBytes) {
      int type = table.getChar(at + 2);
      long values = unsigned(table, at + 4, word);
      if (type < VALUE_BYTES.length && VALUE_BYTES[type] > 0 && values > 0) {
        boolean inline = values <= word / VALUE_BYTES[type];
        long where =
            inline ? position + countBytes + at + 4 + word : unsigned(table, at + 4 + word, word);
        int tag = table.getChar(at);
        // Zeiss puts the bits of two channels behind an offset, though they would fit.
        if (tag == BITS
            && values == 2
            && word == Integer.BYTES
            && table.getChar(at + 8) > Long.SIZE) {
          where = unsigned(table, at + 4 + word, word);
        }
        entries.put(
            tag == DESCRIPTION && has(tag) ? SECOND_DESCRIPTION : tag,
            new long[] {type, values, where});
      }
    }
    this.next = unsigned(table, (int) count * entryBytes, word);
  }

  public static boolean recognises(ByteBuffer start) {
    int magic = start.getInt(0);
    return Arrays.asList(0x49492a00, 0x49492b00, 0x4d4d0000 + CLASSIC, 0x4d4d0000 + BIG)
        .contains(magic);
  }

  /** The chain of directories, up to so many. This also sets the file's byte order. */
  static List<TiffDirectory> chain(Bytes file, int most) {
    file.setOrder(file.read(0, 1).get(0) == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    int word = file.read(2, 2).getShort(0) == BIG ? Long.BYTES : Integer.BYTES;
    List<TiffDirectory> directories = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    long position = unsigned(file.read(word, word), 0, word);
    long entries = 0;
    do {
      TiffDirectory directory = new TiffDirectory(file, position, word);
      entries += directory.entries.size();
      if (!seen.add(position) || entries > file.size / 12) {
        throw FormatException.damaged("its pages form a loop");
      }
      directories.add(directory);
      position = directory.next;
    } while (position != 0 && directories.size() < most);
    return directories;
  }

  private static long unsigned(ByteBuffer buffer, int at, int bytes) {
    switch (bytes) {
      case 1:
        return buffer.get(at) & 0xff;
      case 2:
        return buffer.getChar(at);
      case 4:
        return buffer.getInt(at) & 0xffffffffL;
      default:
        return buffer.getLong(at);
    }
  }

  boolean has(int tag) {
    return entries.containsKey(tag);
  }

  /** At most the file's size, so that it can be multiplied by that of a value. */
  long count(int tag) {
    long count = entries.get(tag)[1];
    if (count > file.size) {
      throw FormatException.damaged("its tag " + tag + " claims " + count + " values");
    }
    return count;
  }

  /** Where the values are in the file. */
  long position(int tag) {
    return entries.get(tag)[2];
  }

  /** The values' bytes; empty if the tag is absent. */
  ByteBuffer bytes(int tag) {
    long[] entry = entries.get(tag);
    return entry == null
        ? ByteBuffer.allocate(0)
        : file.read(entry[2], count(tag) * VALUE_BYTES[(int) entry[0]]);
  }

  long[] numbers(int tag) {
    ByteBuffer buffer = bytes(tag);
    int size = has(tag) ? VALUE_BYTES[(int) entries.get(tag)[0]] : 1;
    return IntStream.range(0, buffer.capacity() / size)
        .mapToLong(n -> unsigned(buffer, n * size, size))
        .toArray();
  }

  /** The value of a tag that must be the same for all samples. */
  int number(int tag, int fallback) {
    long[] values = numbers(tag);
    if (Arrays.stream(values).distinct().count() > 1) {
      throw FormatException.unsupported("a TIFF whose samples differ in tag " + tag);
    }
    return values.length == 0
        ? fallback
        : (int) Math.min(Integer.MAX_VALUE, values[0] & Long.MAX_VALUE);
  }

  /** NaN if the tag is absent or no fraction. */
  double fraction(int tag) {
    if (!has(tag) || entries.get(tag)[0] != RATIONAL) {
      return Double.NaN;
    }
    ByteBuffer buffer = bytes(tag);
    return (double) unsigned(buffer, 0, 4) / unsigned(buffer, 4, 4);
  }

  String text(int tag) {
    return new String(bytes(tag).array(), UTF_8).replace("\0", "");
  }
}
