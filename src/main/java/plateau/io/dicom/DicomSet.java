package plateau.io.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The attributes of a DICOM data set, or of an item in a sequence, that an image needs. */
final class DicomSet {
  final Map<Integer, ByteBuffer> values = new HashMap<>();
  final Map<Integer, List<DicomSet>> sequences = new HashMap<>();

  /** Empty if the attribute is absent. */
  String text(int tag) {
    return values.containsKey(tag) ? new String(values.get(tag).array(), ISO_8859_1).trim() : "";
  }

  /** The numbers of a decimal or integer string. */
  double[] numbers(int tag) {
    return text(tag).isEmpty()
        ? new double[0]
        : Arrays.stream(text(tag).split("\\\\", -1)).mapToDouble(Double::parseDouble).toArray();
  }

  double number(int tag, double fallback) {
    return numbers(tag).length == 0 ? fallback : numbers(tag)[0];
  }

  int unsignedShort(int tag, int fallback) {
    return values.containsKey(tag) && values.get(tag).capacity() > 0
        ? values.get(tag).getChar(0)
        : fallback;
  }

  List<DicomSet> items(int tag) {
    return sequences.getOrDefault(tag, Collections.emptyList());
  }
}
