package plateau.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Writes little-endian TIFF of 16-bit pages, from the specification. */
final class TiffBuilder {
  private final ByteBuffer out =
      ByteBuffer.allocate(1 << 19).order(ByteOrder.LITTLE_ENDIAN).putInt(0x002a4949).putInt(0);
  private final List<int[]> entries = new ArrayList<>();
  private int link = 4;

  /** Returns where they are. */
  int place(byte[] bytes) {
    int at = out.position();
    out.put(bytes).position(at + bytes.length + bytes.length % 2);
    return at;
  }

  static byte[] longs(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  /** For the next page. */
  TiffBuilder tag(int tag, int type, int count, byte[] bytes) {
    entries.add(
        new int[] {
          tag,
          type,
          count,
          bytes.length > 4
              ? place(bytes)
              : ByteBuffer.wrap(Arrays.copyOf(bytes, 4)).order(out.order()).getInt()
        });
    return this;
  }

  TiffBuilder number(int tag, int... values) {
    return tag(tag, 4, values.length, longs(values));
  }

  TiffBuilder text(int tag, String text) {
    byte[] bytes = (text + "\0").getBytes(UTF_8);
    return tag(tag, 2, bytes.length, bytes);
  }

  TiffBuilder perCentimetre(int pixels) {
    return resolution(pixels, 3);
  }

  /** {@code unit} is 1 for none, 2 for inches and 3 for centimetres. */
  TiffBuilder resolution(double pixels, int unit) {
    byte[] fraction = longs((int) Math.round(100 * pixels), 100);
    return tag(282, 5, 1, fraction).tag(283, 5, 1, fraction).number(296, unit);
  }

  /** A page of 4 by 3 for each, whose pixels count up from it. */
  TiffBuilder pages(int... firsts) {
    IntStream.of(firsts).forEach(first -> page(4, 3, 1, Seen.counting(first)));
    return this;
  }

  /** Each sample is a strip. Any further values follow the last. */
  TiffBuilder page(int width, int height, int samples, int... values) {
    int at = place(DicomBuilder.words(values));
    int each = 2 * width * height;
    Map<Integer, int[]> usual =
        Map.of(
            256,
            new int[] {width},
            257,
            new int[] {height},
            258,
            new int[] {16},
            277,
            new int[] {samples},
            284,
            new int[] {2},
            273,
            IntStream.range(0, samples).map(n -> at + n * each).toArray(),
            279,
            IntStream.range(0, samples).map(n -> each).toArray());
    new TreeMap<>(usual)
        .forEach(
            (tag, numbers) -> {
              if (entries.stream().noneMatch(entry -> entry[0] == tag)) {
                number(tag, numbers);
              }
            });
    entries.sort(Comparator.comparingInt(entry -> entry[0]));
    out.putInt(link, out.position()).putShort((short) entries.size());
    entries.forEach(
        entry ->
            out.putShort((short) entry[0])
                .putShort((short) entry[1])
                .putInt(entry[2])
                .putInt(entry[3]));
    link = out.position();
    out.putInt(0);
    entries.clear();
    return this;
  }

  Path write(Path file) throws IOException {
    return Files.write(file, Arrays.copyOf(out.array(), out.position()));
  }
}
