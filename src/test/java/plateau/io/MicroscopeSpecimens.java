package plateau.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** The dialects of TIFF. */
final class MicroscopeSpecimens {
  private static final String NONE = "? ? ? ?";

  private MicroscopeSpecimens() {}

  private static Specimen described(
      String name, String planes, String scale, String warning, String description, int pages) {
    return new Specimen(
        name,
        planes,
        scale,
        warning,
        folder -> {
          TiffBuilder tiff = new TiffBuilder().text(270, description);
          return (scale.startsWith("?") ? tiff : tiff.perCentimetre(40_000))
              .pages(IntStream.range(0, pages).map(n -> 100 * n).toArray())
              .write(folder.resolve("a.tif"));
        });
  }

  static List<Specimen> described() {
    String scanImage =
        "SI.hChannels.channelSave = [1;3]\nSI.hRoiManager.scanFramePeriod = 0.5\nSI.hStackManager.stackZStepSize = 3\n";
    return List.of(
        described(
            "centimetres beside um",
            "2x2x1 0 200 100 300",
            "0.25 0.25 3 ?",
            "",
            "ImageJ=1.5\nchannels=2\nslices=2\norder=zct\nunit=um\nspacing=3\n",
            4),
        described(
            "Bio-Formats", "2x1x1 0 100", "0.25 0.25 ? ?", "", "ImageJ=\nimages=2\nchannels=2", 2),
        described(
            "stale", "1x2x1 0 100", NONE, "is of 9 planes", "ImageJ=1.5\nimages=9\nslices=9\n", 2),
        described(
            "stale and lone",
            "1x1x1 0",
            NONE,
            "is of 90 planes",
            "ImageJ=1.5\nimages=90\nslices=90\n",
            1),
        described(
            "four unnamed axes",
            "1x3x2 0 100 200 300 400 500",
            NONE,
            "taken as TZYX",
            "{\"shape\": [2, 3, 3, 4]}",
            6),
        described("unknown XML", "1x2x1 0 100", NONE, "does not know", "<Scope/>", 2),
        described("ScanImage", "2x1x2 0 100 200 300", "0.25 0.25 3 0.5", "", scanImage, 4),
        described(
            "ScanImage volumes",
            "2x2x2 0 100 200 300 600 700 800 900",
            "0.25 0.25 3 1.5",
            "",
            scanImage
                + "SI.hFastZ.enable = true\nSI.hStackManager.numSlices = 2\nSI.hFastZ.numFramesPerVolume = 3\n",
            12));
  }

  static List<Specimen> built() {
    return List.of(
        new Specimen(
            "truncated",
            "1x1x3 0 100 200",
            NONE,
            "",
            folder ->
                new TiffBuilder()
                    .text(270, "{\"shape\": [3, 3, 4], \"axes\": \"TYX\", \"truncated\": true}")
                    .page(4, 3, 1, Seen.counting(0, 100, 200))
                    .write(folder.resolve("a.tif"))),
        new Specimen("channel last", "2x1x1 0 100", NONE, "", MicroscopeSpecimens::channelLast),
        new Specimen(
            "16-bit palette",
            "1x1x1 5000",
            NONE,
            "",
            folder ->
                new TiffBuilder()
                    .number(262, 3)
                    .tag(320, 3, 3 << 16, DicomBuilder.words(IntStream.range(0, 3 << 16).toArray()))
                    .pages(5000)
                    .write(folder.resolve("a.tif"))),
        new Specimen(
            "OME in two files",
            "2x1x2 0 200 100 300",
            "0.5 0.5 ? 0.02",
            "",
            folder -> ome(folder, true)),
        new Specimen(
            "OME positions",
            "1x1x2 0 100 | 1x1x2 200 300",
            "0.5 0.5 ? 0.02",
            "",
            folder -> ome(folder, false)),
        new Specimen(
            "OME, stopped",
            "1x1x2 0 100",
            "0.5 0.5 ? 0.02",
            "first 2 of its 5 frames",
            folder ->
                new TiffBuilder()
                    .text(270, "<OME>" + image(1, 5, "<TiffData/>") + "</OME>")
                    .pages(0, 100)
                    .write(folder.resolve("a.ome.tif"))),
        new Specimen(
            "NDTiff", "2x2x1 200 300 0 100", "0.3 0.3 ? ?", "", MicroscopeSpecimens::ndTiff),
        new Specimen("STK", "1x2x1 0 100", "0.2 0.2 1.5 ?", "", folder -> stk(folder, 3)),
        new Specimen(
            "STK in time",
            "1x1x2 0 100",
            "0.2 0.2 ? 0.25",
            "taken as frames",
            folder -> stk(folder, 0)),
        lsm("LSM", 4e-7, "0.4"),
        lsm("LSM with no depth", 1e-19, "?"),
        new Specimen(
            "numbered",
            "1x3x1 800 900 1000",
            NONE,
            "3 slice(s)",
            folder -> numbered(folder, "s_8", "s_9", "s_10")),
        new Specimen(
            "numbered twice",
            "2x1x2 800 1000 900 1100",
            NONE,
            "2 frame(s)",
            folder -> numbered(folder, "a7_c1_t1", "a7_c1_t2", "a7_c2_t1", "a7_c2_t2")));
  }

