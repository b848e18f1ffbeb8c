package plateau.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.measure.Measurements;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.process.FloatProcessor;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Fixtures;
import plateau.Outcome;
import plateau.cli.CommandLines;
import plateau.command.Regions;
import plateau.command.Source;
import plateau.command.Table;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.imagej.Rois;
import plateau.io.TestFiles;

/** Beside ImageJ's own Measure in a plane, and beside closed forms in a volume. */
class MeasurementsTest {
  private static final String EXACT = "mu=0 bias=none ";

  private static double first(Outcome outcome, String column) {
    return ((Table) outcome.output("table")).numbers(column)[0];
  }

  /** Blobs with holes, specks, a rectangle, and one object too large for its values to be kept. */
  private static Grid objects(long seed) {
    Grid blobs = Gauss.blur(noisy(draw(260, 200, 1, (x, y, z) -> 0), 1, seed), 2.5, ONE);
    return draw(
        260,
        200,
        1,
        (x, y, z) ->
            (y < 40
                    || (y > 42 && y < 50 && x > 9 && x < 30)
                    || (y > 52 && blobs.get(x, y, 0) > 0.03))
                ? 1
                : 0);
  }

  @ParameterizedTest
  @CsvSource({"1,0.5,0.5,true", "2,0.3,0.3,false", "3,0.2,0.7,false"})
  void aPlaneAgreesWithMeasure(long seed, double width, double height, boolean whole) {
    Grid values =
        noisy(objects(seed).map(inside -> 100 + 900 * inside, ONE), 20, seed)
            .map(value -> whole ? Math.rint(value) : value - 1000, ONE);
    Source source =
        whole
            ? Outcome.source(new UnsignedShortType(), values)
            : Outcome.source(new FloatType(), values);
    source.spacing = new double[] {width, height, 1};
    Outcome found = Outcome.of("segment", EXACT, source);
    Table ours = (Table) found.output("table");
    FloatProcessor plane = new FloatProcessor(260, 200, Fixtures.values(values));
    ImagePlus image = new ImagePlus("", whole ? plane.convertToShortProcessor(false) : plane);
    image.getCalibration().pixelWidth = width;
    image.getCalibration().pixelHeight = height;
    ResultsTable theirs = new ResultsTable();
    for (Roi roi : Rois.of((Regions) found.output("rois"), 1)) {
      image.setRoi(roi);
      new Analyzer(image, Measurements.ALL_STATS, theirs).measure();
    }
    assertTrue(theirs.size() > 30);
    assertEquals(260 * width / (40 * height), first(found, "Major") / first(found, "Minor"), 1e-9);
    String same =
        "Area X Y Mean Feret MinFeret BX BY Width Height Min Max StdDev Median IntDen RawIntDen";
    // ImageJ fits no ellipse to pixels that are not square.
    for (String column : (same + (width == height ? " Major Minor" : "")).split(" ")) {
      for (int n = 0; n < theirs.size(); n++) {
        // Its fit of an upright ellipse divides one rounding error by another.
        if (column.matches("Major|Minor")
            && Math.abs(Math.IEEEremainder(theirs.getValue("Angle", n), 90)) < 1e-6) {
          continue;
        }
        double expected = theirs.getValue(column, n);
        assertEquals(
            expected,
            ours.numbers(column)[n],
            1e-6 * (1 + Math.abs(expected)),
            column + " " + ours.rows().get(n));
      }
    }
    assertArrayEquals(theirs.getColumn("Perim."), ours.numbers("Perimeter"), 1e-9);
    assertArrayEquals(theirs.getColumn("Circ."), ours.numbers("Circularity"), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"12,12,12,1", "20,12,8,1", "20,12,12,2.5"})
  void aTiltedEllipsoidHasItsClosedForms(double a, double b, double c, double depth) {
    Grid body =
        draw(
            50,
            50,
            (int) (50 / depth),
            Spacing.of(0.5, 0.5, 0.5 * depth),
            (x, y, z) -> {
              double u = 0.8 * (x - 24.3) + 0.6 * (z * depth - 24.1);
              double w = 0.8 * (z * depth - 24.1) - 0.6 * (x - 24.3);
              return Math.pow(u / a, 2) + Math.pow((y - 24.6) / b, 2) + Math.pow(w / c, 2) < 1
                  ? 9
                  : 0;
            });
    Outcome found = Outcome.of("segment", EXACT, body);
    // Thomsen's formula, which is within 1%; a pixel is half a unit.
    double surface =
        Math.PI
            * Math.pow(
                (Math.pow(a * b, 1.6) + Math.pow(a * c, 1.6) + Math.pow(b * c, 1.6)) / 3, 1 / 1.6);
    double volume = Math.PI / 6 * a * b * c;
    Map.of(
            "Surface",
            surface,
            "Volume",
            volume,
            "Sphericity",
            Math.cbrt(36 * Math.PI * volume * volume) / surface,
            "Major",
            a,
            "Middle",
            b,
            "Minor",
            c)
        .forEach(
            (column, value) -> assertEquals(value, first(found, column), 0.025 * value, column));
    assertEquals(a, first(found, "Feret"), 0.5 * depth, "to a voxel");
    assertEquals(0, first(found, "Border"));
  }

