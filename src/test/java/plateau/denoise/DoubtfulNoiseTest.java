package plateau.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.rms;

import org.junit.jupiter.api.Test;
import plateau.Outcome;
import plateau.grid.Gauss;
import plateau.grid.Grid;

/** A lattice of discs whose noise was blurred with it. */
class DoubtfulNoiseTest {
  private static Grid lattice(int period) {
    double middle = period / 2.0;
    return noisy(
        draw(
            128,
            128,
            1,
            (x, y, z) ->
                Math.hypot(x % period - middle, y % period - middle) < period / 3.0 ? 200 : 50),
        5,
        1);
  }

  @Test
  void aSmoothLatticeIsNotTakenForNoise() {
    Grid f = Gauss.blur(lattice(12), 2, ONE);
    Outcome outcome = Outcome.of("denoise", "", f);
    assertTrue(rms(outcome.result(), f) < 1);
    assertContains(outcome.warnings(), "cannot be told from its structure", "sigma");
  }

  @Test
  void removingFarLessThanWasMeasuredIsAWarning() {
    Grid f = Gauss.blur(lattice(16), 1, ONE);
    assertContains(Outcome.of("denoise", "", f).warnings(), "what was removed", "sigma");
    assertEquals("", Outcome.of("denoise", "sigma=1.4", f).warnings());
  }

  @Test
  void whiteNoiseBetweenWideDiscsGetsNone() {
    assertEquals("", Outcome.of("denoise", "", lattice(64)).warnings());
  }
}