  private static Path numbered(Path folder, String... names) throws IOException {
    for (int n = 0; n < names.length; n++) {
      new TiffBuilder().pages(800 + 100 * n).write(folder.resolve(names[n] + ".tif"));
    }
    return folder;
  }

  private static Path channelLast(Path folder) throws IOException {
    TiffBuilder tiff = new TiffBuilder().text(270, "{\"shape\": [3, 4, 2], \"axes\": \"YXC\"}");
    for (int y = 0; y < 3; y++) {
      tiff.page(2, 4, 1, IntStream.range(8 * y, 8 * y + 8).map(n -> n / 2 + n % 2 * 100).toArray());
    }
    return tiff.write(folder.resolve("a.tif"));
  }

  private static String image(int channels, int frames, String planes) {
    return "<Image><Pixels DimensionOrder='XYTCZ' SizeC='"
        + channels
        + "' SizeT='"
        + frames
        + "' PhysicalSizeX='0.5' PhysicalSizeY='500' PhysicalSizeYUnit='nm' TimeIncrement='20' TimeIncrementUnit='ms'>"
        + planes
        + "</Pixels></Image>";
  }

  /** The second file only points to the first one's XML. */
  private static Path ome(Path folder, boolean one) throws IOException {
    String block =
        "<TiffData FirstC='%d' PlaneCount='2'><UUID FileName='%s.ome.tif'>urn:%2$s</UUID></TiffData>";
    String images =
        one
            ? image(2, 2, block.formatted(0, "a") + block.formatted(1, "b"))
            : image(1, 2, block.formatted(0, "a")) + image(1, 2, block.formatted(0, "b"));
    new TiffBuilder()
        .text(270, "<OME>" + images + "</OME>")
        .pages(0, 100)
        .write(folder.resolve("a.ome.tif"));
    new TiffBuilder()
        .text(270, "<OME UUID='urn:b'><BinaryOnly MetadataFile='a.ome.tif'/></OME>")
        .pages(200, 300)
        .write(folder.resolve("b.ome.tif"));
    return folder;
  }

  /** Slices 10 and then 9, each in a file of its own. */
  private static Path ndTiff(Path folder) throws IOException {
    for (int n = 0; n < 2; n++) {
      TiffBuilder tiff = new TiffBuilder();
      for (int c = 0; c < 2; c++) {
        tiff.text(
                51123,
                "{\"PixelSizeUm\":0.3,\"Axes\":{\"z\":"
                    + (10 - n)
                    + ",\"channel\":\""
                    + "RG".charAt(c)
                    + "\"}}")
            .pages(200 * n + 100 * c);
      }
      tiff.write(folder.resolve("a_NDTiffStack" + "_1".repeat(n) + ".tif"));
    }
    return folder;
  }

  private static Path stk(Path folder, int halves) throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    int size = tiff.place(TiffBuilder.longs(1, 5));
    int unit = tiff.place(TiffBuilder.longs(3, 'u' | 'm' << 8));
    return tiff.tag(33628, 4, 4, TiffBuilder.longs(3, 1, 4, size, 5, size, 6, unit))
        .tag(33629, 5, 2, TiffBuilder.longs(halves, 2, 9, 1000, 0, 0, halves, 2, 9, 1250, 0, 0))
        .page(4, 3, 1, Seen.counting(0, 100))
        .write(folder.resolve("a.stk"));
  }

  private static Specimen lsm(String name, double metres, String microns) {
    return new Specimen(
        name,
        "2x1x2 0 100 200 300",
        "0.1 0.1 " + microns + " 7",
        "",
        folder -> lsm(folder, metres));
  }

  private static Path lsm(Path folder, double depth) throws IOException {
    TiffBuilder tiff = new TiffBuilder();
    ByteBuffer info =
        ByteBuffer.allocate(120)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(TiffBuilder.longs(0x400494c, 120, 4, 3, 1, 2, 2));
    info.putDouble(40, 1e-7).putDouble(48, 1e-7).putDouble(56, depth).putDouble(112, 7);
    tiff.place(new byte[100]);
    tiff.tag(34412, 1, 120, info.array());
    for (int t = 0; t < 2; t++) {
      tiff.number(262, 2)
          .tag(258, 3, 2, DicomBuilder.words(16, 16, 16))
          .page(4, 3, 2, Seen.counting(200 * t, 200 * t + 100));
      tiff.number(254, 1).page(1, 1, 1, 9);
    }
    return tiff.write(folder.resolve("a.lsm"));
  }
}
