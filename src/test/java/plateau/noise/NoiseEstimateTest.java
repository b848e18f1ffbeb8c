package plateau.noise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.rms;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.phantom.Phantom;

class NoiseEstimateTest {
  private static final Grid CLEAN = nuclei(384, 1, 1).clean;

  private static Outcome estimate(Grid image) {
    return Outcome.of("estimate-noise", "", image);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "padded", "masked", "missing", "clipped"})
  void whatIsNotNoiseDoesNotMislead(String flaw) {
    Grid f = noisy(CLEAN.map(value -> value + 40, ONE), 8, 1);
    Outcome found =
        estimate(
            draw(
                384,
                384,
                1,
                (x, y, z) ->
                    switch (flaw) {
                      case "padded" -> x < 150 || y > 300 ? 0 : f.get(x, y, z);
                      case "masked" -> Math.hypot(x - 190, y - 190) > 130 ? 0 : f.get(x, y, z);
                      case "missing" ->
                          x > 250 || (x % 50 == 0 && y % 50 == 0) ? Double.NaN : f.get(x, y, z);
                      case "clipped" -> Math.min(130, f.get(x, y, z) + (x > 190 ? 70 : 0));
                      default -> f.get(x, y, z);
                    }));
    assertEquals("gaussian", found.figure("kind"));
    assertEquals(8, found.number("sigma"), 0.5);
    assertEquals(0, found.number("correlationx"), 0.06);
  }

  @Test
  void photonNoiseGivesItsGain() {
    Grid ramp = draw(384, 384, 1, (x, y, z) -> 110 + x);
    Outcome found =
        estimate(new Draws(1).map(ramp, Simulation.poisson(new NoiseLevel(3, 2.5, 100)), TWO));
    assertEquals("poisson", found.figure("kind"));
    assertEquals(2.5, found.number("gain"), 0.25);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.55, 0.75})
  void correlatedNoiseGivesItsLevelAndCorrelation(double rho) {
    Grid f = new Correlation(rho, rho, 0).colour(() -> noisy(CLEAN.blank(), 1, 2), TWO);
    assertEquals(1, rms(f, f.blank()), 0.03);
    f.combine(CLEAN, (noise, value) -> value + 12 * noise, ONE);
    Outcome found = estimate(f);
    assertEquals(12, found.number("sigma"), 1.2);
    assertEquals(rho, found.number("correlationy"), 0.07);
  }

  @Test
  void ricianNoiseIsKnownByItsBackground() {
    Grid head = Phantom.tissue(256, 256, 1, new Draws(1)).clean;
    Outcome found = estimate(new Draws(1).map(head, Simulation.rician(10), TWO));
    assertEquals("rician", found.figure("kind"));
    assertEquals(10, found.number("sigma"), 0.6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 5, 12, 30, 5000})
  void poissonCountsHaveTheirMeanAsVariance(double mean) {
    Draws draws = new Draws(1);
    double[] counts = DoubleStream.generate(() -> draws.poisson(mean)).limit(200_000).toArray();
    assertEquals(mean, Arrays.stream(counts).average().orElseThrow(), 0.01 * Math.sqrt(mean));
    assertEquals(
        mean,
        Arrays.stream(counts).map(n -> Math.pow(n - mean, 2)).average().orElseThrow(),
        0.02 * mean);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 3, 9, 20})
  void theRiceCorrectionUndoesTheSimulatedMean(double amplitude) {
    Grid magnitudes =
        new Draws(1).map(draw(500, 500, 1, (x, y, z) -> amplitude), Simulation.rician(1), TWO);
    assertEquals(amplitude, Rice.amplitude(mean(magnitudes)), 0.01);
  }

  @Test
  void simulatedNoiseFollowsItsSeedAndOptions() {
    Grid flat = draw(200, 200, 1, (x, y, z) -> 100);
    Grid first = Outcome.of("add-noise", "sigma=7 seed=4", flat).result();
    assertEquals(7, rms(first, flat), 0.1);
    assertSamePixels(first, Outcome.of("add-noise", "sigma=7 seed=4", flat).result());
    assertEquals(
        7 * Math.sqrt(2),
        rms(first, Outcome.of("add-noise", "sigma=7 seed=5", flat).result()),
        0.15);
    Grid salted =
        Outcome.of(
                "add-noise",
                "noise=impulse fraction=0.2",
                Outcome.source(new UnsignedByteType(), flat))
            .result();
    assertEquals(0.1, mean(salted.map(value -> value == 255 ? 1 : 0, ONE)), 0.005);
  }
}
