package plateau.segment.evidence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.rms;
import static plateau.segment.Fields.field;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.segment.Fields;

class NoiseTest {
  private static final Grid WHITE = noisy(field((x, y, z) -> 0), 10, 1);

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1, 2.8, 3.2})
  void theStepsOfWhiteNoiseAreAsDerived(double blur) {
    Scale scale = new Scale(Scenes.of(WHITE), blur, ONE);
    Grid edges = scale.edges(scale.read(WHITE.box()));
    Grid next = edges.window(new Piece(new int[] {1, 0, 0}, edges.box().extents(), 0), ONE);
    assertEquals(1, rms(edges, next) / (10 * scale.stepNoise), 0.05);
    assertEquals(10, Scenes.noise(WHITE).at(blur).applyAsDouble(0), 1);
  }

  @Test
  void photonNoiseGrowsWithTheRootOfTheBrightness() {
    DoubleUnaryOperator sigma =
        Scenes.noise(new Fields(1).camera((x, y, z) -> 10 + 3 * Math.max(0, x - 100))).at(1);
    for (int photons : new int[] {100, 400}) {
      assertEquals(1, sigma.applyAsDouble(100 + 3 * photons) / (3 * Math.sqrt(photons)), 0.15);
    }
  }

  @Test
  void smoothingHidesNoNoiseFromAWideBlur() {
    Noise smoothed = Scenes.noise(Gauss.blur(WHITE, 1.5, ONE));
    // From pixel to pixel, less than a hundredth of it is left.
    assertEquals(9, smoothed.at(6).applyAsDouble(0), 2);
    assertTrue(smoothed.mayBeTexture());
    assertFalse(Scenes.noise(WHITE).mayBeTexture());
  }

  @Test
  void aFieldFullOfCellsIsNoNoise() {
    Grid mosaic =
        Gauss.blur(field((x, y, z) -> x % 15 < 3 || (y + x / 15 * 7) % 15 < 3 ? 0 : 100), 1, ONE);
    double sigma = Scenes.noise(noisy(mosaic, 2, 1)).at(1.4).applyAsDouble(50);
    assertTrue(sigma < 30, "σ " + sigma);
  }

  @Test
  void aSpeckOfDebrisDoesNotMakeCrowdedNucleiNoise() {
    Grid light = Fields.light(new Fields(1).ellipses(200, 120, 6));
    Grid f =
        field((x, y, z) -> 100 * light.get(x, y, 0) + (Math.hypot(x - 99, y - 99) < 9 ? 1e5 : 0));
    double sigma = Scenes.noise(noisy(f, 5, 1)).at(2.8).applyAsDouble(0);
    assertTrue(sigma < 15, "σ " + sigma);
  }

  @Test
  void largeFaintNucleiInWhiteNoiseAreNoGrain() {
    Grid light = Fields.light(new Fields(1).ellipses(200, 12, 24));
    Grid f = noisy(light.map(value -> 20 * value, ONE), 10, 1);
    assertEquals(10, Scenes.noise(f).at(5.6).applyAsDouble(0), 1.5);
  }
}
