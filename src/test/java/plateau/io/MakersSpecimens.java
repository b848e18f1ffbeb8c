package plateau.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import plateau.grid.Grid;

/** Small files for Bio-Formats, with planes of 4 by 3 whose pixels count up. */
public final class MakersSpecimens {
  private static final String CZI_XML =
      """
      <ImageDocument><Metadata><Information><Image><Dimensions><Channels>
      <Channel Id="Channel:0" Name="DAPI"/><Channel Id="Channel:1" Name="GFP"/>
      </Channels></Dimensions></Image></Information><Scaling><Items>
      <Distance Id="X"><Value>2.5e-7</Value></Distance><Distance Id="Y"><Value>5e-7</Value></Distance>
      <Distance Id="Z"><Value>2e-6</Value></Distance></Items></Scaling></Metadata></ImageDocument>""";

  private static final String OME =
      "<?xml version='1.0'?><OME xmlns='http://www.openmicroscopy.org/Schemas/OME/2016-06'";
  private static final String PIXELS =
      "<Image ID='Image:%d'><Pixels ID='Pixels:%<d' DimensionOrder='XYCZT' Type='uint16' SizeX='%d' SizeY='%d' SizeZ='1' SizeT='1' SizeC='%d'>";

  /** Not the real 4096 bytes, since Bio-Formats would take all of that for padding. */
  private static final int PAGE = 2048;

  private MakersSpecimens() {}

  private static ByteBuffer buffer() {
    return ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] written(ByteBuffer buffer) {
    return Arrays.copyOf(buffer.array(), buffer.position());
  }

  private static byte[] text(String text, int length) {
    return Arrays.copyOf(text.getBytes(US_ASCII), length);
  }

  private static byte[] plane(int first) {
    return DicomBuilder.words(Seen.counting(first));
  }

  /** Two scenes of two channels and two slices. Planes start at 1000 scene + 100 slice + 20 c. */
  public static Path czi(Path file) throws IOException {
    ByteBuffer out = buffer();
    segment(out, "ZISRAWFILE", buffer().putInt(1).position(512));
    ByteBuffer directory = buffer().putInt(8).position(128);
    for (int n = 0; n < 8; n++) {
      ByteBuffer entry = buffer().put(text("DV", 2)).putInt(1).putLong(out.position());
      entry.position(28).putInt(5);
      int[] starts = {0, 0, n % 2, n / 2 % 2, n / 4};
      for (int axis = 0; axis < starts.length; axis++) {
        int size = axis < 2 ? 4 - axis : 1;
        entry.put(text("XYCZS".substring(axis), 1)).put(new byte[3]).putInt(starts[axis]);
        entry.putInt(size).putFloat(0).putInt(size);
      }
      directory.put(written(entry));
      ByteBuffer block = buffer().putLong(0).putLong(24).put(written(entry)).position(256);
      block.put(plane(1000 * starts[4] + 100 * starts[3] + 20 * starts[2]));
      segment(out, "ZISRAWSUBBLOCK", block);
    }
    out.putLong(92, out.position());
    ByteBuffer metadata = buffer().putInt(CZI_XML.length()).position(256);
    segment(out, "ZISRAWMETADATA", metadata.put(CZI_XML.getBytes(US_ASCII)));
    out.putLong(84, out.position());
    segment(out, "ZISRAWDIRECTORY", directory);
    return Files.write(file, written(out));
  }

  private static void segment(ByteBuffer out, String name, ByteBuffer data) {
    int room = (data.position() + 31) / 32 * 32;
    out.put(text(name, 16)).putLong(room).putLong(data.position()).put(data.array(), 0, room);
  }

