package plateau.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.io.TestFiles;

/** How the command line finds and reads each image's labels. */
class GivenLabelsTest {
  @TempDir Path folder;

  /** Each has a square of 9 pixels. */
  @BeforeEach
  void writeTwoImages() throws IOException {
    Files.createDirectory(folder.resolve("in"));
    square("in/a.tif", 50);
    square("in/b.tif", 90);
  }

  private void square(String name, int value) {
    TestFiles.tiff(
        draw(12, 9, 1, (x, y, z) -> x / 3 == 1 && y / 3 == 1 ? value : 0), 8, folder.resolve(name));
  }

  private void succeed(String line) {
    CommandLines.Printed printed = CommandLines.run(folder, line);
    assertEquals(0, printed.status(), printed.err());
  }

  /** Each row's file, object and mean. */
  private List<String> rows() throws IOException {
    return Files.readAllLines(folder.resolve("t.csv")).stream()
        .skip(1)
        .map(line -> line.split(","))
        .map(cells -> Path.of(cells[0]).getFileName() + " " + cells[1] + " " + cells[8])
        .toList();
  }

  @Test
  void cellposesMasksBesideTheImagesAreNoInputs() throws IOException {
    square("in/a_cp_masks.tif", 4);
    square("in/b_cp_masks.tif", 6);
    succeed("measure ~in --labels ~in --table ~t.csv");
    assertEquals(List.of("a.tif 4 50", "b.tif 6 90"), rows());
  }

  @Test
  void aSegmentationsFoldersOfLabelsAndOfRoiSetsServeTheNextCommand() throws IOException {
    succeed("segment ~in --mu 0 -o ~labels/ --rois ~rois/ --geojson ~qupath/");
    assertContains(Files.readString(folder.resolve("qupath/b.geojson")), "\"Mean\":90");
    for (String objects : List.of("labels", "rois")) {
      succeed("measure ~in --labels ~" + objects + " --table ~t.csv --overwrite");
      assertEquals(List.of("a.tif 1 50", "b.tif 1 90"), rows());
    }
    succeed("grow ~in --labels ~labels --table ~t.csv --overwrite --padding none");
    assertEquals(2, rows().size());
  }

  @Test
  void anImageWithoutLabelsOrWithTwoFailsAlone() throws IOException {
    square("in/a_labels.tif", 4);
    CommandLines.Printed printed =
        CommandLines.run(folder, "measure ~in --labels ~in --table ~t.csv");
    assertContains(printed.err(), "b.tif", "has no labels for it", "b_labels.tif");
    assertEquals(1, printed.status());
    assertEquals(List.of("a.tif 4 50"), rows());
    square("in/a_masks.tif", 5);
    assertContains(
        CommandLines.run(folder, "measure ~in/a.tif --labels ~in").err(),
        "a_labels.tif",
        "a_masks.tif");
  }

  @Test
  void labelsWithAPaletteAreTheirIndices() throws IOException {
    byte[] reds = {0, 90, (byte) 200, 7};
    BufferedImage labels =
        new BufferedImage(
            12,
            9,
            BufferedImage.TYPE_BYTE_INDEXED,
            new IndexColorModel(8, 4, reds, new byte[] {0, 9, 0, 99}, reds));
    labels.getRaster().setSample(4, 4, 0, 3);
    labels.getRaster().setSample(9, 4, 0, 2);
    for (String format : List.of("png", "tif")) {
      ImageIO.write(labels, format, folder.resolve("labels." + format).toFile());
      succeed("measure ~in --labels ~labels." + format + " --table ~t.csv --overwrite");
      assertEquals(List.of("a.tif 2 0", "a.tif 3 50", "b.tif 2 0", "b.tif 3 90"), rows());
    }
  }

  @Test
  void aBatchGathersItsChildrenAndResumes() throws IOException {
    square("parent.tif", 4);
    square("child.tif", 6);
    for (int round = 0; round < 2; round++) {
      succeed(
          "measure ~in --labels ~parent.tif --children ~child.tif --ring 1 --table ~p.csv --childtable ~t.csv --skip-existing");
      assertEquals(List.of("a.tif 6 50", "b.tif 6 90"), rows());
    }
  }
}
