package plateau.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Grid;

/** Sixteen spots with a σ of half a pixel, or as many hot pixels, on noise with a σ of 5. */
class SharpSpotsTest {
  private static Grid scene(double spots, double hot) {
    return noisy(
        draw(
            96,
            96,
            1,
            (x, y, z) ->
                100
                    + spots * Math.exp(-2 * Math.pow(Math.hypot(x % 24 - 6, y % 24 - 6), 2))
                    + (x % 24 == 18 && y % 24 == 18 ? hot : 0)),
        5,
        1);
  }

  private static double removed(String outliers, Grid f) {
    return Outcome.of("denoise", "strength=1 outliers=" + outliers, f).number("outliers");
  }

  @Test
  void spotsStayWhileHotPixelsGo() {
    Grid f = scene(1000, 1000);
    Outcome outcome = Outcome.of("denoise", "", f);
    assertEquals(1100, outcome.result().get(30, 30, 0), 30);
    assertEquals(100, outcome.result().get(42, 42, 0), 10);
    assertEquals(16, outcome.number("outliers"));
    assertEquals(16, outcome.number("spared"));
    assertSamePixels(outcome.result(), Outcome.of("denoise", outcome.reproducing(), f).result());
    assertEquals(32, removed("remove", f));
  }

  @ParameterizedTest
  @ValueSource(doubles = {75, 150})
  void faintOnesAreToldTogether(double height) {
    assertEquals(0, removed("flankless", scene(height, 0)));
    assertEquals(16, removed("flankless", scene(0, height)));
  }

  @Test
  void keepingInDoubtIsAWarning() {
    assertContains(Outcome.of("denoise", "", scene(75, 0)).warnings(), "outliers=remove");
  }

  @Test
  void aTailOnOneSideIsNoFlank() {
    Grid f = scene(0, 1000);
    f.set(43, 42, 0, 300);
    assertEquals(16, removed("flankless", f));
  }
}
