package plateau.host;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import plateau.Fixtures;
import plateau.Outcome;
import plateau.cli.CommandLines;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.io.Format;
import plateau.io.Orientation;
import plateau.io.Picture;

class AlignmentTest {
  private static final int[] SIZE = {12, 10, 8};

  /** Tilted, with voxels of 1 x 2 x 3 mm. */
  private static final double[] SCAN = {0.8, -1.2, 0, -7, 0.6, 1.6, 0, -11, 0, 0, 3, -12};

  private final List<String> warnings = new ArrayList<>();
  private final Source scan = stored(0, new int[] {0, 1, 2});

  /** The one volume, with the scan's axes in some order, and a bit for each that is reversed. */
  private static Source stored(int reversed, int[] order) {
    double[] affine = SCAN.clone();
    for (int n = 0; n < 9; n++) {
      int axis = n % 3;
      double step = SCAN[4 * (n / 3) + order[axis]];
      affine[4 * (n / 3) + axis] = (reversed >> axis & 1) == 0 ? step : -step;
      affine[4 * (n / 3) + 3] += (reversed >> axis & 1) * step * (SIZE[order[axis]] - 1);
    }
    Grid values =
        draw(
            SIZE[order[0]],
            SIZE[order[1]],
            SIZE[order[2]],
            (x, y, z) -> {
              double value = 0;
              for (int row = 0; row < 12; row += 4) {
                double at = affine[row] * x + affine[row + 1] * y + affine[row + 2] * z;
                value = 37 * value + Math.rint(5 * (at + affine[row + 3]));
              }
              return value;
            });
    Source source = Outcome.source(new FloatType(), values);
    source.affine = affine;
    return source;
  }

  private Source align(Source second) {
    return new Alignment(scan, warnings::add).align(second, "mask");
  }

  private void assertIsTheScan(Source aligned) {
    Fixtures.assertSamePixels(pixels(scan), pixels(aligned));
  }

  private static Grid pixels(Source source) {
    var stack = Outcome.stack(source.image);
    return stack.read(0, stack.pieces().get(0), Fixtures.ONE);
  }

  @Test
  void everyOrderAndDirectionOfTheAxesGivesTheSameVoxels() {
    for (String order : List.of("012", "021", "102", "120", "201", "210")) {
      for (int reversed = 0; reversed < 8; reversed++) {
        assertIsTheScan(align(stored(reversed, order.chars().map(c -> c - '0').toArray())));
      }
    }
    assertEquals(List.of(), warnings);
  }

  @Test
  void aGridThatIsALittleOffIsTurnedWithAWarning() {
    Source mask = stored(1, new int[] {0, 1, 2});
    mask.affine[11] += 0.4;
    assertIsTheScan(align(mask));
    assertEquals(List.of(), warnings);
    mask.affine[11] += 1.6;
    assertIsTheScan(align(mask));
    assertContains(warnings.get(0), "up to 2 mm apart", "turned");
  }

  @Test
  void aHeaderThatWasLeftAtTheIdentityTurnsNothing() {
    Source mask = stored(0, new int[] {0, 1, 2});
    mask.affine = new double[] {-1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0};
    assertSame(mask, align(mask));
    assertContains(warnings.get(0), "as it is stored");
  }

  @Test
  void oneSliceMayLieAtAnyDepth() {
    Source slice = Outcome.source(new FloatType(), draw(12, 10, 1, (x, y, z) -> x));
    slice.affine = stored(1, new int[] {0, 1, 2}).affine;
    slice.affine[11] += 9;
    assertEquals(11, align(slice).image.getAt(0, 0, 0, 0, 0).getRealDouble());
    assertEquals(List.of(), warnings);
  }

  @Test
  void withoutAnOrientationTheCalibrationsAreCompared() {
    scan.spacing = new double[] {0.1613, 0.1613, 2};
    scan.unit = "µm";
    Source mask = Outcome.source(new FloatType(), new Grid[] {pixels(scan)});
    mask.unit = "pixels";
    align(mask);
    mask.unit = "nm";
    mask.spacing = new double[] {161, 161, 2000};
    align(mask);
    assertEquals(List.of(), warnings);
    mask.spacing[2] = 1000;
    scan.corner = new double[] {5, 0, 0};
    mask.corner = new double[] {6000, 0, 0};
    align(mask);
    assertContains(warnings.get(0), "161 x 161 x 1000 nm", "0.1613 x 0.1613 x 2 µm");
    assertContains(warnings.get(1), "another origin");
  }

  @Test
  void theCommandLineReadsEachFilesOrientation(@TempDir Path folder) throws IOException {
    save(scan, folder.resolve("scan.nii"));
    save(stored(5, new int[] {2, 0, 1}), folder.resolve("turned.nii"));
    Source moved = stored(0, new int[] {0, 1, 2});
    moved.affine[3] += 3;
    save(moved, folder.resolve("moved.tif"));
    var same = CommandLines.run(folder, "compare ~scan.nii ~turned.nii --json").json();
    assertEquals(0, same.get("mse").getAsDouble());
    assertEquals(0, same.getAsJsonArray("warnings").size());
    for (String line : List.of("segment --mask", "segment --measure", "debias -o ~o.nii --mask")) {
      assertContains(
          CommandLines.run(folder, line + " ~moved.tif ~scan.nii").err(), "moved.tif\" is not on");
    }
  }

  private static void save(Source source, Path file) throws IOException {
    Picture picture = new Picture(source.image);
    picture.orientation = Orientation.of(source.affine);
    picture.unit = "mm";
    for (int axis = 0; axis < 3; axis++) {
      double[] rows = source.affine;
      picture.spacing[axis] = Math.hypot(rows[axis], Math.hypot(rows[4 + axis], rows[8 + axis]));
    }
    Format.of(file).write(picture, file, Fixtures.ONE);
  }
}
