package plateau.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Writes DICOM in explicit little-endian, from PS3.5. */
final class DicomBuilder {
  static final int WIDTH = 4;
  static final int HEIGHT = 3;

  private final Map<Integer, byte[]> elements = new TreeMap<>(Integer::compareUnsigned);

  /**
   * A sagittal slice of a series, so many millimetres along its normal, which points to the
   * patient's right.
   */
  static DicomBuilder slice(double depth) {
    return new DicomBuilder()
        .text(0x00080008, "CS", "ORIGINAL\\PRIMARY\\M")
        .text(0x00100010, "PN", "Secret^Name")
        .text(0x00180080, "DS", "1500")
        .text(0x00180088, "DS", "2")
        .text(0x0020000e, "UI", "1.2.3")
        .text(0x00200032, "DS", -depth + "\\10\\20")
        .text(0x00200037, "DS", "0\\1\\0\\0\\0\\-1")
        .text(0x00280004, "CS", "MONOCHROME2")
        .text(0x00280030, "DS", "0.5\\0.25")
        .word(0x00280100, 16)
        .size(WIDTH, HEIGHT);
  }

  private static ByteBuffer buffer(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  DicomBuilder size(int width, int height) {
    return word(0x00280010, height).word(0x00280011, width);
  }

  DicomBuilder put(int tag, String form, byte[] value) {
    boolean wide = form.matches("SQ|O.");
    ByteBuffer out = buffer((wide ? 12 : 8) + value.length + value.length % 2);
    out.putShort((short) (tag >> 16)).putShort((short) tag).put(form.getBytes(US_ASCII));
    (wide
            ? out.putShort((short) 0).putInt(value.length + value.length % 2)
            : out.putShort((short) (value.length + value.length % 2)))
        .put(value);
    elements.put(tag, out.array());
    return this;
  }

  DicomBuilder without(int tag) {
    elements.remove(tag);
    return this;
  }

  DicomBuilder text(int tag, String form, Object value) {
    return put(tag, form, value.toString().getBytes(US_ASCII));
  }

  DicomBuilder word(int tag, int... values) {
    return put(tag, "US", words(values));
  }

  static byte[] words(int... values) {
    ByteBuffer out = buffer(2 * values.length);
    IntStream.of(values).forEach(value -> out.putShort((short) value));
    return out.array();
  }

  private static byte[] item(byte[] content) {
    int length = content.length + content.length % 2;
    return buffer(8 + length).putInt(0xe000fffe).putInt(length).put(content).array();
  }

  static byte[] joined(Stream<byte[]> parts) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    parts.forEach(out::writeBytes);
    return out.toByteArray();
  }

  DicomBuilder sequence(int tag, DicomBuilder... items) {
    return put(
        tag,
        "SQ",
        joined(Stream.of(items).map(each -> item(joined(each.elements.values().stream())))));
  }

  DicomBuilder pixels(int... values) {
    return put(0x7fe00010, "OW", words(values));
  }

  /** Planes whose pixels count up from these. */
  DicomBuilder planes(int... firsts) {
    return pixels(
        IntStream.of(firsts)
            .flatMap(first -> IntStream.range(first, first + WIDTH * HEIGHT))
            .toArray());
  }

  DicomBuilder fragments(byte[]... parts) {
    byte[] head =
        buffer(12)
            .putInt(0x00107fe0)
            .put("OB".getBytes(US_ASCII))
            .putShort((short) 0)
            .putInt(-1)
            .array();
    elements.put(
        0x7fe00010,
        joined(
            Stream.of(
                head,
                item(new byte[0]),
                joined(Stream.of(parts).map(DicomBuilder::item)),
                buffer(8).putInt(0xe0ddfffe).array())));
    return this;
  }

  Path write(Path file) throws IOException {
    return write(file, ".1");
  }

  /** {@code syntax} is what follows the implicit one's identifier. */
  Path write(Path file, String syntax) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(new byte[128]);
    out.write("DICM".getBytes(US_ASCII));
    out.write(
        new DicomBuilder()
            .text(0x00020010, "UI", TestFiles.IMPLICIT + syntax)
            .elements
            .get(0x00020010));
    try (OutputStream body =
        syntax.equals(".1.99") ? new DeflaterOutputStream(out, new Deflater(6, true)) : out) {
      body.write(joined(elements.values().stream()));
    }
    return Files.write(file, out.toByteArray());
  }
}
