package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.rms;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.RealData;
import plateau.grid.Gauss;
import plateau.grid.Grid;

/** Debris, dim objects and empty wells. */
class UntidyFieldTest {
  private static final Grid CELL =
      draw(200, 200, 1, (x, y, z) -> Math.hypot(x - 80, y - 110) < 10 ? 1 : 0);

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CONTROL")
  void generatedNucleiAreFoundAsInTheTidyField(Untidy fault) {
    Grid labels =
        draw(
            256,
            256,
            1,
            (x, y, z) ->
                Math.hypot(x % 36 - 18, (y % 36 - 18) * 1.2) < 9 ? 1 + x / 36 + 9 * (y / 36) : 0);
    Grid clean = Gauss.blur(labels.map(label -> label > 0 ? 70 : 5, ONE), 1, ONE);
    double control = Untidy.CONTROL.dice(clean, labels);
    assertTrue(control > 0.95, "control " + control);
    assertEquals(control, fault.dice(clean, labels), 0.05);
  }

  @Test
  void realNucleiAreFoundAsInTheTidyField() {
    double control = Untidy.CONTROL.meanDice();
    for (Untidy fault : List.of(Untidy.HOT_PIXELS, Untidy.SPECK, Untidy.ZERO_FILL)) {
      assertEquals(control, fault.meanDice(), 0.05, fault.description);
    }
  }

  @Test
  void dimNucleiAreFoundUnlessTheyCrowdAroundBrightOnes() {
    Grid apart = RealData.read("nuclei/images/003cee89357d.png");
    Grid labels = RealData.read("nuclei/masks/003cee89357d.png");
    assertEquals(
        Untidy.CONTROL.dice(apart, labels), Untidy.BRIGHT_AND_DIM.dice(apart, labels), 0.05);
    assertTrue(Untidy.BRIGHT_AND_DIM.meanDice() > 0.84);
  }

  /** Noise of σ = 20 on a level of 400. */
  private static Grid well(double vignetting, double correlation, double height, long seed) {
    Grid white = noisy(CELL.blank(), 1, seed);
    Grid noise = correlation == 0 ? white : Gauss.blur(white, correlation, ONE);
    double sigma = rms(noise, noise.blank());
    return draw(
        200,
        200,
        1,
        (x, y, z) ->
            400 * (1 - vignetting * Math.pow(Math.hypot(x - 96, y - 100) / 141, 2))
                + height * CELL.get(x, y, 0)
                + 20 * noise.get(x, y, 0) / sigma);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "0.4,0", "0,0.8", "0.4,0.8", "0,2", "0.4,2"})
  void anEmptyWellHasNoObjectsAndOneFaintCellIsFound(double vignetting, double correlation) {
    for (int seed = 1; seed <= 3; seed++) {
      Outcome empty = Outcome.of("segment", "", well(vignetting, correlation, 0, seed));
      assertEquals(0, empty.number("count"));
      assertContains(empty.warnings(), "taken as empty", "bias=none");
      Outcome one =
          Outcome.of("segment", "", well(vignetting, correlation, 35 + 40 * correlation, seed));
      assertEquals(1, one.number("count"));
      assertTrue(dice(one.result(), CELL, label -> label > 0) > 0.8);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.4})
  void soItIsAfterDenoising(double vignetting) {
    for (int seed = 1; seed <= 3; seed++) {
      for (int cells = 0; cells <= 1; cells++) {
        Grid denoised = Outcome.of("denoise", "", well(vignetting, 0, 40 * cells, seed)).result();
        Outcome found = Outcome.of("segment", "", denoised);
        assertEquals(cells, found.number("count"));
        assertTrue(cells == 0 || dice(found.result(), CELL, label -> label > 0) > 0.8);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 18, 25})
  void whatADenoiserMayHaveLeftGetsAWarning(double height) {
    for (int seed = 1; seed <= 6; seed++) {
      Outcome found = Outcome.of("segment", "", Gauss.blur(well(0, 0, height, seed), 3, ONE));
      // One grain of such noise can pass for a second cell.
      boolean nearlyRight = found.number("count") == 1 || found.number("count") == 2;
      assertTrue(nearlyRight || found.warnings().contains("sensitivity"), "seed " + seed);
    }
  }

  @Test
  void theOptionsOfAnEmptyWellDoNotBindTheNext() {
    Outcome empty = Outcome.of("segment", "", well(0, 0, 0, 1));
    assertEquals(1, Outcome.of("segment", empty.reproducing(), well(0, 0, 40, 1)).number("count"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 6})
  void anEmptyWellInSeveralChannelsHasNoObjects(int count) {
    Grid[] channels = new Grid[count];
    Arrays.setAll(channels, c -> well(0, 0, 0, c));
    assertEquals(0, Outcome.of("segment", "", channels).number("count"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 3})
  void heavilySmoothedNoiseHasNoObjects(double correlation) {
    for (int seed = 1; seed <= 8; seed++) {
      Grid noise = Gauss.blur(noisy(draw(160, 256, 1, (x, y, z) -> 0), 10, seed), correlation, ONE);
      assertEquals(0, Outcome.of("segment", "", noise).number("count"), "seed " + seed);
    }
  }
}
