package plateau.io.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import plateau.grid.Lengths;
import plateau.io.FormatException;
import plateau.io.Part;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Bytes;
import plateau.io.raw.Chunks;
import plateau.io.raw.Palette;

/** Reads TIFF and BigTIFF, with the axes that its {@link Dialect} gives. */
public final class TiffReader {
  /** Enough to get past a thumbnail. */
  private static final int FIRST_DIRECTORIES = 2;

  private final TiffFile file;
  private final Dialect dialect;
  private final List<String> warnings = new ArrayList<>();
  private final TiffLayout layout;
  private final TiffDirectory tags;
  private final TiffPage first;

  /** Null unless the pixels name colours. */
  private byte[] palette;

  private TiffReader(TiffFile file, int index) throws IOException {
    this.file = file;
    this.dialect = dialectOf(file);
    this.layout = dialect.layout(file, index, warnings);
    this.tags = layout.places.get(0).tags();
    this.first = layout.places.get(0).page();
  }

  private static Dialect dialectOf(TiffFile file) throws IOException {
    if (!file.description(OmeXml::recognises).isEmpty()) {
      return new OmeXml(file);
    }
    if (file.tags.has(TiffDirectory.LSM)) {
      return new Lsm(file);
    }
    if (file.tags.has(MetaMorph.PLANES)) {
      return new MetaMorph(file);
    }
    if (MicroManager.recognises(file)) {
      return new MicroManager();
    }
    if (!file.description(ImageJTags::recognises).isEmpty()) {
      return new ImageJTags(file.description(ImageJTags::recognises));
    }
    if (ScanImageSettings.areIn(file)) {
      return new ScanImage(file);
    }
    return file.description(Shaped::recognises).isEmpty() ? new PlainPages() : new Shaped(file);
  }

  /** The images that a file has a share in. */
  public static List<Part> images(Path path) throws IOException {
    try (TiffFile file = new TiffFile(path, FIRST_DIRECTORIES)) {
      return dialectOf(file).images(file);
    }
  }

  /** {@code index} counts those images, or is {@link Part#FIRST}. */
  public static Picture read(Path path, int index) throws IOException {
    TiffFile file = new TiffFile(path, Integer.MAX_VALUE);
    try {
      return new TiffReader(file, index).picture();
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private Picture picture() throws IOException {
    byte[] colours = colourMap();
    boolean names =
        first.photometric == TiffPage.PALETTE && colours != null && dialect.meansColours(colours);
    palette = names && first.type == SampleType.UINT8 ? colours : null;
    if (names && palette == null) {
      warnings.add(
          "The image has a 16-bit palette that is no ramp. Its indices were processed, not their colours.");
    }
    checkPages();
    Picture pages = new Picture(chunks(palette));
    pages.file = file;
    pages.warnings.addAll(warnings);
    // Each knows better than the one before: the tags, the instrument, the dialect.
    Resolution resolution = new Resolution(tags);
    resolution.calibrate(pages);
    InstrumentScale.calibrate(pages, file);
    pages.rgb =
        first.photometric == TiffPage.RGB
            && layout.counts[0] == 1
            && (first.samples == 3 || first.samples == 4);
    Picture picture = dialect.describe(pages, file);
    resolution.review(picture);
    picture.spacing = Lengths.withoutAbsurdDepth(picture.spacing);
    if (palette != null) {
      picture.luts.clear();
      picture.markExpandedPalette();
      picture.indices = picture == pages ? () -> chunks(null) : null;
    } else if (colours != null && picture.luts.isEmpty() && picture.channels() == 1) {
      picture.luts.add(colours);
    }
    return picture;
  }

  private void checkPages() {
    for (int rank = 0; rank < layout.planes(); rank++) {
      Place place = layout.places.get(rank);
      if (place.tags() != tags
          && (!TiffFile.shapeOf(place.tags()).equals(TiffFile.shapeOf(tags))
              || !Arrays.equals(place.page().chunk(), first.chunk())
              || (palette != null
                  && !place
                      .tags()
                      .bytes(TiffDirectory.COLOUR_MAP)
                      .equals(tags.bytes(TiffDirectory.COLOUR_MAP))))) {
        throw FormatException.unsupported("a TIFF whose planes differ in layout or colours");
      }
    }
  }

  /** Null if the file has no table. A longer one is thinned out. */
  private byte[] colourMap() {
    long[] map = tags.numbers(TiffDirectory.COLOUR_MAP);
    if (map.length < 3) {
      return first.photometric == TiffPage.WHITE_IS_ZERO ? Palette.inverted() : null;
    }
    // Some writers store 8-bit values in the 16-bit entries.
    int shift = Arrays.stream(map).allMatch(value -> value < 256) ? 0 : 8;
    byte[] table = new byte[3 * Palette.SIZE];
    int entries = map.length / 3;
    int kept = Math.min(entries, Palette.SIZE);
    for (int n = 0; n < 3 * kept; n++) {
      long entry = (long) (n % kept) * (entries - 1) / Math.max(1, kept - 1);
      table[n / kept * Palette.SIZE + n % kept] =
          (byte) (map[n / kept * entries + (int) entry] >> shift);
    }
    return table;
  }

  /** With {@code colours} null, the samples as they are stored. */
  private Chunks chunks(byte[] colours) {
    int perPage = colours == null ? first.samples : 3;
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
        new int[] {chunk[0], chunk[1], colours == null ? chunk[2] : perPage, 1, 1},
        (min, extent) -> {
          Place place = layout.places.get((int) layout.rank(min[2] / perPage, min[3], min[4]));
          ByteBuffer data =
              place.decode((int) min[0], (int) min[1], (int) (min[2] % perPage), extent);
          return colours == null
              ? data
              : ByteBuffer.wrap(
                  Palette.expand(Bytes.arrayOf(data), extent[0] * extent[1], colours));
        });
  }
}
