package plateau.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.draw;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageStatistics;
import java.nio.file.Path;
import java.util.List;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.cli.CommandLines;
import plateau.io.Picture;

class OriginTest {
  private static Picture box() {
    return new Picture(
        Outcome.source(
                new FloatType(),
                draw(20, 20, 6, (x, y, z) -> x / 5 == 1 && y / 4 == 2 && z / 3 == 1 ? 100 : 0))
            .image);
  }

  @ParameterizedTest
  @CsvSource({"10, -4.5, false", "0, 0, true", "3, 25, true"})
  void theCentroidIsThatOfMeasure(double x, double y, boolean inverted, @TempDir Path folder) {
    ImagePlus image = IJ.createImage("", "8-bit black", 40, 30, 1);
    Calibration calibration = image.getCalibration();
    calibration.setUnit("um");
    calibration.pixelWidth = 0.5;
    calibration.pixelHeight = 0.25;
    calibration.xOrigin = x;
    calibration.yOrigin = y;
    calibration.setInvertY(inverted);
    image.setRoi(6, 9, 10, 7);
    image.getProcessor().setValue(200);
    image.getProcessor().fill(image.getRoi());
    ImageStatistics measured = image.getStatistics(ImageStatistics.CENTROID);
    image.deleteRoi();
    IJ.saveAsTiff(image, folder.resolve("a.tif").toString());

    List<String[]> lines =
        CommandLines.run(folder, "segment ~a.tif --mu 0")
            .out()
            .lines()
            .map(l -> l.split(","))
            .toList();
    List<String> columns = List.of(lines.get(0));
    double[] expected = {5.5, measured.xCentroid, measured.yCentroid};
    List<String> names = List.of("X", "XFromOrigin", "YFromOrigin");
    for (int n = 0; n < expected.length; n++) {
      assertEquals(expected[n], Double.parseDouble(lines.get(1)[columns.indexOf(names.get(n))]));
    }
  }

  @Test
  void aZarrsTranslationIsTheCentreOfItsFirstVoxel() {
    Picture picture = box();
    picture.spacing = new double[] {0.5, 0.5, 2};
    picture.origin = new double[] {100, 0, 30};
    Table table = (Table) Outcome.of("segment", "mu=0", picture.toSource()).output("table");
    assertEquals(100 + 7 * 0.5, table.numbers("XFromOrigin")[0]);
    assertEquals(30 + 4 * 2, table.numbers("ZFromOrigin")[0]);
  }

  @Test
  void anImageWithNoOriginHasNoSuchColumns() {
    Table table = (Table) Outcome.of("segment", "mu=0", box().toSource()).output("table");
    assertFalse(table.columns().contains("XFromOrigin"));
  }

  @ParameterizedTest
  @CsvSource({"mode=2d mu=0", "phases=3 shares"})
  void everyColumnIsKnownAsOurOwn(String options) {
    Picture picture = box();
    picture.unit = "mm";
    picture.origin[0] = 1;
    Outcome outcome = Outcome.of("segment", "summary " + options, picture.toSource());
    for (String key : List.of("table", "summary")) {
      for (String column : ((Table) outcome.output(key)).columns()) {
        assertTrue(Measurements.isColumn(column), column);
      }
    }
  }
}
