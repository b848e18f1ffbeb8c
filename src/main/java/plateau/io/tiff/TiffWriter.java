package plateau.io.tiff;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static plateau.io.tiff.Entries.ASCII;
import static plateau.io.tiff.Entries.BYTE;
import static plateau.io.tiff.Entries.LONG;
import static plateau.io.tiff.Entries.LONG8;
import static plateau.io.tiff.Entries.SHORT;
import static plateau.io.tiff.TiffDirectory.BITS;
import static plateau.io.tiff.TiffDirectory.COLOUR_MAP;
import static plateau.io.tiff.TiffDirectory.COMPRESSION;
import static plateau.io.tiff.TiffDirectory.DESCRIPTION;
import static plateau.io.tiff.TiffDirectory.EXTRA_SAMPLES;
import static plateau.io.tiff.TiffDirectory.HEIGHT;
import static plateau.io.tiff.TiffDirectory.IMAGEJ_COUNTS;
import static plateau.io.tiff.TiffDirectory.IMAGEJ_DATA;
import static plateau.io.tiff.TiffDirectory.PHOTOMETRIC;
import static plateau.io.tiff.TiffDirectory.RATIONAL;
import static plateau.io.tiff.TiffDirectory.RESOLUTION_UNIT;
import static plateau.io.tiff.TiffDirectory.ROWS_PER_STRIP;
import static plateau.io.tiff.TiffDirectory.SAMPLES;
import static plateau.io.tiff.TiffDirectory.SAMPLE_FORMAT;
import static plateau.io.tiff.TiffDirectory.STRIP_BYTES;
import static plateau.io.tiff.TiffDirectory.STRIP_OFFSETS;
import static plateau.io.tiff.TiffDirectory.WIDTH;
import static plateau.io.tiff.TiffDirectory.X_RESOLUTION;
import static plateau.io.tiff.TiffDirectory.Y_RESOLUTION;

import ij.measure.Calibration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import plateau.grid.Lengths;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;
import plateau.io.Notes;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Palette;
import plateau.io.raw.PixelRows;

/**
 * Writes ImageJ's TIFF: a first directory with the metadata, all planes in a row, and then the
 * other directories. Past 4 GB those are left out, as ImageJ does, since they could not be reached.
 * OME-TIFF has its own description, and becomes BigTIFF instead. It is big-endian, because ImageJ
 * garbles non-Latin text in little-endian files.
 */
public final class TiffWriter {
  private static final long LIMIT = 0xffffffffL;
  private static final byte[] HEADER = {'M', 'M', 0, 42, 0, 0, 0, 8};
  private static final byte[] BIG_HEADER = {'M', 'M', 0, 43, 0, 8, 0, 0, 0, 0, 0, 0, 0, 0, 0, 16};

  private final Picture picture;
  private final SampleType type;
  private final int samples;
  private final int channels;
  private final long planes;
  private final long planeBytes;

  /** Added to the stored values, where they are held as ImageJ holds calibrated signed ones. */
  private final int shift;

  private final boolean ome;
  private boolean big;

  public TiffWriter(Picture source, boolean ome) {
    this.ome = ome;
    boolean scaled = source.scale != ValueScale.IDENTITY && !ome;
    this.picture = source.type().bytes > 2 || ome ? source.calibrated() : source;
    SampleType stored = picture.type();
    this.shift = scaled && stored.kind == 'i' ? ImageJTags.SIGNED_SHIFT : 0;
    // ImageJ would show signed bytes as unsigned, and opens no 64-bit integers.
    this.type =
        shift > 0
            ? SampleType.UINT16
            : stored == SampleType.INT8
                ? SampleType.INT16
                : stored.bytes == 8 ? SampleType.FLOAT64 : stored;
    this.samples = picture.rgb && type == SampleType.UINT8 ? picture.channels() : 1;
    this.channels = picture.channels() / samples;
    this.planes = channels * picture.pixels.dimension(3) * picture.pixels.dimension(4);
    this.planeBytes =
        picture.pixels.dimension(0) * picture.pixels.dimension(1) * samples * type.bytes;
  }

