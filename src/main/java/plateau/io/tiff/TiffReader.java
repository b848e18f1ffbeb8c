package plateau.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import plateau.grid.Spacing;
import plateau.io.FormatException;
import plateau.io.Picture;
import plateau.io.raster.RasterReader;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;
import plateau.io.raw.Palette;

/** Reads TIFF and BigTIFF, with ImageJ's or OME's axes where the file has them. */
public final class TiffReader {
  private static final int REDUCED_OR_MASK = 0b101;
  private static final double SCREEN_DPI = 72;

  private final Path path;
  private final Bytes file;
  private final List<TiffDirectory> directories;
  private final TiffDirectory tags;
  private final TiffPage first;
  private final List<String> warnings = new ArrayList<>();
  private final Map<Integer, TiffPage> pages = new HashMap<>();
  private ImageJTags imageJ;
  private TiffLayout layout;
  private byte[] palette;

  private TiffReader(Path path, Bytes file) {
    this.path = path;
    this.file = file;
    this.directories = TiffDirectory.all(file);
    this.tags =
        directories.stream().filter(TiffReader::isFullSize).findFirst().orElse(directories.get(0));
    this.first = new TiffPage(tags, file);
  }

  public static Picture read(Path path) throws IOException {
    Bytes file = new Bytes(path);
    try {
      return new TiffReader(path, file).picture();
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private static boolean isFullSize(TiffDirectory directory) {
    return (directory.number(TiffDirectory.SUBFILE_TYPE, 0) & REDUCED_OR_MASK) == 0;
  }

  private Picture picture() throws IOException {
    String description = tags.text(TiffDirectory.DESCRIPTION);
    imageJ = ImageJTags.recognises(description) ? new ImageJTags(description) : null;
    OmeXml ome = OmeXml.recognises(description) ? new OmeXml(description) : null;
    layout =
        ome == null
            ? layoutOfAlikePages(description)
            : ome.layout(first.samples, directories.size());
    byte[] colours = colourMap();
    palette = holdsColourNames(colours) ? colours : null;
    checkPages();
    Picture picture = new Picture(chunks());
    picture.file = file;
    picture.warnings.addAll(warnings);
    readResolution(picture, imageJ != null);
    picture.rgb =
        first.photometric == TiffPage.RGB
            && layout.counts[0] == 1
            && (first.samples == 3 || first.samples == 4);
    if (imageJ != null) {
      imageJ.describe(picture, tags);
    } else if (ome != null) {
      ome.describe(picture);
    }
    if (palette != null) {
      Palette.markExpanded(picture);
    } else if (colours != null && picture.luts.isEmpty() && picture.channels() == 1) {
      picture.luts.add(colours);
    }
    return picture;
  }

  private TiffLayout layoutOfAlikePages(String description) {
    int[] alike = pagesLikeFirst();
    TiffLayout found =
        imageJ == null
            ? TiffLayout.plain(description, alike.length)
            : imageJ.layout(first.samples, alike.length);
    found.setPages(alike.length == found.planes() ? alike : null);
    return found;
  }

  /** ImageJ stores any LUT as a palette, and says when it is more than that. */
  private boolean holdsColourNames(byte[] colours) {
    return first.photometric == TiffPage.PALETTE
        && colours != null
        && (imageJ == null ? !Palette.isRamp(colours) : imageJ.isIndexedColour());
  }

  private int[] pagesLikeFirst() {
    int[] full =
        IntStream.range(0, directories.size())
            .filter(n -> directories.get(n) == tags || isFullSize(directories.get(n)))
            .toArray();
    int[] alike =
        Arrays.stream(full)
            .filter(n -> shapeOf(directories.get(n)).equals(shapeOf(tags)))
            .toArray();
    if (alike.length < full.length) {
      warnings.add(
          (full.length - alike.length)
              + " page(s) differ from the first in size or type, and were left out.");
    }
    return alike;
  }

  private static List<Integer> shapeOf(TiffDirectory directory) {
    return Stream.of(
            TiffDirectory.WIDTH,
            TiffDirectory.HEIGHT,
            TiffDirectory.BITS,
            TiffDirectory.SAMPLES,
            TiffDirectory.SAMPLE_FORMAT)
        .map(tag -> directory.number(tag, 1))
        .collect(Collectors.toList());
  }

  /** ImageJ stacks past 4 GB have one directory, and all planes follow the first. */
  private boolean isContiguous() {
    return layout.planes() > directories.size();
  }

  private void checkPages() {
    if (isContiguous()) {
      long bytes =
          first.rawPlaneBytes() == 0
              ? Long.MAX_VALUE
              : Math.multiplyExact(first.rawPlaneBytes(), layout.planes());
      file.require(first.firstOffset(), bytes, "its " + layout.planes() + " planes");
      return;
    }
    for (int rank = 0; rank < layout.planes(); rank++) {
      TiffDirectory directory = directories.get(layout.page(rank));
      TiffPage page = new TiffPage(directory, file);
      boolean sameColours =
          palette == null
              || directory
                  .bytes(TiffDirectory.COLOUR_MAP)
                  .equals(tags.bytes(TiffDirectory.COLOUR_MAP));
      if (!sameColours
          || !shapeOf(directory).equals(shapeOf(tags))
          || !Arrays.equals(page.chunk(), first.chunk())) {
        throw FormatException.unsupported("a TIFF whose planes differ in layout or colours");
      }
      pages.put(rank, page);
    }
  }

  /** Null if the file has no table. */
  private byte[] colourMap() {
    long[] map = tags.numbers(TiffDirectory.COLOUR_MAP);
    if (map.length == 0 || map.length > 3 * Palette.SIZE) {
      return first.photometric == TiffPage.WHITE_IS_ZERO ? Palette.inverted() : null;
    }
    // Some writers store 8-bit values in the 16-bit entries.
    int shift = Arrays.stream(map).allMatch(value -> value < 256) ? 0 : 8;
    byte[] table = new byte[3 * Palette.SIZE];
    int entries = map.length / 3;
    for (int n = 0; n < 3 * entries; n++) {
      table[n / entries * Palette.SIZE + n % entries] = (byte) (map[n] >> shift);
    }
    return table;
  }

  private Chunks chunks() {
    int perPage = palette == null ? first.samples : 3;
    int[] chunk = first.chunk();
    long[] size = {
      first.width,
      first.height,
      (long) perPage * layout.counts[0],
      layout.counts[1],
      layout.counts[2]
    };
    return new Chunks(
        first.type,
        size,
        new int[] {chunk[0], chunk[1], palette == null ? chunk[2] : perPage, 1, 1},
        (min, extent) -> {
          ByteBuffer data =
              decode(
                  layout.rank(min[2] / perPage, min[3], min[4]),
                  min,
                  (int) (min[2] % perPage),
                  extent);
          return palette == null
              ? data
              : ByteBuffer.wrap(
                  Palette.expand(Bytes.arrayOf(data), extent[0] * extent[1], palette));
        });
  }

  private ByteBuffer decode(int rank, long[] min, int sample, int[] extent) throws IOException {
    if (isContiguous()) {
      return first.decode((int) min[0], (int) min[1], sample, extent, rank * first.rawPlaneBytes());
    }
    TiffPage page = pages.get(rank);
    return page.isDelegated()
        ? RasterReader.tiffPage(path, layout.page(rank), page)
        : page.decode((int) min[0], (int) min[1], sample, extent, 0);
  }

  private void readResolution(Picture picture, boolean imageJ) {
    double x = tags.fraction(TiffDirectory.X_RESOLUTION);
    double y = tags.fraction(TiffDirectory.Y_RESOLUTION);
    int unit = tags.number(TiffDirectory.RESOLUTION_UNIT, 2);
    if (Spacing.isUsable(x) && (imageJ || unit != 2 || x != SCREEN_DPI)) {
      // The tags say nothing of the slices' distance.
      picture.spacing =
          new double[] {1 / x, 1 / (Spacing.isUsable(y) ? y : x), unit == 1 ? 1 / x : Double.NaN};
      picture.unit = unit == 2 ? "inch" : unit == 3 ? "cm" : null;
    }
  }
}
