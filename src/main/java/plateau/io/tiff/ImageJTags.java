package plateau.io.tiff;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import ij.measure.Calibration;
import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.Lengths;
import plateau.grid.ValueScale;
import plateau.host.Calibrations;
import plateau.io.FormatException;
import plateau.io.Notes;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Block;
import plateau.io.raw.LibraryCall;
import plateau.io.raw.Palette;
import plateau.io.raw.TextField;

/** ImageJ's own TIFF metadata: a description of keys and values, and a tag of typed entries. */
final class ImageJTags implements Dialect {
  private static final int MAGIC = 0x494a494a;
  private static final int INFO = 0x696e666f;
  private static final int LABELS = 0x6c61626c;
  private static final int RANGES = 0x72616e67;
  private static final int LUTS = 0x6c757473;
  private static final int ROI = 0x726f6920;

  /** ImageJ holds signed 16-bit pixels as unsigned ones that are this much higher. */
  static final int SIGNED_SHIFT = 32768;

  private static final Pattern PASSED_ON =
      Pattern.compile("mode|cf|c\\d|vunit|zeroclip|[xyz]origin|fps|loop|inverty");

  private static final int ROOM_FOR_TAGS = 4096;

  private final Properties keys = new Properties();

  ImageJTags(String description) throws IOException {
    try {
      keys.load(new StringReader(description));
    } catch (IllegalArgumentException e) {
      throw FormatException.damaged("its ImageJ description has a malformed Unicode escape");
    }
  }

  static boolean recognises(String description) {
    return description.startsWith("ImageJ=");
  }

  private double number(String key, double fallback) {
    return keys.containsKey(key)
        ? TextField.number(keys.getProperty(key), key + " in its ImageJ description")
        : fallback;
  }

  /** ImageJ stores any LUT as a palette, and says when it is more than that. */
  @Override
  public boolean meansColours(byte[] palette) {
    return keys.containsKey("8bitcolor");
  }

  @Override
  public TiffLayout layout(TiffFile file, int index, List<String> warnings) {
    List<Place> places = file.places(warnings);
    TiffPage first = places.get(0).page();
    long images = (long) number("images", 1);
    // Past 4 GB there is one directory. Programs that keep a page of a stack often keep its
    // description too.
    long rest = file.bytes.size - first.firstOffset() - first.rawPlaneBytes();
    boolean lone =
        first.rawPlaneBytes() == 0
            || (rest < ROOM_FOR_TAGS && rest < (images - 1) * first.rawPlaneBytes());
    if (places.size() == 1 && images > 1 && !lone) {
      places = file.following(images);
    }
    String order = keys.getProperty("order", "czt").toUpperCase(Locale.ROOT).replace("XY", "");
    TiffLayout layout =
        new TiffLayout(
            TiffLayout.isOrder(order) ? order : "CZT",
            (int) number("channels", 1),
            (int) number("slices", 1),
            (int) number("frames", 1));
    if (layout.planes() == places.size()) {
      return layout.at(places);
    }
    // Other programs copy the description to 48-bit colour, whose samples ImageJ counts as
    // channels.
    if (first.samples == layout.counts[0]
        && layout.planes() == (long) first.samples * places.size()) {
      return new TiffLayout("CZT", 1, layout.counts[1], layout.counts[2]).at(places);
    }
    if (layout.planes() > 1 || images > places.size()) {
      warnings.add(
          "The file's description is of "
              + Math.max(images, layout.planes())
              + " planes, but it has "
              + places.size()
              + ", which are taken as slices. It may be cut short, or have been saved by another program.");
    }
    return TiffLayout.slices(places);
  }

  /**
   * The resolution tags are in the description's unit. Other programs keep the description, and
   * give the resolution in centimetres or put a screen's or a printer's in its place.
   */
  private void readSpacing(Picture picture, Resolution tags, Calibration calibration) {
    String unit = keys.getProperty("unit");
    if (unit == null && tags.unit != null) {
      picture.spacing[2] = picture.unit == null ? Math.abs(number("spacing", 1)) : Double.NaN;
      return;
    }
    if (tags.isUsual() && !tags.isIn(unit)) {
      return;
    }
    double factor =
        tags.isIn("cm") && ("um".equals(unit) || tags.width < 0.01)
            ? Lengths.factor("cm", unit)
            : 1;
    calibration.setUnit(unit);
    calibration.setYUnit(keys.getProperty("yunit"));
    calibration.setZUnit(keys.getProperty("zunit"));
    double[] sizes = {factor * tags.width, factor * tags.height, Math.abs(number("spacing", 1))};
    picture.spacing =
        Calibrations.spacing(
            sizes, calibration.getXUnit(), calibration.getYUnit(), calibration.getZUnit());
    picture.unit = unit;
  }

  @Override
  public Picture describe(Picture picture, TiffFile file) {
    TiffDirectory tags = file.tags;
    Calibration calibration = new Calibration();
    readSpacing(picture, new Resolution(tags), calibration);
    picture.frameInterval = number("finterval", 0);
    picture.timeUnit = keys.getProperty("tunit", "sec");
    new TreeSet<>(keys.stringPropertyNames())
        .stream()
            .filter(key -> PASSED_ON.matcher(key).matches())
            .forEach(key -> picture.imageJ.put(key, keys.getProperty(key)));
    if (keys.containsKey("max")) {
      picture.ranges = new double[] {number("min", 0), number("max", 0)};
    }
    readEntries(
        picture,
        new Block(tags.bytes(TiffDirectory.IMAGEJ_DATA), "its ImageJ metadata"),
        tags.numbers(TiffDirectory.IMAGEJ_COUNTS));
    int shift = picture.type() == SampleType.INT16 ? SIGNED_SHIFT : 0;
    picture.ranges = Arrays.stream(picture.ranges).map(value -> value - shift).toArray();
    readValueScale(picture, calibration, shift);
    Notes.restore(keys::getProperty, picture);
    findChannelNames(picture);
    return picture;
  }

