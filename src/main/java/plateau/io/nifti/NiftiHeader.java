package plateau.io.nifti;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import plateau.io.SampleType;

/** The fields of a NIfTI-1 or NIfTI-2 header, which differ in place and width only. */
final class NiftiHeader {
  static final int SIZE_1 = 348;
  static final int SIZE_2 = 540;

  /** A field's offset and type in version 1 and in version 2. */
  enum Field {
    DIM(40, SampleType.INT16, 16, SampleType.INT64),
    DATATYPE(70, SampleType.INT16, 12, SampleType.INT16),
    BITPIX(72, SampleType.INT16, 14, SampleType.INT16),
    INTENT(68, SampleType.INT16, 504, SampleType.INT32),
    PIXDIM(76, SampleType.FLOAT32, 104, SampleType.FLOAT64),
    VOX_OFFSET(108, SampleType.FLOAT32, 168, SampleType.INT64),
    SLOPE(112, SampleType.FLOAT32, 176, SampleType.FLOAT64),
    INTERCEPT(116, SampleType.FLOAT32, 184, SampleType.FLOAT64),
    UNITS(123, SampleType.UINT8, 500, SampleType.INT32),
    DISPLAY_RANGE(124, SampleType.FLOAT32, 192, SampleType.FLOAT64),
    QFORM_CODE(252, SampleType.INT16, 344, SampleType.INT32),
    QUATERNION(256, SampleType.FLOAT32, 352, SampleType.FLOAT64),
    SFORM_CODE(254, SampleType.INT16, 348, SampleType.INT32),
    SROW(280, SampleType.FLOAT32, 400, SampleType.FLOAT64);

    private final int firstOffset;
    private final SampleType firstType;
    private final int secondOffset;
    private final SampleType secondType;

    Field(int firstOffset, SampleType firstType, int secondOffset, SampleType secondType) {
      this.firstOffset = firstOffset;
      this.firstType = firstType;
      this.secondOffset = secondOffset;
      this.secondType = secondType;
    }
  }

  /** Units of space, by their code in the low three bits. */
  static final List<String> UNITS =
      Collections.unmodifiableList(Arrays.asList(null, "m", "mm", "µm"));

  /** Units of time, by their code in the next three. */
  static final List<String> TIME_UNITS =
      Collections.unmodifiableList(Arrays.asList("sec", "sec", "ms", "µs"));

  final ByteBuffer bytes;

  private final boolean first;

  /** Wraps a header, whose first number tells its version and byte order. */
  NiftiHeader(byte[] header) {
    this.bytes = ByteBuffer.wrap(header);
    if (!isSize(bytes.getInt(0))) {
      bytes.order(ByteOrder.LITTLE_ENDIAN);
    }
    this.first = bytes.getInt(0) == SIZE_1;
  }

  static boolean isSize(int number) {
    return number == SIZE_1 || number == SIZE_2;
  }

  /** An empty header of a single-file image. */
  static NiftiHeader blank(boolean secondVersion) {
    int size = secondVersion ? SIZE_2 : SIZE_1;
    ByteBuffer buffer = ByteBuffer.allocate(size + 4).order(ByteOrder.LITTLE_ENDIAN).putInt(size);
    byte[] magic = (secondVersion ? "n+2\0\r\n\032\n" : "n+1").getBytes(US_ASCII);
    System.arraycopy(magic, 0, buffer.array(), secondVersion ? 4 : 344, magic.length);
    return new NiftiHeader(buffer.array());
  }

  int size() {
    return first ? SIZE_1 : SIZE_2;
  }

  /** False for the header of a .hdr/.img pair, or of an Analyze file. */
  boolean isSingleFile() {
    return new String(bytes.array(), first ? 344 : 4, 2, US_ASCII).equals("n+");
  }

  /** The header of Analyze 7.5 has the same sizes, but no units or orientation. */
  boolean isAnalyze() {
    return first && !new String(bytes.array(), 344, 4, US_ASCII).matches("n[i+]1\0");
  }

  /** The header of a pair as that of a single file, with no extensions. */
  ByteBuffer asSingleFile() {
    byte[] single = Arrays.copyOf(Arrays.copyOf(bytes.array(), size()), size() + 4);
    single[first ? 345 : 5] = '+';
    return ByteBuffer.wrap(single);
  }

  double get(Field field, int index) {
    int at = offset(field, index);
    switch (first ? field.firstType : field.secondType) {
      case UINT8:
        return bytes.get(at) & 0xff;
      case INT16:
        return bytes.getShort(at);
      case INT32:
        return bytes.getInt(at);
      case INT64:
        return (double) bytes.getLong(at);
      case FLOAT32:
        return bytes.getFloat(at);
      default:
        return bytes.getDouble(at);
    }
  }

  /** Sets a field's values from its first on. */
  void set(Field field, double... values) {
    ((Buffer) bytes).position(offset(field, 0));
    for (double value : values) {
      (first ? field.firstType : field.secondType).put(bytes, value);
    }
  }

  private int offset(Field field, int index) {
    return first
        ? field.firstOffset + index * field.firstType.bytes
        : field.secondOffset + index * field.secondType.bytes;
  }
}
