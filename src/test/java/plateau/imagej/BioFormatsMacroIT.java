package plateau.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Processes;
import plateau.RealBioFormats;
import plateau.grid.Spacing;
import plateau.io.MakersSpecimens;

/** The shipped macros in an ImageJ that has the real Bio-Formats. */
class BioFormatsMacroIT {
  @TempDir static Path hostFolder;
  private static Path host;

  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeAll
  static void install() throws Exception {
    Path jar = RealBioFormats.jar();
    host = Processes.install(hostFolder);
    Files.createSymbolicLink(host.resolve("plugins/bioformats_package.jar"), jar);
  }

  @BeforeEach
  void makeFolders() throws Exception {
    in = Files.createDirectory(folder.resolve("in [1]"));
    out = Files.createDirectory(folder.resolve("out"));
  }

  private Processes.Ending run(boolean headless, String name, Path input, String more)
      throws Exception {
    Path macro = host.resolve("macros/Plateau/" + name + ".ijm");
    return Processes.macroEnding(headless, host, macro, input + "|" + out + more);
  }

  /** By result: its number of planes, and the first pixel of the last. */
  private Map<String, String> results() {
    Map<String, String> results = new TreeMap<>();
    for (String name : out.toFile().list()) {
      ImagePlus image = IJ.openImage(out.resolve(name).toString());
      int planes = image.getStackSize();
      results.put(name, planes + " to " + image.getStack().getProcessor(planes).get(0));
    }
    return results;
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachImageIsSavedOnceUnderItsOwnNameAndABadFileStopsNoOther(boolean headless)
      throws Exception {
    MakersSpecimens.positions(in, 1, false);
    MakersSpecimens.czi(in.resolve("c.czi"));
    MakersSpecimens.nd2(in.resolve("d.nd2"), 5);
    Files.writeString(in.resolve("a.lif"), "nothing");
    Files.writeString(in.resolve("b.tif"), "nothing");
    Processes.Ending run = run(headless, "Batch_Denoise", in, "|strength=0");
    assertEquals(
        Map.of(
            "c.czi.tif", "4 to 120",
            "c.czi_2.tif", "4 to 1120",
            "d.nd2.tif", "5 to 500",
            "p0c0.ome.tif", "1 to 100",
            "p1c0.ome.tif", "1 to 200",
            "p2c0.ome.tif", "1 to 300"),
        results(),
        run.output());
    assertEquals(2, IJ.openImage(out + "/c.czi_2.tif").getCalibration().pixelDepth, 1e-6);
    assertContains(run.output(), "a.lif: Bio-Formats cannot read", "b.tif: ImageJ", "2 image(s)");
    assertFalse(run.output().contains("DEBUG"), run.output());
    assertEquals(1, run.status());
  }

  @Test
  void anImageInSeveralFilesIsOneResult() throws Exception {
    MakersSpecimens.positions(in, 2, true);
    Processes.Ending run = run(true, "Batch_Denoise", in, "|strength=0");
    assertEquals(
        Map.of("p0c0.ome.tif", "2 to 120", "p1c0.ome.tif", "2 to 220", "p2c0.ome.tif", "2 to 320"),
        results(),
        run.output());
    assertContains(run.successfully(), "it is read with p2c0.ome.tif");
  }

  @Test
  void alikeTakesTheFirstSeriesAlsoWhenItResumes() throws Exception {
    MakersSpecimens.series(
        in.resolve("a.ome.tif"),
        noisy(blocks(48, 48, 1, Spacing.ISOTROPIC, 1), 4, 1),
        noisy(blocks(48, 48, 1, Spacing.ISOTROPIC, 1), 120, 2));
    run(true, "Batch_Denoise", in, "").successfully();
    String first = choices("a.ome.tif");
    assertFalse(first.equals(choices("a.ome.tif_2.tif")), first);
    Files.delete(out.resolve("a.ome.tif_2.tif"));
    assertContains(
        run(true, "Batch_Denoise", in, "|alike").successfully(),
        "Kept",
        "Run it without alike",
        "Done");
    assertEquals(first, choices("a.ome.tif_2.tif"));
  }

  private String choices(String name) {
    String info = IJ.openImage(out.resolve(name).toString()).getInfoProperty();
    return info.substring(info.lastIndexOf("Plateau "));
  }

  @Test
  void aMacroForOneImageTakesTheFirstSeriesAndSaysSo() throws Exception {
    Path file = in.resolve("a.tif");
    MakersSpecimens.series(
        file, noisy(nuclei(128, 1, 1).clean, 8, 1), blocks(48, 48, 1, Spacing.ISOTROPIC, 1));
    assertContains(
        run(true, "Denoise_Segment_Measure", file, "").successfully(),
        "holds 2 images, and only the first",
        "4 objects");
  }
}
