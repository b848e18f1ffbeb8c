package plateau.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import ij.IJ;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Processes;
import plateau.grid.Grid;
import plateau.segment.Culture;

/** The shipped macros of whole jobs, from a folder to one table. */
class JobMacroIT {
  private static final int SIDE = 144;

  @TempDir static Path hostFolder;
  private static Path host;

  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeAll
  static void install() throws Exception {
    host = Processes.install(hostFolder);
  }

  @BeforeEach
  void makeTheFolder() throws IOException {
    in = Files.createDirectory(folder.resolve("my images"));
    out = folder.resolve("results [1]");
  }

  private void save(String name, int channels, Grid... planes) {
    ImagePlus image =
        IJ.createHyperStack("", SIDE, SIDE, channels, 1, planes.length / channels, 32);
    for (int n = 0; n < planes.length * SIDE; n++) {
      image
          .getStack()
          .getProcessor(n / SIDE + 1)
          .putRow(0, n % SIDE, planes[n / SIDE].row(n % SIDE), SIDE);
    }
    image.getCalibration().setUnit("µm");
    image.getCalibration().pixelWidth = 0.5;
    image.getCalibration().pixelHeight = 0.5;
    image.getCalibration().frameInterval = 30;
    IJ.saveAsTiff(image, in.resolve(name).toString());
  }

  private Processes.Ending run(boolean headless, String job, String options) throws Exception {
    return Processes.macroEnding(
        headless,
        host,
        host.resolve("macros/Plateau/" + job + ".ijm"),
        in + "|" + out + "|" + options);
  }

  private List<String> cells(String table, String column) throws IOException {
    CSVFormat format = CSVFormat.RFC4180.builder().setHeader().build();
    try (CSVParser rows =
        CSVParser.parse(out.resolve(table + ".csv"), StandardCharsets.UTF_8, format)) {
      return rows.stream().map(row -> row.get(column)).toList();
    }
  }

  private double[] numbers(String table, String column) throws IOException {
    return cells(table, column).stream().mapToDouble(Double::parseDouble).toArray();
  }

  /** Two discs, of which the first is moved down. */
  private static Grid discs(int moved, double first, double second, double ground) {
    return noisy(
        draw(
            SIDE,
            SIDE,
            1,
            (x, y, z) ->
                Math.hypot(x - 36, y - 60 - moved) < 24
                    ? first
                    : Math.hypot(x - 104, y - 70) < 24 ? second : ground),
        2,
        moved + (long) first);
  }