  /** Labels that are the same in every slice and frame name the channels. */
  private static void findChannelNames(Picture picture) {
    List<String> labels = picture.sliceLabels;
    int channels = picture.channels();
    boolean whole =
        labels.size() == channels * picture.pixels.dimension(3) * picture.pixels.dimension(4)
            && labels.size() > 1;
    if (whole
        && IntStream.range(0, labels.size())
            .allMatch(
                n ->
                    labels.get(n).equals(labels.get(n % channels))
                        && !labels.get(n).contains("\n"))) {
      picture.setChannels(labels.subList(0, channels), Collections.emptyList());
      labels.clear();
    }
  }

  private static List<String> labels(Picture picture, int channels) {
    boolean named = picture.sliceLabels.isEmpty() && picture.channelNames.size() == channels;
    int planes = named ? (int) (picture.pixels.dimension(3) * picture.pixels.dimension(4)) : 1;
    return Collections.nCopies(planes, named ? picture.channelNames : picture.sliceLabels).stream()
        .flatMap(List::stream)
        .collect(Collectors.toList());
  }

  private void readValueScale(Picture picture, Calibration calibration, int shift) {
    int function = (int) number("cf", Calibration.NONE);
    if (function == Calibration.NONE
        || picture.type().bytes > 2
        || picture.rgb
        || !keys.containsKey("vunit")) {
      return;
    }
    double[] coefficients =
        IntStream.range(0, 5)
            .filter(n -> keys.containsKey("c" + n))
            .mapToDouble(n -> number("c" + n, 0))
            .toArray();
    calibration.setFunction(
        function, coefficients, keys.getProperty("vunit"), keys.containsKey("zeroclip"));
    picture.curved = function != Calibration.STRAIGHT_LINE || calibration.zeroClip();
    if (picture.curved && picture.type().kind != 'u') {
      throw FormatException.unsupported("signed pixels with a curved calibration");
    }
    if (!picture.curved && coefficients.length < 2) {
      throw FormatException.damaged("its calibration lacks a coefficient");
    }
    picture.scale =
        picture.curved
            ? Calibrations.curve(
                stored ->
                    LibraryCall.decoding(
                        "its calibration curve", () -> calibration.getCValue(stored)),
                8 * picture.type().bytes)
            : ValueScale.linear(coefficients[0] + shift * coefficients[1], coefficients[1]);
  }

  private static void readEntries(Picture picture, Block data, long[] lengths) {
    if (lengths.length == 0 || data.size() < Integer.BYTES || data.signedInt(0) != MAGIC) {
      return;
    }
    int entry = 1;
    long at = lengths[0];
    for (long header = Integer.BYTES; header < lengths[0]; header += 2 * Integer.BYTES) {
      for (int n = 0; n < data.signedInt(header + Integer.BYTES) && entry < lengths.length; n++) {
        readEntry(picture, data.signedInt(header), data.slice(at, lengths[entry]));
        at += lengths[entry++];
      }
    }
  }

  private static void readEntry(Picture picture, int type, ByteBuffer entry) {
    if (type == INFO) {
      picture.info = entry.asCharBuffer().toString();
    } else if (type == LABELS) {
      picture.sliceLabels.add(entry.asCharBuffer().toString());
    } else if (type == ROI) {
      StoredSelection.warn(entry, picture);
    } else if (type == RANGES) {
      picture.ranges = new double[entry.capacity() / Double.BYTES];
      entry.asDoubleBuffer().get(picture.ranges);
    } else if (type == LUTS && entry.capacity() == 3 * Palette.SIZE) {
      picture.luts.add(new byte[entry.capacity()]);
      entry.get(picture.luts.get(picture.luts.size() - 1));
    }
  }

  /** The entries to write, big-endian, with their header first. Empty if there are none. */
  static List<byte[]> entries(Picture picture, double[] ranges, int channels) {
    Map<Integer, List<byte[]>> byType = new LinkedHashMap<>();
    byType.put(
        INFO,
        Stream.of(picture.info)
            .filter(Objects::nonNull)
            .map(text -> text.getBytes(UTF_16BE))
            .collect(Collectors.toList()));
    byType.put(
        LABELS,
        labels(picture, channels).stream()
            .map(text -> text.getBytes(UTF_16BE))
            .collect(Collectors.toList()));
    if (channels > 1 && ranges.length == 2 * channels) {
      ByteBuffer buffer = ByteBuffer.allocate(ranges.length * Double.BYTES);
      buffer.asDoubleBuffer().put(ranges);
      byType.put(RANGES, Collections.singletonList(buffer.array()));
    }
    if (channels > 1 && picture.luts.size() == channels) {
      byType.put(LUTS, picture.luts);
    }
    byType.values().removeIf(List::isEmpty);
    List<byte[]> entries = new ArrayList<>();
    if (!byType.isEmpty()) {
      ByteBuffer header =
          ByteBuffer.allocate(Integer.BYTES * (1 + 2 * byType.size())).putInt(MAGIC);

      byType.forEach((type, list) -> header.putInt(type).putInt(list.size()));
      entries.add(header.array());
      byType.values().forEach(entries::addAll);
    }
    return entries;
  }
}
