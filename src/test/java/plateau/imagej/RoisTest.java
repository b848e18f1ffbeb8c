package plateau.imagej;

import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;

import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Roi;
import ij.io.RoiDecoder;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Outcome;
import plateau.RealData;
import plateau.command.Regions;
import plateau.grid.Grid;

/** ROIs against the labels that they outline. */
public class RoisTest {
  public static List<Roi> readBack(Path zip) throws IOException {
    List<Roi> rois = new ArrayList<>();
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        rois.add(new RoiDecoder(in.readAllBytes(), entry.getName()).getRoi());
      }
    }
    return rois;
  }

  /** Filling each ROI with the number in its name gives the labels. */
  public static void assertOutline(Grid labels, List<Roi> rois) {
    ImageStack filled = ImageStack.create(labels.width(), labels.height(), labels.depth(), 32);
    for (Roi roi : rois) {
      ImageProcessor slice = filled.getProcessor(roi.getZPosition());
      slice.setValue(Integer.parseInt(roi.getName().split("-")[0]));
      slice.fill(roi);
    }
    assertSamePixels(labels, RealData.toGrid(new ImagePlus("", filled)));
  }

  private static void assertFillsBack(Grid image, String options, Path zip) throws IOException {
    Outcome found = Outcome.of("segment", "mu=0 " + options, image);
    List<Roi> rois = Rois.of((Regions) found.output("rois"), 1);
    Rois.write(rois, zip);
    assertOutline(found.result(), rois);
    assertOutline(found.result(), readBack(zip));
  }

  /** Random pixels at all densities have holes, lone pixels, diagonal contacts and edges. */
  @Test
  void fillingTheRoisGivesBackTheLabels(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    for (int n = 0; n < 150; n++) {
      double density = 0.1 + 0.8 * random.nextDouble();
      int levels = n % 5 == 0 ? 2 : 1;
      Grid image =
          draw(
              1 + random.nextInt(40),
              1 + random.nextInt(40),
              1 + n % 3,
              (x, y, z) -> random.nextDouble() < density ? 1 + random.nextInt(levels) : 0);
      assertFillsBack(
          image, levels == 2 ? "phases=3" : n % 4 == 0 ? "split" : "", folder.resolve("rois.zip"));
    }
  }

  @Test
  void soItDoesForIslandsWithinHoles(@TempDir Path folder) throws IOException {
    Grid rings =
        draw(
            41,
            41,
            2,
            (x, y, z) -> z == 1 ? 1 : Math.max(Math.abs(x - 20), Math.abs(y - 20)) / 2 % 2);
    assertFillsBack(rings, "", folder.resolve("rois.zip"));
  }
}