  /** So many in the first disc, and one outside. */
  private static Grid foci(int count) {
    Grid image = discs(0, 60, 60, 20);
    return draw(
        SIDE,
        SIDE,
        1,
        (x, y, z) ->
            image.get(x, y, z)
                + IntStream.range(0, count + 1)
                    .mapToDouble(
                        n -> Math.hypot(x - 24 - 8 * n, y - (n < count ? 54 + n % 2 * 12 : 125)))
                    .map(distance -> 120 * Math.exp(-distance * distance / 4))
                    .sum());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void fociAreCountedInEachNucleusOfEachFile(boolean headless) throws Exception {
    Grid nuclei = discs(0, 150, 150, 20);
    save("=a, first.tif", 2, nuclei, foci(4));
    save("b.tif", 2, discs(0, 20, 20, 20), foci(0));
    save("c.tif", 3, nuclei, foci(2), nuclei);
    save("d.tif", 1, nuclei);
    Processes.Ending ending = run(headless, "Foci_per_Nucleus", "");
    assertEquals(1, ending.status(), ending.output());
    assertContains(ending.output(), "3 image(s) are in", "1 image(s) were left out");
    assertArrayEquals(new double[] {4, 0, 2, 0}, numbers("Foci_per_Nucleus", "Children"));
    assertEquals(
        List.of("'=a, first.tif", "'=a, first.tif", "c.tif", "c.tif"),
        cells("Foci_per_Nucleus", "File"));
    assertEquals(List.of("", ""), cells("Foci_per_Nucleus", "Mean3").subList(0, 2));
    assertEquals(List.of("b.tif", "d.tif"), cells("Foci_per_Nucleus.warnings", "File"));
    assertTrue(
        Files.readString(out.resolve("Foci_per_Nucleus.csv"))
            .startsWith("File,Object,Children,ChildArea,Frame,"));
    assertTrue(Files.exists(out.resolve("outlines/c.tif.png")));
    assertEquals(2, RoisTest.readBack(out.resolve("foci/c.tif.zip")).size());
  }

  @Test
  void theRatioOfEachNucleusIsFollowed() throws Exception {
    save(
        "movie.tif",
        2,
        IntStream.range(0, 6)
            .mapToObj(
                n ->
                    n % 2 == 0
                        ? discs(4 * n, 150, 150, 20)
                        : discs(4 * n - 4, 110 + 50 * n, 60, 110))
            .toArray(Grid[]::new));
    run(true, "Nucleus_to_Cytoplasm_Ratio", "background=10").successfully();
    String table = "Nucleus_to_Cytoplasm_Ratio";
    assertArrayEquals(
        new double[] {1.5, 0.5, 2.5, 0.5, 3.5, 0.5}, numbers(table, "RatioToRing2"), 0.05);
    assertArrayEquals(new double[] {0, 0, 30, 30, 60, 60}, numbers(table, "Time"));
    assertEquals(Math.PI * (14 * 14 - 12 * 12), numbers(table, "RingArea")[0], 15);
  }

  @Test
  void aWoundClosesAndTheFirstFileServesOneThatIsClosed() throws Exception {
    Grid sheet = new Culture(SIDE, 1, 1, 99, 1).transmitted();
    Grid ground = noisy(sheet.map(value -> 120, ONE), 1.5, 9);
    save(
        "0h.tif",
        1,
        IntStream.of(36, 18)
            .mapToObj(
                half ->
                    draw(
                        SIDE,
                        SIDE,
                        1,
                        (x, y, z) -> (Math.abs(x - 71.5) < half ? ground : sheet).get(x, y, z)))
            .toArray(Grid[]::new));
    save("24h.tif", 1, sheet);
    save("48h.tif", 1, ground);
    run(true, "Wound_Closure", "alike").successfully();
    assertArrayEquals(
        new double[] {36 * 72, 18 * 72, 0, 72 * 72}, numbers("Wound_Closure", "OpenArea"), 100);
    assertArrayEquals(
        new double[] {0, 0.5, Double.NaN, Double.NaN}, numbers("Wound_Closure", "Closure"), 0.03);
    assertEquals(List.of("48h.tif"), cells("Wound_Closure.warnings", "File"));
  }

  @Test
  void aWrongOptionIsNamedAndLeavesNoTableThatLooksWhole() throws Exception {
    save("a.tif", 2, discs(0, 150, 150, 20), foci(1));
    Processes.Ending unknown = run(true, "Foci_per_Nucleus", "nucleus=1");
    assertContains(unknown.output(), "no option \"nucleus\"", "nuclei, foci, sensitivity");
    assertEquals(1, unknown.status());
    assertEquals(1, run(true, "Nucleus_to_Cytoplasm_Ratio", "background=dark").status());
    assertFalse(Files.exists(out.resolve("Nucleus_to_Cytoplasm_Ratio.csv")));
  }

  @Test
  void theDialogRunsABatchAndRecordsOneLineForIt() throws Exception {
    save("a.tif", 2, discs(0, 150, 150, 20), foci(3));
    assertContains(
        Processes.run(
                host,
                Processes.onScreen(host),
                JobSession.class.getName(),
                "Foci per Nucleus",
                in,
                out)
            .successfully(),
        "Recorded run(\"Foci per Nucleus\", \""
            + in
            + "|"
            + out
            + "|nuclei=1 foci=2 sensitivity=1\");");
    assertArrayEquals(new double[] {3, 0}, numbers("Foci_per_Nucleus", "Children"));
  }

  @Test
  void theActiveImageGetsOutlinesATableAndNoLabelWindows() throws Exception {
    save("a.tif", 2, discs(0, 150, 150, 20), foci(3));
    Path macro =
        Files.writeString(
            folder.resolve("active.ijm"),
            """
            open(getArgument());
            run("Foci per Nucleus", "nuclei=1 foci=2");
            print("children " + Table.get("Children", 0, "Foci per Nucleus") + ", images " + nImages);
            print(getTitle() + " has outlines " + Overlay.size);
            """);
    String output =
        Processes.run(
                folder,
                Processes.onScreen(host),
                "plateau.WindowedImageJ",
                macro,
                in.resolve("a.tif"))
            .successfully();
    assertContains(output, "children 3, images 2", "a.tif has outlines 5");
  }
}
