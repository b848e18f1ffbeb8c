package plateau.io.bioformats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import plateau.host.BioFormatsFile;
import plateau.host.Reflected;
import plateau.io.FormatException;
import plateau.io.Part;
import plateau.io.Picture;
import plateau.io.SampleType;
import plateau.io.raw.Chunks;
import plateau.io.raw.Palette;

/** Reads one series through Bio-Formats, a plane at a time, or a tile of a large plane. */
public final class BioFormatsReader {
  /** By Bio-Formats' codes. The last is for single bits, which come as bytes. */
  private static final SampleType[] TYPES = {
    SampleType.INT8,
    SampleType.UINT8,
    SampleType.INT16,
    SampleType.UINT16,
    SampleType.INT32,
    SampleType.UINT32,
    SampleType.FLOAT32,
    SampleType.FLOAT64,
    SampleType.UINT8
  };

  /** Chosen: a camera's frame is read whole, since some formats decode all of it for any part. */
  private static final int LARGEST_EDGE = 2560;

  /** Chosen: formats' own tiles divide it. */
  private static final int TILE_EDGE = 2048;

  private final Reflected reader;
  private final SampleType type;

  /** The channels that one plane holds. */
  private final int samples;

  /** Null unless the pixels name colours. */
  private final byte[] palette;

  private BioFormatsReader(Reflected reader) {
    this.reader = reader;
    this.type = TYPES[reader.whole("getPixelType")];
    this.samples = reader.whole("getRGBChannelCount");
    this.palette = palette();
  }

  private static BioFormatsFile open(Path path) throws IOException {
    return BioFormatsFile.open(path, () -> Installation.type(Installation.READER).create());
  }

  public static boolean recognises(Path path) {
    Reflected reader = Installation.type(Installation.READER).create();
    return reader.is("isThisType", path.toAbsolutePath().toString(), true);
  }

  /** The series that a file has a share in. */
  public static List<Part> images(Path path) throws IOException {
    try (BioFormatsFile file = open(path)) {
      List<Part> parts = new ArrayList<>();
      Path folder = path.toAbsolutePath().getParent();
      for (int series : file.series()) {
        Set<Path> files = new LinkedHashSet<>(Collections.singleton(path));
        for (Path used : file.filesOf(series)) {
          // Spelt as the listing of its folder has it.
          files.add(used.startsWith(folder) ? path.resolveSibling(folder.relativize(used)) : used);
        }
        String label = file.series().size() == 1 ? "" : Integer.toString(series + 1);
        String title = (String) file.metadata.call("getImageName", series);
        parts.add(Part.ofBioFormats(new ArrayList<>(files), parts.size(), label, title));
      }
      return parts;
    }
  }

  /** {@code index} counts those series, or is {@link Part#FIRST}. */
  public static Picture read(Path path, int index) throws IOException {
    BioFormatsFile file = open(path);
    try {
      if (index >= file.series().size()) {
        throw FormatException.damaged("it no longer has an image " + (index + 1));
      }
      int series = file.series().get(Math.max(0, index));
      List<String> warnings = file.select(series);
      Picture picture = new BioFormatsReader(file.reader).picture();
      picture.file = file;
      picture.warnings.addAll(warnings);
      Part.warnOfOthers(picture.warnings, index, file.series().size());
      new SeriesMetadata(file, series).describe(picture);
      return picture;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }

  private byte[] palette() {
    if (type != SampleType.UINT8
        || reader.whole("getSizeC") > 1
        || !reader.is("isIndexed")
        || reader.is("isFalseColor")) {
      return null;
    }
    byte[][] colours = (byte[][]) reader.call("get8BitLookupTable");
    byte[] table = new byte[3 * Palette.SIZE];
    for (int c = 0; colours != null && c < 3; c++) {
      int entries = Math.min(colours[c].length, Palette.SIZE);
      System.arraycopy(colours[c], 0, table, c * Palette.SIZE, entries);
    }
    return Palette.isRamp(table) ? null : table;
  }

  private Picture picture() {
    int width = reader.whole("getSizeX");
    int height = reader.whole("getSizeY");
    int planes = reader.whole("getEffectiveSizeC");
    int perPlane = palette == null ? samples : 3;
    long[] size = {
      width, height, (long) perPlane * planes, reader.whole("getSizeZ"), reader.whole("getSizeT")
    };
    int edge = Math.max(width, height) > LARGEST_EDGE ? TILE_EDGE : LARGEST_EDGE;
    int[] chunk = {Math.min(width, edge), Math.min(height, edge), perPlane, 1, 1};
    Picture picture = new Picture(new Chunks(type, size, chunk, this::decode));
    picture.rgb = planes == 1 && samples == 3;
    if (palette != null) {
      picture.markExpandedPalette();
    }
    return picture;
  }

  /** A reader has one position in its file, so threads take turns. */
  private synchronized ByteBuffer decode(long[] min, int[] size) {
    int plane = reader.whole("getIndex", (int) min[3], (int) min[2] / size[2], (int) min[4]);
    byte[] data =
        (byte[]) reader.call("openBytes", plane, (int) min[0], (int) min[1], size[0], size[1]);
    if (palette != null) {
      data = Palette.expand(data, size[0] * size[1], palette);
    } else if (reader.is("isInterleaved")) {
      data = Chunks.separate(data, size[0], size, samples, type.bytes);
    }
    return ByteBuffer.wrap(data)
        .order(reader.is("isLittleEndian") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
  }
}
