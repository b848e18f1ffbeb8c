package plateau.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.refusal;

import ij.IJ;
import ij.ImagePlus;
import ij.plugin.FolderOpener;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Monitor;
import plateau.host.Invocation;

class ImagePlusRunTest {
  private static ImagePlusRun run(String command, String options, ImagePlus image) {
    return new ImagePlusRun(
        new Invocation(Outcome.entry(command)).setAll(options, name -> null), image);
  }

  @ParameterizedTest
  @CsvSource({
    "0.015625, inch, true",
    "0.035278, cm, true",
    "264.58, micron, true",
    "0.25, micron, false",
    "0.5, mm, false",
    "1, pixel, false"
  })
  void sizesByAScreensResolutionGetAWarning(double width, String unit, boolean warned) {
    ImagePlus image = IJ.createImage("", "8-bit black", 30, 30, 1);
    image.getProcessor().setColor(200);
    image.getProcessor().fillRect(10, 10, 8, 8);
    image.getCalibration().setUnit(unit);
    image.getCalibration().pixelWidth = width;
    image.getCalibration().pixelHeight = width;
    String warnings = run("segment", "mu=0", image).compute(Monitor.NONE).warnings().toString();
    assertEquals(warned, warnings.contains("Image > Properties"), warnings);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aVirtualStackWhoseFileChangesGivesNoResult(boolean oneFile, @TempDir Path folder) {
    Path last = folder.resolve("2.tif");
    IJ.saveAsTiff(IJ.createImage("", "8-bit noise", 20, 20, 1), folder + "/1.tif");
    IJ.saveAsTiff(IJ.createImage("", "8-bit noise", 20, 20, oneFile ? 3 : 1), last.toString());
    ImagePlus image =
        oneFile ? IJ.openVirtual(last.toString()) : FolderOpener.open(folder + "/", "virtual");
    run("denoise", "strength=5", image).compute(Monitor.NONE);
    ImagePlusRun run = run("denoise", "strength=5", image);
    assertTrue(last.toFile().setLastModified(1_000_000));
    assertContains(refusal(() -> run.compute(Monitor.NONE)), "changed while");
  }
}
