package plateau.denoise.auto;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.psnr;
import static plateau.Fixtures.rms;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Baselines;
import plateau.Outcome;
import plateau.RealData;
import plateau.denoise.Rof;
import plateau.denoise.Stop;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.noise.Draws;
import plateau.noise.NoiseLevel;
import plateau.noise.Simulation;
import plateau.phantom.Phantom;

class AutomaticTest {
  private static Grid denoise(Grid f, String options) {
    return Outcome.of("denoise", options, f).result();
  }

  private static Grid photons(Grid clean, NoiseLevel camera) {
    return new Draws(1).map(clean, Simulation.poisson(camera), TWO);
  }

  @Test
  void fluorescenceBeatsAHandTunedFilter() {
    double sum = 0;
    double tuned = 0;
    for (String name : RealData.list("fluorescence/noisy")) {
      Grid f = RealData.read("fluorescence/noisy/" + name);
      Grid clean = RealData.read("fluorescence/reference/" + name);
      Grid u = denoise(f, "");
      double bestBlur = psnr(Baselines.bestBlur(f, clean), clean);
      sum += psnr(u, clean);
      tuned += bestBlur;
      assertTrue(psnr(u, clean) > bestBlur - 0.3, name + " " + (psnr(u, clean) - bestBlur));
      assertEquals(1, mean(u) / mean(f), 0.005, name);
    }
    assertTrue(
        sum / 12 >= 35 && sum / 12 > tuned / 12 + 0.3, "means " + sum / 12 + ", " + tuned / 12);
  }

