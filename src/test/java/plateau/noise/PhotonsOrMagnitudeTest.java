package plateau.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Grid;

/** A background of 3.7 photons has the moments of Rayleigh noise with a σ of 2.9. */
class PhotonsOrMagnitudeTest {
  private static Grid halves(double left, double right) {
    return draw(144, 144, 1, (x, y, z) -> x < 74 ? left : right);
  }

  private static Grid photons(long seed) {
    return new Draws(seed).map(halves(3.7, 11), Simulation.poisson(new NoiseLevel(0, 1, 0)), ONE);
  }

  private static Grid magnitude(double amplitude, long seed) {
    Random random = new Random(seed);
    return halves(0, amplitude)
        .map(a -> Math.hypot(a + 2.9 * random.nextGaussian(), 2.9 * random.nextGaussian()), ONE)
        .map(Math::rint, ONE);
  }

  private static NoiseKind kindOf(Grid f) {
    return NoiseEstimate.of(new Grid[] {f}, ONE).kind();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 6.5})
  void dimCountsAreNotRician(double gain) {
    for (int seed = 0; seed < 6; seed++) {
      assertNotEquals(NoiseKind.RICIAN, kindOf(photons(seed).map(n -> Math.rint(gain * n), ONE)));
    }
  }

  @Test
  void aDimMagnitudeIsRicianWithAWarning() {
    Grid f = magnitude(11, 1);
    assertContains(Outcome.of("denoise", "", f).warnings(), "lowers the mean", "noise=poisson");
    assertEquals("", Outcome.of("denoise", "noise=rician", f).warnings());
  }

  @Test
  void aBrightMagnitudeReportsItsShiftWithoutAWarning() {
    Grid f = magnitude(30, 2);
    Outcome outcome = Outcome.of("denoise", "", f);
    double shift = mean(outcome.result()) / mean(f) - 1;
    assertTrue(shift < -0.1);
    assertEquals(shift, outcome.number("ricianshift"), 0.001);
    assertEquals("", outcome.warnings());
  }
}
