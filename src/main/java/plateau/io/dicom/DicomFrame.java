package plateau.io.dicom;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.io.FormatException;
import plateau.io.SampleType;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;
import plateau.io.raw.Codecs;

/** One frame of a DICOM file: where it lies in the patient, and its rescaled pixels. */
final class DicomFrame {
  private static final int SAMPLES = 0x00280002;
  private static final int PHOTOMETRIC = 0x00280004;
  private static final int PLANAR = 0x00280006;
  private static final int FRAMES = 0x00280008;
  private static final int ROWS = 0x00280010;
  private static final int COLUMNS = 0x00280011;
  private static final int BITS_ALLOCATED = 0x00280100;
  private static final int BITS_STORED = 0x00280101;
  private static final int HIGH_BIT = 0x00280102;
  private static final int SIGNED = 0x00280103;
  private static final int INTERCEPT = 0x00281052;
  private static final int SLOPE = 0x00281053;
  private static final int MODALITY_LUT = 0x00283000;
  private static final int DOSE_SCALING = 0x3004000e;
  private static final int RLE_HEADER = 64;

  final int width;
  final int height;
  final int samples;
  final String photometric;

  private final DicomFile file;
  private final int index;
  private final int bytes;
  private final int stored;
  private final boolean signed;
  private final double slope;
  private final double intercept;

  private DicomFrame(DicomFile file, int index) {
    DicomSet set = file.set;
    this.file = file;
    this.index = index;
    this.width = set.unsignedShort(COLUMNS, 0);
    this.height = set.unsignedShort(ROWS, 0);
    this.samples = set.unsignedShort(SAMPLES, 1);
    this.photometric = set.text(PHOTOMETRIC);
    int allocated = set.unsignedShort(BITS_ALLOCATED, 0);
    this.bytes = allocated / 8;
    this.stored = set.unsignedShort(BITS_STORED, allocated);
    this.signed = set.unsignedShort(SIGNED, 0) == 1;
    this.slope = holder(SLOPE).number(SLOPE, set.number(DOSE_SCALING, 1));
    this.intercept = holder(INTERCEPT).number(INTERCEPT, 0);
    if (!Arrays.asList(8, 16, 32).contains(allocated)
        || stored < 1
        || stored > allocated
        || set.unsignedShort(HIGH_BIT, stored - 1) != stored - 1) {
      throw FormatException.unsupported(
          "DICOM pixels with " + stored + " of " + allocated + " bits, or with a shifted high bit");
    }
    if (samples == 3
        ? !photometric.equals("RGB")
        : samples != 1 || !photometric.startsWith("MONOCHROME")) {
      throw FormatException.unsupported(
          "DICOM in the colour space " + photometric.replaceAll("\\W", " "));
    }
    if (set.values.containsKey(MODALITY_LUT) || set.sequences.containsKey(MODALITY_LUT)) {
      throw FormatException.unsupported("DICOM values that need a modality look-up table");
    }
  }

  static List<DicomFrame> of(DicomFile file) {
    long count = (long) file.set.number(FRAMES, 1);
    DicomFrame first = new DicomFrame(file, 0);
    double size =
        Chunks.bytes(
            first.storedType(), new long[] {first.width, first.height, first.samples, count});
    // A run of RLE stands for at most 64 times its own length.
    boolean complete =
        file.runLength
            ? file.fragments.size() == count
                && file.fragments.stream().allMatch(part -> 64.0 * part[1] >= size / count)
            : file.fragments.get(0)[1] >= size;
    if (!complete) {
      throw FormatException.damaged(
          "it has too little data for "
              + count
              + " frame(s) of "
              + first.width
              + " x "
              + first.height);
    }
    return IntStream.range(0, (int) count)
        .mapToObj(n -> new DicomFrame(file, n))
        .collect(Collectors.toList());
  }

  /**
   * Where an attribute is set for this frame: in its own groups, the shared ones, or at the top.
   */
  DicomSet holder(int tag) {
    List<DicomSet> own = file.set.items(DicomFile.PER_FRAME_GROUPS);
    return Stream.concat(
            own.stream().skip(index).limit(1), file.set.items(DicomFile.SHARED_GROUPS).stream())
        .flatMap(
            groups ->
                DicomFile.FUNCTIONAL_GROUPS.stream().flatMap(group -> groups.items(group).stream()))
        .filter(item -> item.values.containsKey(tag))
        .findFirst()
        .orElse(file.set);
  }

  double[] numbers(int tag) {
    return holder(tag).numbers(tag);
  }

  private SampleType storedType() {
    return SampleType.of(signed ? 'i' : 'u', bytes);
  }

  /** The smallest type that holds every rescaled value. */
  SampleType type() {
    if (slope == 1 && intercept == 0) {
      return storedType();
    }
    double lowest = intercept - (signed ? Math.scalb(1.0, stored - 1) : 0);
    boolean fitsShort =
        slope == 1
            && intercept % 1 == 0
            && lowest >= Short.MIN_VALUE
            && lowest + Math.scalb(1.0, stored) - 1 <= Short.MAX_VALUE;
    return fitsShort ? SampleType.INT16 : SampleType.FLOAT32;
  }

  /** Planes of rescaled values in a type that holds them. */
  ByteBuffer decode(SampleType type) throws IOException {
    int count = width * height * samples;
    ByteBuffer raw;
    try (Bytes in = new Bytes(file.path)) {
      raw =
          file.runLength
              ? expand(in.read(file.fragments.get(index)[0], file.fragments.get(index)[1]))
              : readPlain(in);
    }
    ByteBuffer out = ByteBuffer.wrap(Bytes.allocate((double) count * type.bytes));
    int unused = Long.SIZE - stored;
    for (int n = 0; n < count; n++) {
      long bits =
          (long) (bytes == 1 ? raw.get(n) : bytes == 2 ? raw.getShort(2 * n) : raw.getInt(4 * n))
              << unused;
      type.put(out, intercept + slope * (double) (signed ? bits >> unused : bits >>> unused));
    }
    return ByteBuffer.wrap(out.array());
  }

  private ByteBuffer readPlain(Bytes in) {
    long length = (long) width * height * samples * bytes;
    if (file.order == ByteOrder.BIG_ENDIAN && file.words && bytes != 2) {
      throw FormatException.unsupported("big-endian DICOM whose pixels are not its words' size");
    }
    byte[] data = in.read(file.fragments.get(0)[0] + index * length, length).array();
    boolean planar = file.set.unsignedShort(PLANAR, 0) == 1;
    return ByteBuffer.wrap(
            planar ? data : Chunks.separate(data, width, new int[] {width, height}, samples, bytes))
        .order(file.order);
  }

  /** RLE has one segment for each byte of each sample, the most significant first. */
  private ByteBuffer expand(ByteBuffer fragment) {
    int segments = fragment.getInt(0);
    if (segments != samples * bytes || fragment.getInt(4) != RLE_HEADER) {
      throw FormatException.damaged("a run-length frame has the wrong segments");
    }
    byte[] segment = Bytes.allocate((double) width * height);
    byte[] data = Bytes.allocate((double) segment.length * segments);
    for (int s = 0; s < segments; s++) {
      int end = s + 1 < segments ? fragment.getInt(8 + 4 * s) : fragment.capacity();
      Codecs.packBits(Bytes.arrayOf(fragment), fragment.getInt(4 + 4 * s), end, segment);
      for (int n = 0; n < segment.length; n++) {
        data[(s / bytes * segment.length + n) * bytes + s % bytes] = segment[n];
      }
    }
    return ByteBuffer.wrap(data);
  }
}
