package plateau.pipeline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.rms;

import java.util.List;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.command.Source;
import plateau.command.Table;
import plateau.grid.Grid;

/** Single planes of some microscopes state a depth of 1e-19 m. */
class FlatAxisTest {
  /** Two discs in the plane across an axis. */
  private static Grid discs(int flat, int length) {
    int[] size = {40, 40, 40};
    size[flat] = length;
    Grid clean =
        draw(
            size[0],
            size[1],
            size[2],
            (x, y, z) -> {
              int u = flat == 0 ? y : x;
              int v = flat == 2 ? y : z;
              return Math.hypot(u % 20 - 10, v - 20) < 7 ? 150 : 50;
            });
    return noisy(clean, 8, 1);
  }

  private static Outcome run(String name, String options, Grid image, int axis, double spacing) {
    Source source = Outcome.source(new FloatType(), image);
    source.spacing = new double[] {0.5, 0.5, 0.5};
    source.spacing[axis] = spacing;
    return Outcome.of(name, options, source);
  }

  @ParameterizedTest
  @CsvSource({
    "denoise, strength=auto",
    "denoise, strength=9 model=tgv",
    "deblur, strength=2",
    "mumford-shah, mode=3d",
    "segment, objects=bright",
    "segment, split diameter=7",
    "segment, phases=3",
    "segment, method=level-set",
    "debias, phases=2"
  })
  void theSpacingOfAnAxisOfLengthOneChangesNoPixel(String name, String options) {
    for (int axis = 0; axis < 3; axis++) {
      Grid image = discs(axis, 1);
      Grid expected = run(name, options, image, axis, 0.5).result();
      for (double spacing : List.of(1e-13, 1e30)) {
        assertSamePixels(expected, run(name, options, image, axis, spacing).result());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"denoise, strength=auto", "segment, split"})
  void norDoesTheDepthOfPlanesThatAreTakenApart(String name, String options) {
    Grid image = discs(2, 2);
    assertSamePixels(
        run(name, options + " mode=2d", image, 2, 0.5).result(),
        run(name, options + " mode=2d", image, 2, 1e-13).result());
  }

  @Test
  void aGivenStrengthIsStillInPixelWidthsInASliceOnItsSide() {
    Grid image = discs(0, 1);
    Grid thick = run("denoise", "strength=2 tolerance=0.001", image, 0, 2).result();
    Grid thin = run("denoise", "strength=8 tolerance=0.001", image, 0, 0.5).result();
    assertEquals(0, rms(thick, thin), 0.01);
  }

  @Test
  void aSliceOnItsSideKeepsItsThicknessInTheTable() {
    Table table = (Table) run("segment", "minsize=9", discs(0, 1), 0, 4).output("table");
    assertEquals(2, table.rows().size());
    assertArrayEquals(table.numbers("Voxels"), table.numbers("Volume"));
  }
}
