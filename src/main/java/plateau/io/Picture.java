package plateau.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.ConstantUtils;
import plateau.command.Source;
import plateau.grid.Internal;
import plateau.grid.ValueScale;
import plateau.grid.Workers;
import plateau.host.Calibrations;
import plateau.host.LabelColours;
import plateau.io.raw.Chunks;
import plateau.io.raw.Palette;
import plateau.option.Numbers;

/** An image with the axes X, Y, C, Z and T, and what its file says about it. */
public final class Picture implements Closeable {
  private static final String EXPANDED =
      "The image has indexed colours, so it was processed as RGB.";

  public final RandomAccessibleInterval<? extends RealType<?>> pixels;

  /** Along X, Y and Z, in {@link #unit}. */
  public double[] spacing = {1, 1, 1};

  /** What the reader has to say to the user. */
  public final List<String> warnings = new ArrayList<>();

  /** Null for pixels. */
  @Internal public String unit;

  /** 0 if it is not known. */
  @Internal public double frameInterval;

  @Internal public String timeUnit = "sec";
  @Internal public ValueScale scale = ValueScale.IDENTITY;

  /** Whether {@link #scale} is a curve, which only {@link #imageJ} can describe. */
  @Internal public boolean curved;

  /** Whether the channels are red, green, blue and perhaps alpha. */
  @Internal public boolean rgb;

  /** Whether the two channels are grey and alpha. */
  @Internal public boolean alpha;

  @Internal public boolean labels;
  @Internal public String info;
  @Internal public List<String> sliceLabels = new ArrayList<>();

  /** For each channel, 256 reds, greens and blues. */
  @Internal public List<byte[]> luts = new ArrayList<>();

  /** For each channel, the stored values that are shown darkest and brightest. */
  @Internal public double[] ranges = {};

  /** Further keys of an ImageJ TIFF's description. */
  @Internal public Map<String, String> imageJ = new LinkedHashMap<>();

  /** All of a NIfTI file before its voxels, in its byte order. */
  @Internal public ByteBuffer niftiHeader;

  /** Null if it is not known. */
  @Internal public Orientation orientation;

  /** One for each channel, or none. */
  @Internal public List<String> channelNames = new ArrayList<>();

  /** An OME-Zarr image's channel names and colours, as JSON, and its origin along X, Y and Z. */
  @Internal public String omero;

  @Internal public double[] origin = new double[3];

  @Internal public Closeable file = () -> {};

  /** The stored values, if {@link #pixels} are their colours; else null. */
  @Internal public Supplier<Chunks> indices;

  private Consumer<Workers> preload = workers -> {};

  public Picture(RandomAccessibleInterval<? extends RealType<?>> pixels) {
    this.pixels = pixels;
  }

  @Internal
  public Picture(Chunks chunks) {
    this(chunks.image);
    this.preload = chunks::preload;
  }

  /** Reads the whole file now if it is small. */
  public void preload() {
    preload(Workers.SERIAL);
  }

  @Internal
  public void preload(Workers workers) {
    preload.accept(workers);
  }

  /** As labels, whose colour table only tells them apart. */
  @Internal
  public Source toLabels() {
    if (indices == null) {
      return toSource();
    }
    warnings.remove(EXPANDED);
    return describe(indices.get().image);
  }

  public Source toSource() {
    return describe(pixels);
  }

  private Source describe(RandomAccessibleInterval<? extends RealType<?>> values) {
    Source source = new Source(values);
    source.info = info;
    source.spacing = spacing;
    source.unit = unit;
    source.scale = scale;
    source.rgb = rgb;
    source.frameInterval = frameInterval;
    source.timeUnit = timeUnit;
    source.invertedLut = luts.size() == 1 && Palette.isInverted(luts.get(0));
    source.affine = orientation == null ? null : orientation.affine();
    if (Arrays.stream(origin).anyMatch(value -> value != 0)) {
      // NGFF places the centre of the first voxel.
      source.corner = IntStream.range(0, 3).mapToDouble(a -> origin[a] - spacing[a] / 2).toArray();
    }
    Calibrations.setOrigin(
        source,
        Stream.of("xorigin", "yorigin", "zorigin")
            .mapToDouble(key -> Numbers.parse(imageJ.getOrDefault(key, "0")))
            .map(value -> Double.isFinite(value) ? value : 0)
            .toArray(),
        "true".equals(imageJ.get("inverty")));
    return source;
  }

  public SampleType type() {
    return SampleType.of(pixels.getType());
  }

