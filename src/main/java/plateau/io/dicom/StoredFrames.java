package plateau.io.dicom;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import plateau.grid.Memory;
import plateau.io.FormatException;
import plateau.io.SampleType;
import plateau.io.bioformats.Installation;
import plateau.io.bioformats.Jpeg2000;
import plateau.io.raster.JpegLs;
import plateau.io.raster.RasterReader;
import plateau.io.raw.Block;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;
import plateau.io.raw.Codecs;

/** The frames of a DICOM file as they are stored, and their decompression. */
final class StoredFrames {
  private static final int RLE_HEADER = 64;
  private static final int START_OF_JPEG = 0xd8ff;
  private static final int START_OF_JPEG_2000 = 0x4fff;

  /**
   * A run of RLE stands for at most 64 times its own length, and a flat block of JPEG for some
   * hundred times.
   */
  private static final double BEST_RLE = 64;

  private static final double BEST_JPEG = 1000;

  final DicomFile file;
  final int width;
  final int height;
  final int samples;
  final int bytes;
  final int count;

  private final boolean runLength;
  private final boolean jpeg;

  /** Whether two pixels share their two colour differences. */
  private final boolean halved;

  /** The first fragment of each compressed frame, and then their number. */
  private int[] firsts;

  StoredFrames(DicomFile file) throws IOException {
    DicomSet set = file.set;
    this.file = file;
    this.width = set.binary(Tag.COLUMNS, 0);
    this.height = set.binary(Tag.ROWS, 0);
    this.samples = set.binary(Tag.SAMPLES, 1);
    this.bytes = set.binary(Tag.BITS_ALLOCATED, 0) / 8;
    this.count = (int) set.number(Tag.FRAMES, 1);
    this.runLength = file.syntax.equals(".5");
    this.jpeg = file.syntax.matches("\\.4\\.(50|51|57|70|80|81|90|91)");
    this.halved = !runLength && !jpeg && set.text(Tag.PHOTOMETRIC).equals("YBR_FULL_422");
    checkSupported();
    double size =
        Chunks.bytes(
            SampleType.of('u', bytes), new long[] {width, height, halved ? 2 : samples, count});
    double stored = file.fragments.stream().mapToDouble(fragment -> fragment[1]).sum();
    if (runLength || jpeg) {
      firsts = findFrames();
    }
    if ((!isJpeg2000() && stored * (runLength ? BEST_RLE : jpeg ? BEST_JPEG : 1) < size)
        || (firsts != null && firsts.length != count + 1)) {
      throw FormatException.damaged(
          "it has too little data for " + count + " frame(s) of " + width + " x " + height);
    }
  }

  private void checkSupported() {
    if (file.fragments.isEmpty()) {
      throw FormatException.unsupported(
          "a DICOM file that has no pixels, or is cut short before them");
    }
    if (isJpeg2000() && !Installation.isNamed()) {
      throw FormatException.needsBioFormats("DICOM in JPEG 2000");
    }
    if (!runLength && !jpeg && !file.syntax.matches("|\\.1|\\.2|\\.1\\.99")) {
      String kind = file.syntax.matches("\\.4\\.(9|20)\\d") ? "JPEG 2000, " : "";
      throw FormatException.unsupported(
          "DICOM in "
              + kind
              + "the compressed transfer syntax "
              + file.set.text(Tag.TRANSFER_SYNTAX).replaceAll("[^\\d.]", "?"),
          "Unpack it with gdcmconv --raw, convert it with dcm2niix, or open it with Fiji's Bio-Formats");
    }
    int bits = file.set.binary(Tag.BITS_ALLOCATED, 0);
    if (!Arrays.asList(8, 16, 32).contains(bits)) {
      throw FormatException.unsupported("DICOM pixels of " + bits + " bits");
    }
  }

  boolean isJpeg2000() {
    return jpeg && file.syntax.startsWith(".4.9");
  }

