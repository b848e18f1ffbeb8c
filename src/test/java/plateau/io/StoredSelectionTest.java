package plateau.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.assertContains;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.io.FileSaver;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** TIFFs that ImageJ has saved with a selection. */
class StoredSelectionTest {
  @TempDir Path folder;

  private List<String> warnings(Roi roi) throws IOException {
    ImagePlus image = IJ.createImage("", "8-bit ramp", 40, 30, 1);
    image.setOverlay(new Overlay(new Roi(1, 1, 5, 5)));
    image.setRoi(roi);
    Path file = folder.resolve("in.tif");
    new FileSaver(image).saveAsTiff(file.toString());
    try (Picture picture = Readers.openPart(Part.of(file))) {
      return picture.warnings;
    }
  }

  @Test
  void anAreaIsAnnounced() throws IOException {
    assertContains(warnings(new Roi(3, 4, 1, 2)).get(0), "stored selection, 1 x 2", "whole image");
    assertContains(warnings(new OvalRoi(-5, -5, 20, 10)).get(0), "20 x 10");
    Roi frame = new ShapeRoi(new Roi(0, 0, 40, 30)).not(new ShapeRoi(new Roi(5, 5, 9, 9)));
    assertContains(warnings(frame).get(0), "40 x 30");
  }

  @Test
  void whatLimitsNothingInImageJIsNot() throws IOException {
    for (Roi roi :
        new Roi[] {null, new Roi(0, 0, 40, 30), new Line(1, 1, 9, 9), new PointRoi(3, 3)}) {
      assertEquals(List.of(), warnings(roi));
    }
  }
}