  @Internal
  public int channels() {
    return (int) pixels.dimension(2);
  }

  /** An output of a command, with as much of this picture's metadata as still applies. */
  public Picture derive(RandomAccessibleInterval<? extends RealType<?>> output, Meaning meaning) {
    Picture result = new Picture(output);
    result.spacing = spacing;
    result.unit = unit;
    result.frameInterval = frameInterval;
    result.timeUnit = timeUnit;
    result.info = info;
    if (meaning != Meaning.LABELS && result.channels() == channels()) {
      result.channelNames = channelNames;
    }
    if (IntStream.of(0, 1, 3, 4).anyMatch(d -> output.dimension(d) != pixels.dimension(d))) {
      return result; // Such as a PSF, which has the voxel's size but no place.
    }
    result.niftiHeader = niftiHeader;
    result.orientation = orientation;
    result.origin = origin;
    result.imageJ.putAll(imageJ);
    for (int first = 0; first < sliceLabels.size(); first += channels()) {
      for (int c = 0; c < result.channels(); c++) {
        int own = result.channels() == channels() ? first + c : first;
        result.sliceLabels.add(sliceLabels.get(Math.min(own, sliceLabels.size() - 1)));
      }
    }
    if (meaning == Meaning.STORED) {
      result.scale = scale;
      result.curved = curved;
    } else {
      result
          .imageJ
          .keySet()
          .removeIf(
              key ->
                  key.matches(
                      meaning == Meaning.CALIBRATED
                          ? "cf|c\\d|zeroclip"
                          : "cf|c\\d|zeroclip|vunit"));
    }
    if (meaning == Meaning.STORED || meaning == Meaning.CALIBRATED) {
      result.rgb = rgb;
      result.alpha = alpha;
      result.luts = luts;
      result.omero = omero;
      result.ranges = meaning == Meaning.STORED ? ranges : calibratedRanges();
    } else if (meaning == Meaning.LABELS) {
      result.labels = true;
      result.luts = Collections.singletonList(LabelColours.table());
      result.ranges = new double[] {0, LabelColours.HIGHEST};
    }
    return result;
  }

  /** A stand-in for such an output, to ask a format about before the work starts. */
  public Picture expect(Meaning meaning) {
    if (meaning == Meaning.STORED) {
      return this;
    }
    long[] size = pixels.dimensionsAsLongArray();
    size[2] = meaning == Meaning.LABELS ? 1 : size[2];
    RealType<?> type = meaning == Meaning.LABELS ? new UnsignedShortType() : new FloatType();
    return derive(
        ConstantUtils.constantRandomAccessibleInterval(type, new FinalInterval(size)), meaning);
  }

  private double[] calibratedRanges() {
    double[] shown =
        Arrays.stream(ranges)
            .map(
                value ->
                    scale.shown(
                        curved
                            ? Math.max(0, Math.min(value, pixels.getType().getMaxValue()))
                            : value))
            .toArray();
    for (int n = 0; n + 1 < shown.length; n += 2) {
      Arrays.sort(shown, n, n + 2);
    }
    return shown;
  }

  /** The same in floats, for formats that cannot hold the value scale. */
  public Picture calibrated() {
    return scale == ValueScale.IDENTITY
        ? this
        : derive(toSource().calibrated(), Meaning.CALIBRATED);
  }

  /**
   * Takes the channels' names and colours as 0xRRGGBB, where a file has them for all; null for one
   * that it lacks.
   */
  @Internal
  public void setChannels(List<String> names, List<Integer> colours) {
    if (names.size() == channels()
        && names.stream().anyMatch(name -> name != null && !name.isEmpty())) {
      channelNames =
          names.stream().map(name -> name == null ? "" : name).collect(Collectors.toList());
    }
    if (colours.size() == channels() && colours.stream().allMatch(Objects::nonNull) && !rgb) {
      luts = colours.stream().map(Palette::ramp).collect(Collectors.toList());
      imageJ.put("mode", "composite");
    }
  }

  /** Notes that the file's indexed colours have become three channels. */
  @Internal
  public void markExpandedPalette() {
    rgb = true;
    warnings.add(EXPANDED);
  }

  /** Adds a line to the text that is stored with the image. */
  public void addInfo(String line) {
    info = info == null ? line : info.trim() + "\n" + line;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  /** What an output's values are, beside the input's. */
  public enum Meaning {
    STORED,
    CALIBRATED,
    LABELS,
    OTHER
  }
}