  @Test
  void aBoxHasItsBoundsAndEveryChannelItsValues() {
    Grid box =
        draw(
            20,
            20,
            10,
            Spacing.of(1, 2, 3),
            (x, y, z) -> x >= 3 && x < 8 && y >= 4 && y < 6 && z < 3 ? 9 : 0);
    Grid ramp = draw(20, 20, 10, box.spacing(), (x, y, z) -> x == 7 ? Double.NaN : x);
    Outcome found = Outcome.of("segment", EXACT + "channel=1", box, ramp);
    assertArrayEquals(
        new double[] {3, 8, 0, 5, 4, 9, 1, 0, 3, 6, 4.5, 108, 648},
        Stream.of(
                "BX BY BZ Width Height Depth Border StdDev1 Min2 Max2 Median2 RawIntDen2 IntDen2"
                    .split(" "))
            .mapToDouble(column -> first(found, column))
            .toArray());
  }

  @Test
  void theEdgeOfAMaskIsABorder() {
    Grid two = draw(40, 20, 1, (x, y, z) -> y > 5 && y < 12 && x % 20 > 5 && x % 20 < 14 ? 9 : 0);
    Grid mask = draw(40, 20, 1, (x, y, z) -> x < 30 ? 1 : 0);
    Outcome found =
        Outcome.of(
            "segment",
            EXACT + "mask=m",
            Outcome.source(new FloatType(), two),
            Outcome.source(new FloatType(), mask));
    assertArrayEquals(new double[] {0, 1}, ((Table) found.output("table")).numbers("Border"));
  }

  @Test
  void aBatchHasASummaryRowAndAPictureForEmptyImagesToo(@TempDir Path folder) throws IOException {
    Path in = Files.createDirectory(folder.resolve("in"));
    TestFiles.tiff(
        draw(
            96,
            48,
            1,
            (x, y, z) -> y > 9 && y < 20 && x % 48 > 9 && x % 48 < 20 + x / 48 * 10 ? 99 : 0),
        8,
        in.resolve("a.tif"));
    TestFiles.tiff(draw(96, 48, 1, (x, y, z) -> 5), 8, in.resolve("empty.tif"));
    CommandLines.run(folder, "segment ~in --mu 0 --summary ~s.csv --outlines ~seen");
    assertEquals(
        List.of(
            "File,Frame,Slice,Count,TotalArea,MeanArea,Unit,Doubt,Covered",
            in + "/a.tif,1,1,2,300,150,µm,NaN,0.0651041667",
            in + "/empty.tif,1,1,0,0,NaN,µm,NaN,0"),
        Files.readAllLines(folder.resolve("s.csv")));
    BufferedImage picture = ImageIO.read(folder.resolve("seen/a.png").toFile());
    assertArrayEquals(
        new int[] {0xff000000, 0xffffe000, 0xffffffff},
        IntStream.of(79, 80, 81).map(x -> picture.getRGB(x, 120)).toArray());
    assertEquals(768, ImageIO.read(folder.resolve("seen/empty.png").toFile()).getWidth());
  }
}
