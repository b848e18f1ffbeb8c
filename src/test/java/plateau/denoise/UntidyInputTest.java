package plateau.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.rms;

import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Baselines;
import plateau.Outcome;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.noise.Draws;
import plateau.noise.NoiseLevel;
import plateau.noise.Simulation;

/** Images as people have them, against the same image tidy and against the best blur. */
class UntidyInputTest {
  private static final Grid CLEAN = nuclei(192, 1, 3).clean.map(v -> 100 + 3 * v, ONE);
  private static final Grid NOISY =
      new Draws(1)
          .map(CLEAN, Simulation.poisson(new NoiseLevel(4, 3, 100)), ONE)
          .map(Math::rint, ONE);

  private static Outcome denoise(String options, Grid f) {
    return Outcome.of("denoise", options, f);
  }

  private static void assertBeatsEveryBlur(Grid f, Grid clean) {
    Outcome outcome = denoise("", f);
    assertTrue(
        rms(outcome.result(), clean) < rms(Baselines.bestBlur(f, clean), clean),
        outcome.reproducing());
    assertSamePixels(outcome.result(), denoise(outcome.reproducing(), f).result());
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 40, 300})
  void hotAndDeadPixelsAreCountedAndRepaired(int count) {
    Grid f = NOISY.copy();
    int[] places =
        new Random(count)
            .ints(0, 192 * 192)
            .filter(n -> count > 100 || (n + n / 192) % 2 == 0)
            .distinct()
            .limit(count)
            .toArray();
    places[0] = 0;
    Arrays.stream(places)
        .forEach(n -> f.row(n / 192)[n % 192] = n % 3 == 0 ? -3000 : 4000 + n % 7 * 9000);
    Outcome outcome = denoise("residual", f);
    assertEquals(count, outcome.number("outliers"), count / 50.0);
    assertEquals(
        1,
        rms(outcome.result(), CLEAN) / rms(denoise("", NOISY).result(), CLEAN),
        count > 100 ? 0.5 : 0.03);
    assertSamePixels(f.minus(outcome.result()), outcome.grid("residual", 0, 0));
    assertTrue(denoise("strength=9", f).result().get(0, 0, 0) < -200);
    assertTrue(denoise("outliers=keep noise=gaussian", f).result().get(0, 0, 0) < -100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"square", "pair", "gaussian", "gaussian between pixels"})
  void spotsTwoPixelsWideSurvive(String shape) {
    double centre = shape.endsWith("pixels") ? 10.5 : 10;
    Grid spots =
        draw(
            192,
            192,
            1,
            (x, y, z) ->
                100
                    + 500
                        * switch (shape) {
                          case "square" -> x % 24 / 2 == 5 && y % 24 / 2 == 5 ? 1 : 0;
                          case "pair" -> x % 24 / 2 == 5 && y % 24 == 10 ? 1 : 0;
                          default ->
                              Math.pow(
                                  2, -Math.pow(Math.hypot(x % 24 - centre, y % 24 - centre), 2));
                        });
    Outcome outcome = denoise("", noisy(spots, 10, 1));
    assertEquals(0, outcome.number("outliers"));
    assertEquals(spots.get(58, 82, 0), outcome.result().get(58, 82, 0), 40);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -3024, 65535, -Float.MAX_VALUE, Float.MAX_VALUE})
  void paddingIsMissingDataAndComesOutUnchanged(double value) {
    Grid padded =
        draw(
            192,
            192,
            1,
            (x, y, z) -> Math.abs(x - 96) + Math.abs(y - 96) > 140 ? value : NOISY.get(x, y, z));
    Outcome outcome = denoise("", padded);
    Grid missing = denoise("", padded.map(v -> v == value ? Double.NaN : v, ONE)).result();
    assertEquals(value, outcome.number("padding"));
    assertSamePixels(missing.map(v -> Double.isNaN(v) ? value : v, ONE), outcome.result());
    assertSamePixels(outcome.result(), denoise(outcome.reproducing(), padded).result());
    assertEquals(0, rms(outcome.result(), denoise("block=80", padded).result()), 0.5);
    assertSamePixels(
        Outcome.of("segment", "", padded.map(v -> v == value ? Double.NaN : v, ONE)).result(),
        Outcome.of("segment", "", padded).result());
  }

  @Test
  void zerosThatWereMeasuredAreNoPadding() {
    Grid dark =
        new Draws(1)
            .map(
                CLEAN.map(v -> (v - 100) / 25, ONE),
                Simulation.poisson(new NoiseLevel(0, 1, 0)),
                ONE);
    assertNull(denoise("", dark).figure("padding"));
    assertNull(denoise("", NOISY.map(v -> Math.max(0, v - 180), ONE)).figure("padding"));
    Grid stitched = draw(192, 192, 1, (x, y, z) -> x < 40 ? 0 : dark.get(x, y, z));
    Grid u = denoise("padding=0", stitched).result();
    assertEquals(0, u.get(39, 9, 0));
    assertEquals(1, mean(u) / mean(stitched), 0.01);
    Grid objects =
        draw(192, 192, 1, (x, y, z) -> CLEAN.get(x, y, z) > 250 ? NOISY.get(x, y, z) : 0);
    assertEquals(1, dice(Outcome.of("segment", "", objects).result(), objects, v -> v > 0), 0.03);
  }

  @Test
  void aNoDataValueUnderAGivenStrengthIsAnnounced() {
    Grid f = NOISY.copy();
    f.set(5, 5, 0, -Float.MAX_VALUE);
    assertContains(denoise("strength=9", f).warnings(), "nothing was smoothed", "padding");
    assertEquals(
        denoise("strength=9", NOISY).result().get(99, 99, 0),
        denoise("strength=9 padding=-3.4e38", f).result().get(99, 99, 0),
        0.5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.02, 0.1})
  void scatteredNanLeaveTheNoiseEstimate(double share) {
    Random random = new Random(1);
    Grid holed = NOISY.map(v -> random.nextDouble() < share ? Double.NaN : v, ONE);
    assertEquals(1, denoise("", holed).number("sigma") / denoise("", NOISY).number("sigma"), 0.06);
    assertBeatsEveryBlur(holed, CLEAN);
  }

  @ParameterizedTest
  @CsvSource({"0.5,0.5,1", "0.25,0.1,1", "0,0,1.5", "0,0,2"})
  void registeredOrEnlargedNoiseIsRemoved(double dx, double dy, double zoom) {
    UnaryOperator<Grid> moved =
        f ->
            draw(
                190,
                190,
                1,
                (x, y, z) -> {
                  double u = x / zoom + dx;
                  double v = y / zoom + dy;
                  return IntStream.range(0, 4)
                      .mapToDouble(
                          n ->
                              Math.abs(1 - n % 2 - u % 1)
                                  * Math.abs(1 - n / 2 - v % 1)
                                  * f.get((int) u + n % 2, (int) v + n / 2, 0))
                      .sum();
                });
    assertBeatsEveryBlur(moved.apply(NOISY), moved.apply(CLEAN));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void noiseAlongScanLinesIsMeasuredAndRemoved(int axis) {
    Grid f =
        Gauss.blur(
            noisy(CLEAN.blank(), 60, 1), new double[] {1.2 * (1 - axis), 1.2 * axis, 0}, ONE);
    double sigma = rms(f, f.blank());
    f.combine(CLEAN, Double::sum, ONE);
    Outcome noise = Outcome.of("estimate-noise", "", f);
    assertEquals(1, noise.number("sigma") / sigma, 0.15);
    assertEquals(
        Math.exp(-1 / (4 * 1.2 * 1.2)), noise.number("correlation" + "xy".charAt(axis)), 0.05);
    assertEquals(0, noise.number("correlation" + "yx".charAt(axis)), 0.1);
    assertBeatsEveryBlur(f, CLEAN);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.03, 0.1, 0.3})
  void fewPhotonsAreFoundAndTheirMeanIsKept(double photons) {
    double scale = photons / (mean(CLEAN) - 100);
    Grid light = CLEAN.map(v -> scale * (v - 100), ONE);
    Grid f =
        new Draws(2)
            .map(light, Simulation.poisson(new NoiseLevel(0, 1, 0)), ONE)
            .map(Math::rint, ONE);
    Outcome outcome = Outcome.of("denoise", "", Outcome.source(new UnsignedShortType(), f));
    assertEquals(1, outcome.number("gain"), 0.1);
    assertEquals(1, mean(outcome.result()) / mean(f), 0.02);
    assertContains(outcome.warnings() + outcome.reproducing(), "has floats", "type=float");
    assertTrue(rms(outcome.result(), light) < 1.03 * rms(Baselines.bestBlur(f, light), light));
    Outcome same = Outcome.of("denoise", "type=same", Outcome.source(new UnsignedShortType(), f));
    assertSamePixels(
        outcome.result().map(v -> Math.max(0, Math.floor(v + 0.5)), ONE), same.result());
    assertContains(same.warnings(), "Give type=float");
  }

  @Test
  void littleToGoOnIsAWarning() {
    assertContains(
        denoise("", noisy(draw(12, 12, 1, (x, y, z) -> 50), 5, 1)).warnings(),
        "Too little",
        "give sigma or strength");
    assertContains(
        denoise("", draw(99, 99, 1, (x, y, z) -> x % 20 == 9 && y % 20 == 9 ? 1 : 0)).warnings(),
        "taken for photons",
        "strength=0");
  }
}