  /** Why TIFF cannot hold a picture; null if it can. */
  public static String objection(Picture picture) {
    return new TiffWriter(picture, false).planeBytes > Integer.MAX_VALUE
        ? "a plane of more than 2 GB"
        : null;
  }

  public void write(OutputStream out) throws IOException {
    big =
        ome
            && directory(0, 0, 0, true).length
                    + planes * (planeBytes + 1 + directory(0, 0, 0, false).length)
                > LIMIT - HEADER.length;
    byte[] header = big ? BIG_HEADER : HEADER;
    long pixelsAt = (long) header.length + directory(0, 0, 0, true).length;
    long restAt = pixelsAt + planes * planeBytes + planes * planeBytes % 2;
    int each = directory(0, 0, 0, false).length;
    long directories = ome || restAt + planes * each <= LIMIT ? planes : 1;
    out.write(header);
    out.write(directory(header.length, pixelsAt, directories > 1 ? restAt : 0, true));
    PixelRows rows = new PixelRows(picture.pixels, type, shift);
    long slices = picture.pixels.dimension(3);
    for (long n = 0; n < planes; n++) {
      rows.writePlane(
          out,
          ByteOrder.BIG_ENDIAN,
          n % channels,
          n / channels % slices,
          n / channels / slices,
          samples);
    }
    out.write(new byte[(int) (planes * planeBytes % 2)]);
    for (long n = 1; n < directories; n++) {
      long at = restAt + (n - 1) * each;
      out.write(
          directory(at, pixelsAt + n * planeBytes, n + 1 < directories ? at + each : 0, false));
    }
  }

  private byte[] directory(long position, long pixelsAt, long next, boolean first) {
    Entries entries = new Entries();
    entries.numbers(WIDTH, LONG, picture.pixels.dimension(0));
    entries.numbers(HEIGHT, LONG, picture.pixels.dimension(1));
    entries.numbers(
        BITS, SHORT, LongStream.generate(() -> 8L * type.bytes).limit(samples).toArray());
    entries.numbers(COMPRESSION, SHORT, 1);
    entries.numbers(PHOTOMETRIC, SHORT, samples > 1 ? TiffPage.RGB : 1);
    entries.numbers(STRIP_OFFSETS, big ? LONG8 : LONG, pixelsAt);
    entries.numbers(SAMPLES, SHORT, samples);
    entries.numbers(ROWS_PER_STRIP, LONG, picture.pixels.dimension(1));
    entries.numbers(STRIP_BYTES, LONG, planeBytes);
    entries.numbers(X_RESOLUTION, RATIONAL, perUnit(picture.spacing[0]));
    entries.numbers(Y_RESOLUTION, RATIONAL, perUnit(picture.spacing[1]));
    entries.numbers(RESOLUTION_UNIT, SHORT, 1);
    if (samples > 3) {
      entries.numbers(EXTRA_SAMPLES, SHORT, 2);
    } else if (type.kind != 'u') {
      entries.numbers(SAMPLE_FORMAT, SHORT, type.kind == 'i' ? 2 : 3);
    }
    if (!ome) {
      addColourMap(entries, first);
    }
    if (first && ome) {
      entries.put(
          DESCRIPTION, ASCII, (OmeWriter.xml(picture, type, samples) + '\0').getBytes(UTF_8));
    } else if (first) {
      addMetadata(entries);
    }
    return entries.encode(position, next, big);
  }

  /** ImageJ applies a colour map to any type, but only bytes may be called a palette image. */
  private void addColourMap(Entries entries, boolean first) {
    if (picture.channels() > 1 || picture.luts.isEmpty()) {
      return;
    }
    byte[] table = picture.luts.get(0);
    if (Arrays.equals(table, Palette.inverted())) {
      entries.numbers(PHOTOMETRIC, SHORT, TiffPage.WHITE_IS_ZERO);
    } else if (first || type == SampleType.UINT8) {
      entries.numbers(
          COLOUR_MAP,
          SHORT,
          IntStream.range(0, table.length).mapToLong(n -> (table[n] & 0xff) * 257L).toArray());
      entries.numbers(PHOTOMETRIC, SHORT, type == SampleType.UINT8 ? TiffPage.PALETTE : 1);
    }
  }

