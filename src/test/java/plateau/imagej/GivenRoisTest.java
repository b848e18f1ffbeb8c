package plateau.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.refusal;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.process.ImageProcessor;
import ij.process.ImageStatistics;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.command.Regions;
import plateau.grid.Monitor;
import plateau.host.Invocation;

/** ROIs as the objects of Measure Objects. */
class GivenRoisTest {
  @TempDir Path folder;

  private static Outcome run(String command, String options, ImagePlus image) {
    Invocation invocation = new Invocation(Outcome.entry(command)).setAll(options, name -> null);
    ImagePlusRun run = new ImagePlusRun(invocation, image);
    run.compute(Monitor.NONE);
    return new Outcome(invocation, run.execution.command);
  }

  private static Outcome measure(ImagePlus image, String options, Roi... rois) {
    Overlay overlay = new Overlay();
    List.of(rois).forEach(overlay::add);
    image.setOverlay(overlay);
    return run("measure", "labels=overlay " + options, image);
  }

  private static ImagePlus ramp(int slices) {
    return IJ.createImage("", "8-bit ramp", 40, 30, slices);
  }

  @Test
  void eachRoiHasImageJsOwnAreaAndMeanEvenWhereTheyOverlap() {
    Roi[] rois = {
      new OvalRoi(2, 3, 20, 15),
      new Roi(10, 8, 6, 20),
      new PolygonRoi(new float[] {14.3f, 38, 20}, new float[] {2, 9.6f, 27}, Roi.POLYGON),
      new ShapeRoi(new OvalRoi(24, 14, 14, 14)).not(new ShapeRoi(new Roi(29, 19, 4, 4)))
    };
    ImagePlus image = ramp(1);
    Outcome measured = measure(image, "", rois);
    for (int n = 0; n < rois.length; n++) {
      image.setRoi(rois[n]);
      ImageStatistics expected = image.getStatistics();
      assertEquals(expected.area, measured.column("table", "Area")[n]);
      assertEquals(expected.mean, measured.column("table", "Mean")[n], 1e-9);
    }
    assertContains(measured.warnings(), "overlap");
  }

  @Test
  void pointsAreObjectsAndLinesAreNot() {
    PointRoi points = new PointRoi(new int[] {3, 9}, new int[] {4, 4}, 2);
    Outcome measured = measure(ramp(1), "", new Line(0, 0, 9, 9), points);
    assertArrayEquals(new double[] {2, 3}, measured.column("table", "Object"));
    assertArrayEquals(new double[] {3.5, 9.5}, measured.column("table", "X"));
    assertContains(measured.warnings(), "1 ROI(s)", "passed over");
  }

  @Test
  void aRoiIsOnItsSliceOrElseOnAll() {
    Roi placed = new Roi(1, 1, 3, 3);
    placed.setPosition(2);
    Outcome measured = measure(ramp(3), "mode=2d", placed, new Roi(20, 20, 2, 2));
    assertArrayEquals(new double[] {2, 1, 2, 2}, measured.column("table", "Object"));
    assertArrayEquals(new double[] {1, 2, 2, 3}, measured.column("table", "Slice"));
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 1", "2, 1, 1", "1, 4, 1", "1, 1, 3", "2, 4, 3"})
  void ourOwnRoiSetGivesItsTableAgain(int channels, int slices, int frames) throws IOException {
    ImagePlus image = IJ.createHyperStack("", 40, 30, channels, slices, frames, 8);
    for (int n = 1; n <= image.getStackSize(); n++) {
      ImageProcessor plane = image.getStack().getProcessor(n);
      plane.setColor(200);
      plane.fillRect(2 + n % 3, 3, 7, 7);
      plane.fillOval(20, 10 + n % 4, 11, 9);
    }
    Outcome found = run("segment", "mu=0 padding=none channel=" + channels, image);
    Path zip = folder.resolve("RoiSet.zip");
    Rois.write(Rois.of((Regions) found.output("rois"), channels), zip);
    Outcome measured = run("measure", "labels=[" + zip + "]", image);
    assertEquals(found.output("table").toString(), measured.output("table").toString());
    assertEquals("", measured.warnings());
  }

  @Test
  void afterEditingTheOthersKeepTheirNumbersAndANewOneGetsTheNext() {
    Roi kept = new Roi(1, 1, 3, 3);
    kept.setName("0007-z001t001");
    assertArrayEquals(
        new double[] {7, 8},
        measure(ramp(1), "", new Roi(9, 9, 2, 2), kept).column("table", "Object"));
  }

  @Test
  void roisOfAnotherImageAndDamagedFilesAreRefused() throws IOException {
    assertContains(refusal(() -> measure(ramp(1), "", new Roi(50, 5, 3, 3))), "outside the image");
    Roi deep = new Roi(1, 1, 3, 3);
    deep.setPosition(5);
    assertContains(refusal(() -> measure(ramp(2), "", deep)), "does not have");
    assertContains(refusal(() -> measure(ramp(1), "")), "has no ROIs");
    Path zip = Files.writeString(folder.resolve("cut.zip"), "PK");
    assertContains(refusal(() -> run("measure", "labels=[" + zip + "]", ramp(1))), "is no RoiSet");
  }
}