  @Test
  void photographsReachTheBestRofAndCleanOnesStay() {
    double sum = 0;
    for (String name : RealData.list("set12")) {
      Grid clean = RealData.read("set12/" + name);
      Grid f = noisy(clean, 25, 1);
      double automatic = psnr(denoise(f, ""), clean);
      double bestRof =
          IntStream.range(7, 13)
              .mapToDouble(n -> psnr(Rof.solve(f, 2 * n, Stop.DEFAULT, TWO).image(), clean))
              .max()
              .orElseThrow();
      sum += automatic;
      assertTrue(automatic > bestRof - 0.05, name + " " + (automatic - bestRof));
      assertTrue(psnr(denoise(clean, ""), clean) > 38, name);
    }
    assertTrue(sum / 12 >= 29.2, "mean " + sum / 12);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6, 1})
  void theChoiceIsNearTheBestForWhiteAndCorrelatedNoise(double blur) {
    Grid clean = nuclei(256, 1, 4).clean;
    Grid f = Gauss.blur(noisy(clean.blank(), 1, 2), blur, ONE);
    double spread = rms(f, f.blank());
    f.combine(clean, (noise, value) -> value + 15 * noise / spread, ONE);
    double chosen = psnr(denoise(f, "refine=none"), clean);
    assertTrue(psnr(denoise(f, ""), clean) > chosen);
    for (String other : List.of("factor=0.5", "factor=0.75", "factor=1.4", "factor=2")) {
      assertTrue(chosen > psnr(denoise(f, other + " refine=none"), clean) - 0.4, other);
    }
  }

  private static Grid ring(double blur) {
    Grid ring =
        draw(256, 256, 1, (x, y, z) -> Math.abs(Math.hypot(x - 120, y - 135) - 80) < 4 ? 200 : 50);
    return Gauss.blur(ring, blur, ONE).map(Math::rint, ONE);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 3})
  void aBlurredDrawingLosesNoMoreThanItsRounding(double blur) {
    Grid drawing = ring(blur);
    assertTrue(rms(drawing, denoise(drawing, "")) < Math.sqrt(1 / 12.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 0.7})
  void aNoiseFreeDrawingIsUnchanged(double blur) {
    Grid drawing = ring(blur);
    Outcome outcome = Outcome.of("denoise", "", drawing);
    assertSamePixels(drawing, outcome.result());
    assertContains(outcome.warnings(), "No noise was found");
  }

  @Test
  void photonsAreFoundInSmallObjectsOnABlackBackground() {
    Grid clean = draw(384, 384, 1, (x, y, z) -> Math.hypot(x % 53 - 26, y % 53 - 26) < 13 ? 20 : 0);
    Grid f = photons(clean, new NoiseLevel(0, 1, 0));
    assertTrue(psnr(denoise(f, ""), clean) > psnr(f, clean) + 6);
  }

  @Test
  void patchyTextureIsNotTakenForCorrelatedNoise() {
    Grid blank = draw(384, 384, 1, (x, y, z) -> 0);
    Grid texture = Gauss.blur(noisy(blank, 30, 1), 0.9, ONE);
    texture.combine(
        Gauss.blur(noisy(blank, 25, 2), 10, ONE),
        (fine, depth) -> 120 + fine * Math.exp(depth),
        ONE);
    assertTrue(psnr(denoise(texture, ""), texture) > 38);
  }

  @ParameterizedTest
  @CsvSource({"0.00392,0", "257,0", "1,1000", "1,-500"})
  void scalingOrShiftingTheInputDoesTheSameToTheOutput(double scale, double shift) {
    Grid f = photons(nuclei(192, 1, 1).clean, new NoiseLevel(2, 3, 0));
    Grid moved = denoise(f.map(v -> scale * v + shift, ONE), "").map(v -> (v - shift) / scale, ONE);
    assertEquals(0, rms(denoise(f, ""), moved), 0.05);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "noise=poisson",
        "noise=rician",
        "noise=impulse",
        "model=huber factor=1.5",
        "channels=coupled"
      })
  void theReportedOptionsReproduceTheResult(String options) {
    Grid clean = nuclei(96, 1, 2).clean;
    Grid[] channels = {photons(clean, new NoiseLevel(1, 5, 0)), noisy(clean, 4, 1)};
    Outcome first = Outcome.of("denoise", options, channels);
    assertFalse(first.reproducing().contains("strength=auto"));
    Outcome again = Outcome.of("denoise", first.reproducing(), channels);
    for (int c = 0; c < 2; c++) {
      assertSamePixels(first.grid("result", c, 0), again.grid("result", c, 0));
    }
  }

  @ParameterizedTest
  @CsvSource({"200,1,0", "200,1,90", "64,24,0"})
  void anAutomaticRunStopsSoonerAndLosesNothing(int size, int depth, double texture) {
    Grid clean = nuclei(size, depth, 1).clean;
    clean.combine(Gauss.blur(noisy(clean.blank(), texture, 2), 1.5, ONE), Double::sum, ONE);
    Grid f = noisy(clean, 12, 1);
    Outcome automatic = Outcome.of("denoise", "", f);
    Outcome thorough = Outcome.of("denoise", "tolerance=0.05", f);
    assertTrue(automatic.number("iterations") < thorough.number("iterations"));
    assertTrue(psnr(automatic.result(), clean) > psnr(thorough.result(), clean) - 0.03);
    assertContains(automatic.reproducing(), "tolerance=");
    assertFalse(Outcome.of("denoise", "strength=9", f).reproducing().contains("tolerance"));
  }

  @Test
  void fewPhotonsLeaveNoBias() {
    Grid clean = draw(256, 256, 1, (x, y, z) -> 100 + (x < 128 ? 0.3 : 3) * 4);
    Grid u = denoise(photons(clean, new NoiseLevel(0.5, 4, 100)), "noise=poisson");
    for (int left : new int[] {16, 144}) {
      Grid half = u.crop(u.box(), new Piece(new int[] {left, 0, 0}, new int[] {96, 256, 1}, 0));
      assertEquals(1, (mean(half) - 100) / (clean.get(left, 0, 0) - 100), 0.04);
    }
  }

  @Test
  void onMriRicianBeatsGaussianAndVolumesBeatSlices() {
    Grid clean = Phantom.tissue(72, 72, 48, new Draws(1)).clean;
    Grid f = new Draws(2).map(clean, Simulation.rician(15), TWO);
    Outcome automatic = Outcome.of("denoise", "", f);
    assertEquals("rician", automatic.figure("noise"));
    assertTrue(psnr(automatic.result(), clean) > psnr(denoise(f, "noise=gaussian"), clean) + 3);
    assertTrue(psnr(automatic.result(), clean) > psnr(denoise(f, "noise=rician mode=2d"), clean));
  }

  @Test
  void onSaltAndPepperImpulseBeatsAMedian() {
    Grid clean = RealData.read("set12/05.png");
    Grid f = new Draws(3).map(clean, Simulation.impulse(0.1, 0, 255), TWO);
    Outcome automatic = Outcome.of("denoise", "", f);
    assertEquals("impulse", automatic.figure("noise"));
    assertTrue(psnr(automatic.result(), clean) > psnr(Baselines.median(f), clean) + 1);
  }
}
