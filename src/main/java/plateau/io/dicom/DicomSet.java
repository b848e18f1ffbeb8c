package plateau.io.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import plateau.io.raw.Block;
import plateau.io.raw.Bytes;
import plateau.io.raw.TextField;
import plateau.option.Numbers;

/** The attributes of a file, or of one of its frames. What a frame lacks comes from the file. */
final class DicomSet {
  final Map<Tag, ByteBuffer> values = new HashMap<>();
  final Map<Tag, List<DicomSet>> sequences = new HashMap<>();

  /** Null for a file. */
  DicomSet parent;

  /** Empty if the attribute is absent. */
  ByteBuffer bytes(Tag tag) {
    ByteBuffer own = values.get(tag);
    return own != null ? own : parent != null ? parent.bytes(tag) : ByteBuffer.allocate(0);
  }

  Block block(Tag tag) {
    return new Block(bytes(tag), tag.label);
  }

  boolean has(Tag tag) {
    return bytes(tag).capacity() > 0;
  }

  String text(Tag tag) {
    return new String(Bytes.arrayOf(bytes(tag)), ISO_8859_1).trim();
  }

  /** The values of a code string. */
  List<String> words(Tag tag) {
    return Arrays.asList(text(tag).toUpperCase(Locale.ROOT).split(" *\\\\ *", -1));
  }

  /** The numbers of a decimal or integer string. */
  double[] numbers(Tag tag) {
    return text(tag).isEmpty()
        ? new double[0]
        : words(tag).stream().mapToDouble(word -> TextField.number(word, tag.label)).toArray();
  }

  double number(Tag tag, double fallback) {
    return numbers(tag).length == 0 ? fallback : numbers(tag)[0];
  }

  /** For what only helps to sort, and may be garbled without harm: 0 if it is no number. */
  double hint(Tag tag) {
    double value = Numbers.parse(words(tag).get(0));
    return Double.isNaN(value) ? 0 : value;
  }

  /** A whole number in two or four bytes. */
  int binary(Tag tag, int fallback) {
    Block value = block(tag);
    return value.size() == 0
        ? fallback
        : value.size() == Integer.BYTES ? value.signedInt(0) : value.unsignedShort(0);
  }

  List<DicomSet> items(Tag tag) {
    return sequences.getOrDefault(tag, Collections.emptyList());
  }
}
