package plateau.io.tiff;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import plateau.io.SampleType;

/** The entries of a big-endian directory that is to be written, by ascending tag. */
final class Entries {
  static final int BYTE = 1;
  static final int ASCII = 2;
  static final int SHORT = 3;
  static final int LONG = 4;
  static final int LONG8 = 16;

  private final Map<Integer, Integer> types = new TreeMap<>();
  private final Map<Integer, byte[]> values = new HashMap<>();

  void put(int tag, int type, byte[] bytes) {
    types.put(tag, type);
    values.put(tag, bytes);
  }

  void numbers(int tag, int type, long... numbers) {
    SampleType each =
        type == SHORT ? SampleType.UINT16 : type == LONG8 ? SampleType.UINT64 : SampleType.UINT32;
    ByteBuffer buffer = ByteBuffer.allocate(numbers.length * each.bytes);
    Arrays.stream(numbers).forEach(number -> each.put(buffer, (double) number));
    put(tag, type, buffer.array());
  }

  /** The directory, followed by the values that do not fit in it, each at an even position. */
  byte[] encode(long position, long next, boolean big) {
    SampleType word = big ? SampleType.UINT64 : SampleType.UINT32;
    SampleType count = big ? SampleType.UINT64 : SampleType.UINT16;
    int tableBytes = count.bytes + (4 + 2 * word.bytes) * types.size() + word.bytes;
    int outside =
        values.values().stream()
            .mapToInt(v -> v.length > word.bytes ? v.length + v.length % 2 : 0)
            .sum();
    ByteBuffer buffer = ByteBuffer.allocate(tableBytes + outside);
    count.put(buffer, types.size());
    int free = tableBytes;
    for (Map.Entry<Integer, Integer> entry : types.entrySet()) {
      byte[] bytes = values.get(entry.getKey());
      int length = bytes.length / TiffDirectory.VALUE_BYTES[entry.getValue()];
      buffer.putShort(entry.getKey().shortValue()).putShort(entry.getValue().shortValue());
      word.put(buffer, length);
      if (bytes.length <= word.bytes) {
        buffer.put(Arrays.copyOf(bytes, word.bytes));
      } else {
        word.put(buffer, (double) (position + free));
        System.arraycopy(bytes, 0, buffer.array(), free, bytes.length);
        free += bytes.length + bytes.length % 2;
      }
    }
    word.put(buffer, (double) next);
    return buffer.array();
  }
}