  private int[] findFrames() throws IOException {
    int start = isJpeg2000() ? START_OF_JPEG_2000 : START_OF_JPEG;
    int fragments = file.fragments.size();
    if (count == 1 || count == fragments || runLength) {
      return count == 1 ? new int[] {0, fragments} : IntStream.rangeClosed(0, fragments).toArray();
    }
    try (Bytes in = file.open()) {
      return IntStream.rangeClosed(0, fragments)
          .filter(n -> n == fragments || in.read(file.fragments.get(n)[0], 2).getChar(0) == start)
          .toArray();
    }
  }

  /** Whether its three samples are brightness and colour differences. */
  boolean isLumaAndChroma() {
    return samples == 3 && file.set.text(Tag.PHOTOMETRIC).startsWith("YBR_FULL");
  }

  /** The bits of each sample, a plane after the other. */
  int[] decode(int index) throws IOException {
    double size = (double) width * height * samples;
    if (size * bytes > Integer.MAX_VALUE) {
      throw FormatException.unsupported("a DICOM frame of more than 2 GB");
    }
    Memory.require(
        size > 1 << 22 ? size * (2 * Integer.BYTES + bytes) : 0, "convert it to tiled TIFF");
    try (Bytes in = file.open()) {
      if (firsts == null) {
        return readPlain(in, index);
      }
      ByteArrayOutputStream joined = new ByteArrayOutputStream();
      for (long[] fragment : file.fragments.subList(firsts[index], firsts[index + 1])) {
        joined.write(in.read(fragment[0], fragment[1]).array());
      }
      if (isJpeg2000()) {
        return Jpeg2000.frame(joined.toByteArray(), width, height, samples);
      }
      if (file.syntax.startsWith(".4.8")) {
        return JpegLs.decode(joined.toByteArray(), width, height, samples);
      }
      return jpeg
          ? RasterReader.jpegSamples(joined.toByteArray(), width, height, samples)
          : expand(joined.toByteArray());
    }
  }

  private int[] readPlain(Bytes in, int index) {
    int pixels = width * height;
    long length = (long) pixels * (halved ? 2 : samples) * bytes;
    if (file.order == ByteOrder.BIG_ENDIAN && file.words && bytes != 2) {
      throw FormatException.unsupported("big-endian DICOM whose pixels are not its words' size");
    }
    if (halved && pixels % 2 != 0) {
      throw FormatException.damaged("its pixels share colours in pairs, but their number is odd");
    }
    ByteBuffer raw = in.read(file.fragments.get(0)[0] + index * length, length).order(file.order);
    boolean planar = samples == 1 || file.set.binary(Tag.PLANAR, 0) == 1;
    int[] values = new int[pixels * samples];
    for (int n = 0; n < values.length; n++) {
      int at =
          halved
              ? halvedPlace(n % pixels, n / pixels)
              : planar ? n : n % pixels * samples + n / pixels;
      values[n] =
          bytes == 1 ? raw.get(at) & 0xff : bytes == 2 ? raw.getChar(2 * at) : raw.getInt(4 * at);
    }
    return values;
  }

  /** Each pair is stored as Y, Y, Cb, Cr. */
  private static int halvedPlace(int pixel, int sample) {
    return pixel / 2 * 4 + (sample == 0 ? pixel % 2 : sample + 1);
  }

  /** RLE has one segment for each byte of each sample, the most significant first. */
  private int[] expand(byte[] packed) {
    Block fragment =
        new Block(ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN), "a run-length frame");
    int segments = fragment.signedInt(0);
    if (segments != samples * bytes || fragment.signedInt(4) != RLE_HEADER) {
      throw FormatException.damaged("a run-length frame has the wrong segments");
    }
    byte[] segment = new byte[width * height];
    int[] values = new int[segment.length * samples];
    for (int s = 0; s < segments; s++) {
      long start = fragment.signedInt(4 + 4L * s);
      int end = s + 1 < segments ? fragment.signedInt(8 + 4L * s) : fragment.size();
      Codecs.packBits(fragment.copy(start, end - start), segment);
      for (int n = 0, at = s / bytes * segment.length; n < segment.length; n++, at++) {
        values[at] = values[at] << 8 | (segment[n] & 0xff);
      }
    }
    return values;
  }
}