  /** Pixels per unit as a fraction with as many digits as fit. */
  private static long[] perUnit(double size) {
    double density = Spacing.isUsable(size) ? 1 / size : 1;
    double denominator =
        Math.pow(10, Math.max(0, Math.min(9, 8 - Math.floor(Math.log10(density)))));
    return new long[] {
      Math.max(1, Math.min(Integer.MAX_VALUE, Math.round(density * denominator))),
      (long) denominator
    };
  }

  private void addMetadata(Entries entries) {
    int rangeShift = type == SampleType.INT16 ? ImageJTags.SIGNED_SHIFT : shift;
    double[] ranges = Arrays.stream(picture.ranges).map(value -> value + rangeShift).toArray();
    entries.put(DESCRIPTION, ASCII, (description(ranges) + '\0').getBytes(US_ASCII));
    List<byte[]> extra = ImageJTags.entries(picture, ranges, channels);
    if (!extra.isEmpty()) {
      ByteArrayOutputStream joined = new ByteArrayOutputStream();
      extra.forEach(bytes -> joined.write(bytes, 0, bytes.length));
      entries.numbers(
          IMAGEJ_COUNTS, LONG, extra.stream().mapToLong(bytes -> bytes.length).toArray());
      entries.put(IMAGEJ_DATA, BYTE, joined.toByteArray());
    }
  }

  private String description(double[] ranges) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("ImageJ", "1.54g");
    keys.put("images", planes);
    keys.put("channels", channels);
    keys.put("slices", picture.pixels.dimension(3));
    keys.put("frames", picture.pixels.dimension(4));
    keys.values().removeIf(value -> value.toString().equals("1"));
    keys.put("hyperstack", (channels > 1 || picture.pixels.dimension(4) > 1) ? "true" : null);
    keys.put("mode", picture.rgb ? "composite" : "grayscale");
    keys.put("unit", picture.unit);
    double depth = Lengths.withoutAbsurdDepth(picture.spacing)[2];
    keys.put("spacing", Spacing.isUsable(depth) ? depth : picture.spacing[0]);
    keys.put("finterval", picture.frameInterval > 0 ? picture.frameInterval : null);
    keys.put("tunit", picture.timeUnit.equals("sec") ? null : picture.timeUnit);
    keys.putAll(picture.imageJ);
    keys.putAll(Notes.of(picture));
    keys.computeIfPresent(Notes.COLOUR, (key, value) -> samples > 1 ? null : value);
    keys.computeIfPresent("mode", (key, mode) -> channels > 1 ? mode : null);
    if (picture.scale != ValueScale.IDENTITY && !picture.curved) {
      keys.put("cf", Calibration.STRAIGHT_LINE);
      keys.put("c0", picture.scale.shown(-shift));
      keys.put("c1", picture.scale.shown(1) - picture.scale.shown(0));
      keys.putIfAbsent("vunit", "Gray Value");
    }
    if (ranges.length >= 2) {
      keys.put("min", ranges[0]);
      keys.put("max", ranges[1]);
    }
    keys.values().removeIf(Objects::isNull);
    StringBuilder text = new StringBuilder();
    keys.forEach(
        (key, value) ->
            text.append(key).append('=').append(escaped(value.toString())).append('\n'));
    return text.toString();
  }

  private static String escaped(String value) {
    return value
        .chars()
        .mapToObj(
            c ->
                (c < ' ' || c > '~' || c == '\\')
                    ? String.format(Locale.ROOT, "\\u%04X", c)
                    : String.valueOf((char) c))
        .collect(Collectors.joining());
  }
}
