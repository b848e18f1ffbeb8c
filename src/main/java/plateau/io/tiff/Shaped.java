package plateau.io.tiff;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.RealType;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Axes;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;
import plateau.io.raw.TextField;

/**
 * tifffile's description: the shape of an array in JSON, and perhaps its axes. The pages hold it in
 * C order.
 */
final class Shaped implements Dialect {
  private static final Pattern SHAPE =
      Pattern.compile("^(?:\\{.*\"shape\": *\\[|shape=\\()(\\d[\\d, ]*)[\\])]");
  private static final Pattern AXES = Pattern.compile("\"axes\": *\"([A-Za-z]+)\"");

  private final long[] shape;
  private final String named;
  private final boolean truncated;
  private String axes;

  /** Whether the pages are the image's planes. */
  private boolean planes;

  Shaped(TiffFile file) {
    String text = file.description(Shaped::recognises);
    Matcher sizes = SHAPE.matcher(text);
    Matcher letters = AXES.matcher(text);
    this.shape =
        sizes.find()
            ? Stream.of(sizes.group(1).split("[, ]+", 0))
                .mapToLong(size -> (long) TextField.number(size, "its shape"))
                .toArray()
            : new long[0];
    this.named =
        letters.find() && letters.group(1).length() == shape.length
            ? letters.group(1).toUpperCase(Locale.ROOT)
            : null;
    this.truncated = text.matches("(?s).*\"truncated\": *true.*");
  }

  static boolean recognises(String description) {
    return SHAPE.matcher(description).find();
  }

  /** The sizes that one page spans, slowest first. */
  private static long[] pageShape(Place first) {
    TiffPage page = first.page();
    return page.samples == 1
        ? new long[] {page.height, page.width}
        : isPlanar(first.tags())
            ? new long[] {page.samples, page.height, page.width}
            : new long[] {page.height, page.width, page.samples};
  }

  private static boolean isPlanar(TiffDirectory tags) {
    return tags.number(TiffDirectory.PLANAR, 1) == 2;
  }

  @Override
  public TiffLayout layout(TiffFile file, int index, List<String> warnings) {
    List<Place> places = file.places(warnings);
    long[] page = pageShape(places.get(0));
    double pages = Chunks.bytes(SampleType.UINT8, shape) / Chunks.bytes(SampleType.UINT8, page);
    if (pages % 1 != 0
        || shape.length < 2
        || (truncated ? places.size() > 1 : pages != places.size())) {
      warnings.add(
          "The file's description of its shape does not fit its "
              + places.size()
              + " page(s), which are taken as slices.");
      return TiffLayout.slices(places);
    }
    places = truncated ? file.following((long) pages) : places;
    return arranged(places, page, isPlanar(file.tags), warnings);
  }

  private TiffLayout arranged(
      List<Place> places, long[] page, boolean planar, List<String> warnings) {
    int outer = shape.length - page.length;
    boolean endsAsPage =
        outer >= 0 && Arrays.equals(Arrays.copyOfRange(shape, outer, shape.length), page);
    String inner = page.length == 2 ? "YX" : planar ? "CYX" : "YXC";
    String unknown = String.join("", Collections.nCopies(shape.length, "" + Axes.UNKNOWN));
    boolean narrow = page.length == 2 && outer > 0 && page[1] <= 4 && page[0] > 4;
    String given =
        named != null
            ? letters(warnings)
            : endsAsPage && !narrow ? unknown.substring(page.length) + inner : unknown;
    planes = endsAsPage && given.endsWith(inner);
    // Pages of several samples may also be several channels.
    boolean twice = planes && given.indexOf('C') < given.lastIndexOf('C');
    axes =
        twice
            ? Axes.complete(
                given.substring(0, outer) + "YX", Arrays.copyOf(shape, outer + 2), warnings)
            : Axes.complete(given, shape, warnings);
    if (!planes) {
      return TiffLayout.slices(places);
    }
    String order =
        new StringBuilder(axes.substring(0, outer).replace(" ", "")).reverse().toString();
    int[] counts =
        "CZT"
            .chars()
            .map(axes.substring(0, outer)::indexOf)
            .map(d -> d < 0 ? 1 : (int) shape[d])
            .toArray();
    return new TiffLayout(
            order + "CZT".replaceAll("[ " + order + "]", ""), counts[0], counts[1], counts[2])
        .at(places);
  }

  private String letters(List<String> warnings) {
    if (!named.matches("[XYZCTSQI]*")) {
      warnings.add(
          "Of the file's axes "
              + named
              + ", Plateau knows only X, Y, Z, C and T. Check with plateau info what the others are taken for.");
    }
    return named.replace('S', 'C').replaceAll("[^XYZCT]", "" + Axes.UNKNOWN);
  }

  @Override
  public Picture describe(Picture pages, TiffFile file) {
    if (planes || axes == null) {
      return pages;
    }
    long[] size = "XYCZT".chars().map(axes::indexOf).mapToLong(d -> d < 0 ? 1 : shape[d]).toArray();
    long[] strides =
        "XYCZT"
            .chars()
            .map(axes::indexOf)
            .mapToLong(d -> Arrays.stream(shape).skip(d + 1L).reduce(1, (a, b) -> a * b))
            .toArray();
    int[] pageOrder = isPlanar(file.tags) ? new int[] {0, 1, 2, 3} : new int[] {2, 0, 1, 3};
    int[] chunk = {
      (int) size[0], Chunks.bandHeight(size[1], size[0] * pages.type().bytes), 1, 1, 1
    };
    Picture picture =
        new Picture(
            new Chunks(
                pages.type(),
                size,
                chunk,
                (min, extent) -> gather(pages, pageOrder, strides, min, extent)));
    picture.file = pages.file;
    picture.warnings.addAll(pages.warnings);
    return picture;
  }

  /** {@code order} has the dimensions of the pages, fastest first. */
  private static ByteBuffer gather(
      Picture pages, int[] order, long[] strides, long[] min, int[] extent) {
    SampleType type = pages.type();
    ByteBuffer out = ByteBuffer.wrap(Bytes.allocate((double) extent[0] * extent[1] * type.bytes));
    RandomAccess<? extends RealType<?>> access = pages.pixels.randomAccess();
    long first = IntStream.range(0, min.length).mapToLong(d -> min[d] * strides[d]).sum();
    for (int n = 0; n < extent[0] * extent[1]; n++) {
      long index = first + n % extent[0] * strides[0] + n / extent[0] * strides[1];
      for (int d : order) {
        access.setPosition(index % pages.pixels.dimension(d), d);
        index /= pages.pixels.dimension(d);
      }
      type.put(out, access.get().getRealDouble());
    }
    return ByteBuffer.wrap(out.array());
  }
}
