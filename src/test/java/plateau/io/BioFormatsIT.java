package plateau.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Processes;
import plateau.RealBioFormats;
import plateau.host.Reflected;

/** The packaged command line with the real Bio-Formats. */
class BioFormatsIT {
  private static final String COPY = " --strength 0 --threads 4 --json";

  @TempDir Path folder;
  private Path in;

  @BeforeEach
  void makeFolder() throws IOException {
    in = Files.createDirectory(folder.resolve("in"));
  }

  /** Its status counts the lines that failed. */
  private Processes.Ending run(Object bioFormats, String... lines) throws Exception {
    return Processes.run(
        folder,
        "env",
        "PLATEAU_BIOFORMATS=" + bioFormats,
        Processes.commandLines("64m"),
        List.of(lines));
  }

  private String succeed(String... lines) throws Exception {
    return run(RealBioFormats.jar(), lines).successfully();
  }

  private Picture open(String name) {
    return Readers.open(List.of(folder.resolve(name)));
  }

  private void assertPlanes(String expected, String name) throws IOException {
    try (Picture picture = open(name)) {
      assertEquals(expected, Seen.planes(picture));
    }
  }

  /** Bio-Formats makes up the pixels of such a file from its name. */
  private String fake(String description) throws IOException {
    return folder.relativize(Files.createFile(in.resolve(description + ".fake"))).toString();
  }

  @Test
  void aFolderGivesEverySeriesOnceWithItsCalibrationAndChannels() throws Exception {
    MakersSpecimens.czi(in.resolve("a.czi"));
    MakersSpecimens.nd2(in.resolve("b.nd2"), 5);
    Files.writeString(
        in.resolve("c.ics"),
        "\t\nics_version\t1.0\nlayout\tparameters\t3\nlayout\torder\tbits\tx\ty\nlayout\tsizes\t16\t4\t3\n"
            + "representation\tformat\tinteger\nrepresentation\tsign\tunsigned\nrepresentation\tbyte_order\t1\t2\nend\n");
    Files.write(in.resolve("c.ids"), DicomBuilder.words(Seen.counting(7)));
    MakersSpecimens.positions(in, 1, false);
    Files.writeString(in.resolve("notes.csv"), "x,y,value\n0,0,1\n");
    Files.writeString(in.resolve("Thumbs.db"), "no image");
    Path fiji = Files.createDirectories(folder.resolve("Fiji app/jars/bio-formats"));
    Files.createSymbolicLink(fiji.resolve("formats.jar"), RealBioFormats.jar());

    String output =
        run(folder.resolve("Fiji app"), "denoise in -o out" + COPY, "info in/a.czi --json")
            .successfully();
    assertTrue(output.lines().allMatch(line -> line.startsWith("{\"")), output);
    assertContains(output, "in/a.czi#2", "\"series\":");
    assertEquals(
        Set.of("a_1.tif a_2.tif b.tif c.tif p0c0.ome.tif p1c0.ome.tif p2c0.ome.tif".split(" ")),
        Set.of(folder.resolve("out").toFile().list()));
    assertPlanes("2x2x1 0 20 100 120", "out/a_1.tif");
    assertPlanes("2x2x1 1000 1020 1100 1120", "out/a_2.tif");
    assertPlanes("1x1x5 100 200 300 400 500", "out/b.tif");
    assertPlanes("1x1x1 7", "out/c.tif");
    try (Picture picture = open("out/a_2.tif")) {
      assertEquals("0.25 0.5 2 ?", Seen.scale(picture));
      assertEquals(List.of("DAPI", "GFP"), picture.channelNames);
    }
  }

  @Test
  void planesOfAnyOrderAndSizeComeToTheirPlaces() throws Exception {
    String size = "&sizeX=60&sizeY=11&sizeZ=3&sizeT=2&sizeC=6";
    succeed(
        "denoise -o a.tif " + fake("a&pixelType=uint16&little=false&dimOrder=XYTZC" + size) + COPY,
        "denoise -o b.tif " + fake("b&pixelType=float&rgb=3&interleaved=true" + size) + COPY,
        "denoise -o c.tif " + fake("c&pixelType=int16&rgb=3&dimOrder=XYCTZ" + size) + COPY,
        "denoise -o wide.tif "
            + fake("d&pixelType=uint16&sizeX=5000&sizeY=11&resolutions=2")
            + COPY);
    for (String name : List.of("a.tif", "b.tif", "c.tif")) {
      try (Picture picture = open(name)) {
        int[] values = Seen.values(picture);
        assertEquals(36 * 660, values.length);
        for (int n = 0; n < 36; n++) {
          int at = 660 * n; // Boxes in the first rows tell the slice, the channel and the frame.
          assertEquals(
              List.of(n / 6 % 3, n % 6, n / 18),
              List.of(values[at + 25], values[at + 35], values[at + 45]),
              name);
        }
      }
    }
    try (Picture picture = open("wide.tif")) {
      assertArrayEquals(
          IntStream.range(0, 5000).toArray(),
          Arrays.copyOfRange(Seen.values(picture), 50_000, 55_000));
    }
  }

