package plateau.segment.texture;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.segment.Culture;

class TextureTest {
  private static final int SIDE = 180;
  private static final Grid SHEET = new Culture(SIDE, 1, 1, 99, 1).transmitted();
  private static final Grid GROUND = noisy(SHEET.map(value -> 120, ONE), 1.5, 9);

  private static Outcome texture(String options, Grid... frames) {
    return Outcome.of("segment", "objects=texture summary " + options, Outcome.series(frames));
  }

  /** A sheet of cells, of which a share is scratched off. */
  private static Grid wound(double share) {
    return draw(
        SIDE,
        SIDE,
        1,
        (x, y, z) -> (Math.abs(x - 89.5) < share * SIDE / 2 ? GROUND : SHEET).get(x, y, z));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.85, 1.7, 3.4})
  void whiteNoiseIsAsRoughAsItsVariance(double scale) {
    Grid noise = noisy(draw(400, 400, 1, (x, y, z) -> 0.02 * x), 3, 1);
    Roughness roughness = new Roughness(new Grid[][] {{noise}});
    Grid variance = roughness.variance(roughness.scaled(new Grid[] {noise}, ONE), scale, ONE);
    assertEquals(3, Math.sqrt(mean(variance)) * roughness.range, 0.1);
  }

  @Test
  void cellsAreFoundUnderShadingAndWhateverTheUnits() {
    Culture culture = new Culture(SIDE, 1, 1, 14, 2);
    Grid image = culture.transmitted();
    Outcome plain = texture("", image);
    assertTrue(dice(plain.result(), culture.cells, label -> label > 0) > 0.93);
    assertEquals("", plain.warnings());
    Grid shaded = draw(SIDE, SIDE, 1, (x, y, z) -> 1e-3 * (400 + 0.5 * x - image.get(x, y, z)));
    assertTrue(dice(texture("", shaded).result(), plain.result(), label -> label > 0) > 0.99);
  }

  @Test
  void aSeriesSharesTheThresholdOfItsBareGround() {
    double[] open = {0.4, 0.25, 0.1, 0};
    Outcome found =
        texture("", DoubleStream.of(open).mapToObj(TextureTest::wound).toArray(Grid[]::new));
    assertArrayEquals(
        DoubleStream.of(open).map(share -> 1 - share).toArray(),
        found.column("summary", "Covered"),
        0.02);
    assertEquals("", found.warnings());
  }

  @Test
  void aFullFieldIsWarnedOfAndRoughnessSettlesIt() {
    assertContains(texture("", SHEET).warnings(), "may be fully covered", "roughness");
    Outcome settled = texture("roughness=" + texture("", wound(0.3)).figure("roughness"), SHEET);
    assertEquals(1, settled.number("covered"), 0.005);
    assertEquals("", settled.warnings());
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 5, 10, 20, 40})
  void noNoiseMakesAFullFieldSeemBareInSilence(double sigma) {
    Outcome found = texture("", noisy(SHEET, sigma, 3));
    assertTrue(found.number("covered") > 0.95 || !found.warnings().isEmpty());
  }

  /** Compression leaves steps between flat blocks, which are rough beside no noise at all. */
  @Test
  void groundWithoutNoiseStaysBare() {
    Grid blocks =
        draw(
            SIDE,
            SIDE,
            1,
            (x, y, z) -> x < 90 ? SHEET.get(x, y, z) : 120 + 0.5 * ((x / 16 + y / 16) % 2));
    assertEquals(0.5, texture("padding=none", blocks).number("covered"), 0.02);
  }

  @Test
  void bareGroundHasNoCellsAndIsAsRoughAsItsNoise() {
    Outcome found = texture("", GROUND);
    assertEquals(0, found.number("covered"));
    assertEquals(1.5, found.number("roughness"), 0.15);
  }

  @Test
  void theRecordedOptionsRepeatIt() {
    Outcome first = texture("", wound(0.3));
    assertSamePixels(
        first.result(), Outcome.of("segment", first.reproducing(), wound(0.3)).result());
  }

  @Test
  void optionsOfOtherEvidenceAreRefused() {
    assertContains(refusal(() -> texture("phases=3", GROUND)), "texture");
    assertContains(refusal(() -> Outcome.of("segment", "roughness=2", GROUND)), "objects=texture");
  }
}