  /**
   * Five frames that start at 100, 200 and so on, in a file that states so many. They are far
   * smaller than the pages that they lie on, which misleads Bio-Formats' use of the index.
   */
  public static Path nd2(Path file, int stated) throws IOException {
    ByteBuffer out = buffer();
    ByteBuffer index = buffer();
    chunk(out, buffer(), "ND2 FILE SIGNATURE CHUNK NAME01!", text("Ver3.0", 64));
    for (int n = 0; n < 5; n++) {
      byte[] frame = written(buffer().putDouble(n).put(plane(100 + 100 * n)));
      chunk(out, index, "ImageDataSeq|" + n + "!", frame);
    }
    ByteBuffer items = buffer();
    Map<String, Integer> attributes =
        new TreeMap<>(Map.of("uiWidth", 4, "uiWidthBytes", 8, "uiHeight", 3, "uiComp", 1));
    attributes.putAll(
        Map.of("uiBpcInMemory", 16, "uiBpcSignificant", 16, "uiSequenceCount", stated));
    // Bio-Formats relies on there being thirteen.
    attributes.putAll(Map.of("uiTileWidth", 4, "uiTileHeight", 3, "uiVirtualComponents", 1));
    attributes.putAll(Map.of("eCompression", 2, "ePixelType", 1, "uiUnused", 0));
    attributes.forEach((name, value) -> item(items, 3, name).putInt(value));
    ByteBuffer level = item(buffer(), 11, "SLxImageAttributes").putInt(attributes.size());
    level.putLong(level.position() + 8 + items.position()).put(written(items));
    chunk(out, index, "ImageAttributesLV!", written(level.put(new byte[8 * attributes.size()])));
    index.put(text("ND2 CHUNK MAP SIGNATURE 0000001!", 32)).putLong(out.position());
    int end = chunk(out, buffer(), "ND2 FILEMAP SIGNATURE NAME 0001!", written(index));
    return Files.write(file, written(out.position(end)));
  }

  private static ByteBuffer item(ByteBuffer out, int type, String name) {
    return out.put((byte) type)
        .put((byte) (name.length() + 1))
        .put((name + "\0").getBytes(UTF_16LE));
  }

  /** Returns where its data ends. */
  private static int chunk(ByteBuffer out, ByteBuffer index, String name, byte[] data) {
    int start = out.position();
    out.putInt(0x0abeceda).putInt(32).putLong(data.length).put(text(name, 32)).put(data);
    int end = out.position();
    index.put(name.getBytes(US_ASCII)).putLong(start).putLong(end - start);
    out.position(start + PAGE);
    return end;
  }

  /** One OME-TIFF with these planes as its series, raised by 1000 so that none is negative. */
  public static void series(Path file, Grid... planes) throws IOException {
    StringBuilder xml = new StringBuilder(OME + ">");
    for (int n = 0; n < planes.length; n++) {
      xml.append(PIXELS.formatted(n, planes[n].width(), planes[n].height(), 1))
          .append("<TiffData IFD='%d' PlaneCount='1'/></Pixels></Image>".formatted(n));
    }
    TiffBuilder tiff = new TiffBuilder().text(270, (xml + "</OME>").replace('\'', '"'));
    for (Grid plane : planes) {
      int[] values = new int[plane.width() * plane.height()];
      Arrays.setAll(values, n -> 1000 + (int) plane.get(n % plane.width(), n / plane.width(), 0));
      tiff.number(262, 1).page(plane.width(), plane.height(), 1, values);
    }
    tiff.write(file);
  }

  /**
   * One OME-TIFF for each of three positions and each of some channels, named as p0c0.ome.tif.
   * Planes start at 100 (position + 1) + 20 c. With {@code once}, only the first has the metadata.
   */
  public static void positions(Path folder, int channels, boolean once) throws IOException {
    StringBuilder images = new StringBuilder();
    for (int p = 0; p < 3; p++) {
      images.append(PIXELS.formatted(p, 4, 3, channels));
      for (int c = 0; c < channels; c++) {
        images.append("<Channel ID='Channel:%d:%d' SamplesPerPixel='1'/>".formatted(p, c));
      }
      for (int c = 0; c < channels; c++) {
        images.append(
            "<TiffData FirstC='%2$d' IFD='0' PlaneCount='1'><UUID FileName='p%1$dc%2$d.ome.tif'>urn:uuid:%1$d%2$d</UUID></TiffData>"
                .formatted(p, c));
      }
      images.append("</Pixels></Image>");
    }
    for (int p = 0; p < 3; p++) {
      for (int c = 0; c < channels; c++) {
        String xml =
            (OME + " UUID='urn:uuid:%d%d'>%s</OME>")
                .formatted(
                    p,
                    c,
                    once && p + c > 0
                        ? "<BinaryOnly MetadataFile='p0c0.ome.tif' UUID='urn:uuid:00'/>"
                        : images);
        new TiffBuilder()
            .number(262, 1)
            .text(270, xml.replace('\'', '"'))
            .pages(100 + 100 * p + 20 * c)
            .write(folder.resolve("p" + p + "c" + c + ".ome.tif"));
      }
    }
  }
}