  @Test
  void aSeriesLargerThanTheHeapIsRead() throws Exception {
    String file = fake("a&pixelType=double&sizeX=256&sizeY=256&sizeT=160");
    assertContains(succeed("denoise -o a.tif --type same " + file + COPY), "a.tif");
    try (Picture picture = open("a.tif")) {
      assertEquals(159, picture.pixels.getAt(45, 0, 0, 0, 159).getRealDouble());
    }
  }

  @Test
  void aSecondImageIsTheSameSeriesAndARowIsKnownAgain() throws Exception {
    MakersSpecimens.czi(in.resolve("a.czi"));
    succeed(
        "denoise in -o out" + COPY,
        "compare in --reference in/a.czi --table file.csv",
        "compare in --reference out --table folder.csv",
        "compare out --reference in --table back.csv",
        "compare ./in --reference in --table file.csv --skip-existing");
    for (String table : List.of("file.csv", "folder.csv", "back.csv")) {
      List<String> rows = Files.readAllLines(folder.resolve(table));
      assertEquals(Files.readAllLines(folder.resolve("folder.csv")).size(), rows.size(), table);
      assertTrue(rows.size() > 2, table);
      rows.stream().skip(1).forEach(row -> assertContains(row, "Infinity"));
    }
  }

  /** Losslessly, by Bio-Formats' own encoder. */
  private static byte[] jpeg2000(URLClassLoader jar, int first) {
    Reflected options =
        Reflected.type(jar, "loci.formats.codec.JPEG2000CodecOptions").object("getDefaultOptions");
    options.set("width", 4);
    options.set("height", 3);
    options.set("channels", 1);
    options.set("bitsPerSample", 16);
    options.set("littleEndian", true);
    Reflected codec = options.type("loci.formats.codec.JPEG2000Codec").create();
    return (byte[]) codec.call("compress", DicomBuilder.words(Seen.counting(first)), options);
  }

  @Test
  void jpeg2000MeansTheSameAsUnpacked() throws Exception {
    TiffBuilder tiff = new TiffBuilder();
    try (URLClassLoader jar =
        new URLClassLoader(new URL[] {RealBioFormats.jar().toUri().toURL()})) {
      for (int z = 0; z < 2; z++) {
        DicomBuilder.slice(-2 * z)
            .word(0x00280103, 1)
            .text(0x00281052, "DS", "-1000")
            .fragments(jpeg2000(jar, 100 * z - 5))
            .write(in.resolve(z + ".dcm"), ".4.90");
        byte[] page = jpeg2000(jar, 40_000 + 100 * z);
        tiff.number(259, 34712).number(273, tiff.place(page)).number(279, page.length).pages(0);
      }
    }
    tiff.write(folder.resolve("packed.tif"));
    succeed("denoise in -o scan.tif" + COPY, "denoise packed.tif -o pages.tif" + COPY);
    assertPlanes("1x2x1 -905 -1005", "scan.tif");
    assertPlanes("1x2x1 40000 40100", "pages.tif");
    try (Picture picture = open("scan.tif")) {
      assertEquals("250 500 2000 ?", Seen.scale(picture));
      assertEquals("PIR", picture.orientation.letters());
    }
  }

  @Test
  void whatBioFormatsWouldGetWrongIsSaid() throws Exception {
    Path cut = MakersSpecimens.czi(in.resolve("cut.czi"));
    Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 1216));
    MakersSpecimens.nd2(in.resolve("short.nd2"), 9);
    new TiffBuilder()
        .number(262, 1)
        .tag(282, 5, 1, TiffBuilder.longs(1, 1))
        .number(296, 1)
        .pages(1)
        .write(in.resolve("a.svs"));
    MakersSpecimens.czi(in.resolve("twin.czi"));
    MakersSpecimens.czi(in.resolve("twin (1).czi"));
    Files.writeString(in.resolve("broken.lif"), "nothing");
    Processes.Ending run =
        run(
            RealBioFormats.jar(),
            "info in/cut.czi in/short.nd2 in/a.svs",
            "info in/twin.czi",
            "info in/broken.lif");
    assertEquals(2, run.status(), run.output());
    assertContains(
        run.output(),
        "The file is cut short",
        "states 9 planes, but Bio-Formats shows 5",
        "would mix twin.czi and twin (1).czi",
        "broken.lif: Bio-Formats cannot read",
        "1 x 1 x 1 (no unit)");
    assertFalse(run.output().contains("\tat "), run.output());
  }

  @Test
  void aWrongPlaceIsNamedAndHarmsNoOtherFormat() throws Exception {
    Files.writeString(in.resolve("a.czi"), "ZISRAWFILE");
    new TiffBuilder().pages(1).write(in.resolve("b.tif"));
    for (String[] place :
        new String[][] {
          {"nowhere", "does not exist"}, {"in", "holds no Bio"}, {"in/b.tif", "holds no Bio"}
        }) {
      Processes.Ending run = run(place[0], "info in", "info in/b.tif");
      assertEquals(1, run.status(), run.output());
      assertContains(run.output(), "PLATEAU_BIOFORMATS names " + place[0] + ", which " + place[1]);
    }
  }
}
