package plateau.io.dicom;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import plateau.io.FormatException;
import plateau.io.SampleType;
import plateau.io.raw.Block;

/** What the stored bits of a frame mean: rescaled or looked-up grey values, or colours. */
final class Values {
  /** 3 for any colour picture. */
  final int channels;

  private final DicomSet set;
  private final StoredFrames frames;
  private final int stored;
  private final int highBit;
  private final boolean signed;
  private final boolean palette;
  private final double slope;
  private final double intercept;

  Values(StoredFrames frames, DicomSet set) {
    this.set = set;
    this.frames = frames;
    this.stored = set.binary(Tag.BITS_STORED, 8 * frames.bytes);
    this.highBit = set.binary(Tag.HIGH_BIT, stored - 1);
    this.signed = set.binary(Tag.SIGNED, 0) == 1;
    this.slope = set.number(Tag.SLOPE, set.number(Tag.DOSE_SCALING, 1));
    this.intercept = set.number(Tag.INTERCEPT, 0);
    String colours = set.text(Tag.PHOTOMETRIC);
    this.palette = colours.equals("PALETTE COLOR") && set.has(Tag.REDS);
    this.channels = palette ? 3 : frames.samples;
    if (stored < 1 || highBit < stored - 1 || highBit >= 8 * frames.bytes) {
      throw FormatException.unsupported(
          "DICOM pixels with " + stored + " bits, of which the highest is bit " + highBit);
    }
    if (frames.samples == 3
        ? !colours.matches("RGB|YBR_FULL(_422)?" + (frames.isJpeg2000() ? "|YBR_[RI]CT" : ""))
        : frames.samples != 1 || !(palette || colours.startsWith("MONOCHROME"))) {
      throw FormatException.unsupported(
          "DICOM in the colour space " + colours.replaceAll("\\W", " "));
    }
  }

  /** The smallest type that holds every value. */
  SampleType type() {
    if (palette || set.has(Tag.TABLE)) {
      return palette ? SampleType.UINT8 : SampleType.UINT16;
    }
    if (slope == 1 && intercept == 0) {
      return SampleType.of(signed ? 'i' : 'u', frames.bytes);
    }
    double lowest = intercept - (signed ? Math.scalb(1.0, stored - 1) : 0);
    boolean fitsShort =
        slope == 1
            && intercept % 1 == 0
            && lowest >= Short.MIN_VALUE
            && lowest + Math.scalb(1.0, stored) - 1 <= Short.MAX_VALUE;
    return fitsShort ? SampleType.INT16 : SampleType.FLOAT32;
  }

  /** The value of each pixel in one channel of a decoded frame. */
  IntToDoubleFunction of(int[] bits, int channel) {
    int pixels = frames.width * frames.height;
    if (palette) {
      return lookedUp(
          bits, Tag.PALETTE_RANGE, Arrays.asList(Tag.REDS, Tag.GREENS, Tag.BLUES).get(channel));
    }
    if (set.has(Tag.TABLE)) {
      return lookedUp(bits, Tag.TABLE_RANGE, Tag.TABLE);
    }
    if (frames.isLumaAndChroma()) {
      double[] weights = new double[][] {{0, 1.402}, {-0.344136, -0.714136}, {1.772, 0}}[channel];
      double middle = Math.scalb(1.0, stored - 1);
      return n ->
          Math.max(
              0,
              Math.min(
                  2 * middle - 1,
                  Math.rint(
                      bits[n]
                          + weights[0] * (bits[pixels + n] - middle)
                          + weights[1] * (bits[2 * pixels + n] - middle))));
    }
    return n -> intercept + slope * number(bits[channel * pixels + n]);
  }

  private double number(int bits) {
    long high = (long) bits << (Long.SIZE - 1 - highBit);
    return (double) (signed ? high >> (Long.SIZE - stored) : high >>> (Long.SIZE - stored));
  }

  /** A table's range is its length, its first stored value and its bits. */
  private IntToDoubleFunction lookedUp(int[] bits, Tag range, Tag entries) {
    Block limits = set.block(range);
    int length = limits.unsignedShort(0) == 0 ? 1 << 16 : limits.unsignedShort(0);
    int first = signed ? (short) limits.unsignedShort(2) : limits.unsignedShort(2);
    boolean narrow = set.block(entries).size() < 2 * length;
    ByteBuffer table = set.block(entries).slice(0, narrow ? length : 2L * length);
    boolean wide = !narrow && IntStream.range(0, length).anyMatch(n -> table.getChar(2 * n) > 0xff);
    int shift = palette && wide ? 8 : 0;
    return n -> {
      int at = (int) Math.max(0, Math.min(length - 1, number(bits[n]) - first));
      return narrow ? table.get(at) & 0xff : table.getChar(2 * at) >> shift;
    };
  }
}
