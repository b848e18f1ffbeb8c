package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.rms;
import static plateau.Fixtures.values;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.command.Source;
import plateau.command.Table;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.noise.Draws;
import plateau.noise.Simulation;
import plateau.phantom.Phantom;
import plateau.quality.Comparison;
import plateau.segment.morphology.DistanceMap;

class SegmentTest {
  private static final Grid DISCS =
      draw(
          96,
          80,
          1,
          (x, y, z) -> Math.hypot(x - 28, y - 30) < 14 || Math.hypot(x - 66, y - 50) < 17 ? 1 : 0);

  private static Outcome segment(String options, Grid... channels) {
    return Outcome.of("segment", options, channels);
  }

  private static double overlap(Grid labels, Grid truth) {
    return dice(labels, truth, label -> label > 0);
  }

  private static Grid shown(Grid mask, double sigma) {
    return noisy(mask.map(value -> 50 + 100 * value, ONE), sigma, 1);
  }

  @Test
  void theIterationLimitIsTheOneGiven() {
    Grid texture = Gauss.blur(noisy(draw(64, 64, 1, (x, y, z) -> 0), 1, 1), 1, ONE);
    Outcome settled = segment("phases=6 mu=0.005", texture);
    assertEquals("", settled.warnings());
    assertTrue(settled.number("iterations") > 30, "rounds " + settled.number("iterations"));
    assertContains(
        segment("phases=6 mu=0.005 iterations=31", texture).warnings(), "limit of 31 iterations");
  }

  @Test
  void nucleiBeatOtsuWithAndWithoutNoise() {
    NucleiScores scores = new NucleiScores();
    assertTrue(scores.dice >= 0.898 && scores.noisyDice >= 0.85, scores.toString());
    assertTrue(scores.f1 >= 0.85, scores.toString());
    assertTrue(
        scores.wins > 35 && 2 * scores.easyWins > scores.easy && scores.f1 > scores.otsuF1,
        scores.toString());
  }

  @ParameterizedTest
  @CsvSource({"200,1", "64,24"})
  void nucleiOfUnequalBrightnessAreAllFound(int size, int depth) {
    Phantom phantom = nuclei(size, depth, 2);
    Outcome found = segment("", noisy(phantom.clean, 10, 1));
    assertTrue(overlap(found.result(), phantom.labels) > 0.93);
    assertEquals(Summary.of(phantom.labels, ONE).max(), found.number("count"));
  }

  @ParameterizedTest
  @CsvSource({"256,1", "80,80"})
  void threeShadedTissuesAreEachFound(int size, int depth) {
    Phantom head = Phantom.tissue(size, size, depth, new Draws(7));
    Grid labels =
        segment("phases=4", new Draws(1).map(head.clean, Simulation.rician(12), TWO)).result();
    for (int tissue : new int[] {1, 2, 3}) {
      assertTrue(dice(labels, head.labels, label -> label == tissue) >= 0.95, "tissue " + tissue);
    }
  }

  @Test
  void theBiasFieldEvensOutEachTissue() {
    Phantom head = Phantom.tissue(200, 200, 1, new Draws(3));
    Outcome outcome = Outcome.of("debias", "", head.clean);
    Grid white = outcome.result();
    white.combine(head.labels, (value, label) -> label == 2 ? value : Double.NaN, ONE);
    assertEquals(0, Summary.of(white, ONE).deviation(white, ONE) / mean(white), 0.01);
    Grid product = outcome.result();
    product.combine(outcome.grid("field", 0, 0), (value, field) -> value * field, ONE);
    assertEquals(0, largestDifference(head.clean, product), 1e-3);
  }

  private static double energy(Grid f, Grid labels, double mu) {
    Summary range = Summary.of(f, ONE);
    double sum = mu * Comparison.totalVariation(labels.map(label -> Math.min(label, 1), ONE), ONE);
    for (boolean inside : new boolean[] {true, false}) {
      Grid region = f.copy();
      region.combine(
          labels,
          (value, label) -> label > 0 == inside ? value / (range.max() - range.min()) : Double.NaN,
          ONE);
      Summary values = Summary.of(region, ONE);
      sum += values.count() * Math.pow(values.deviation(region, ONE), 2);
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(strings = {"threshold", "checkerboard", "circle", "selection"})
  void theGlobalEnergyIsNoHigherThanTheLevelSetsFromAnyStart(String start) {
    for (int n = 0; n < 4; n++) {
      Grid f = n < 2 ? shown(DISCS, 10 + 30 * n) : noisy(nuclei(96, 1, n).clean, 15 * n - 20, n);
      double mu = n % 2 == 0 ? 0.05 : 0.2;
      Source source = Outcome.source(new FloatType(), f);
      source.selection =
          !start.equals("selection")
              ? null
              : Views.interval(
                  Views.extendValue(ArrayImgs.bits(1, 1), new BitType(true)),
                  new long[] {10, 10},
                  new long[] {70, 60});
      Grid moved =
          Outcome.of(
                  "segment", "method=level-set iterations=700 start=" + start + " mu=" + mu, source)
              .result();
      assertTrue(
          energy(f, segment("mu=" + mu, f).result(), mu) <= energy(f, moved, mu) + 1e-6,
          "image " + n);
      assertTrue(n > 0 || overlap(moved, DISCS) > 0.98);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "mu=0.1", "bias=field", "method=level-set start=checkerboard"})
  void objectsDecidesTheForeground(String options) {
    Grid dark = shown(DISCS, 8).map(value -> 255 - value, ONE);
    assertTrue(overlap(segment(options + " objects=dark", dark).result(), DISCS) > 0.98);
    assertTrue(overlap(segment(options, dark).result(), DISCS.map(value -> 1 - value, ONE)) > 0.98);
  }

  @ParameterizedTest
  @CsvSource({"'',10", "'',50", "bias=none,25", "bias=field,25", "method=level-set,10"})
  void theForegroundMayFillNearlyAllOfTheImage(String options, double sigma) {
    Grid spot = draw(200, 200, 1, (x, y, z) -> Math.hypot(x - 80, y - 90) < 24 ? 1 : 0);
    Grid rest = spot.map(value -> 1 - value, ONE);
    assertTrue(overlap(segment(options, shown(rest, sigma)).result(), rest) > 0.99);
    assertTrue(
        overlap(segment(options + " objects=dark", shown(spot, sigma)).result(), rest) > 0.99);
  }

  @ParameterizedTest
  @CsvSource({"200,0", "0,100", "100,100"})
  void aGlowAsBrightAsTheObjectsIsBackground(double ramp, double hill) {
    Grid spots = draw(256, 256, 1, (x, y, z) -> Math.hypot(x % 43 - 21, y % 43 - 21) < 10 ? 1 : 0);
    Grid f = shown(spots, 5);
    f.combine(
        draw(
            256,
            256,
            1,
            (x, y, z) ->
                ramp * x / 256 + hill * Math.exp(-Math.pow(Math.hypot(x - 100, y - 150) / 70, 2))),
        Double::sum,
        ONE);
    Outcome found = segment("", f);
    assertEquals(36, found.number("count"));
    assertTrue(overlap(found.result(), spots) > 0.95);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2, 10})
  void aLargeObjectOnAnEvenBackgroundLeavesNoPhantomInACorner(double sigma) {
    Random random = new Random(7);
    for (int n = 0; n < 60; n++) {
      int side = 24 + random.nextInt(80);
      int edge = side / 4 + random.nextInt(side / 3);
      int left = random.nextInt(side - edge);
      int top = random.nextInt(side - edge);
      Grid square =
          draw(
              side,
              side,
              1,
              (x, y, z) -> x >= left && x < left + edge && y >= top && y < top + edge ? 1 : 0);
      Outcome found = segment("objects=bright", shown(square, sigma));
      assertEquals(1, found.number("count"), "image " + n);
      assertTrue(overlap(found.result(), square) > 0.95, "image " + n);
    }
  }

  @Test
  void aDiscSurvivesOnlyWhileItsFitOutweighsItsBorder() {
    // Radius 10 and contrast 1: it is worth having while μ × 2πr < πr², near μ = 5.
    Grid disc = draw(100, 100, 1, (x, y, z) -> Math.hypot(x - 50, y - 50) < 10 ? 1 : 0);
    assertEquals(1, segment("mu=3", disc).number("count"));
    assertEquals(0, segment("mu=6", disc).number("count"));
    assertEquals(0, segment("mu=0.1 nu=1.1", disc).number("count"));
  }

  @Test
  void lambdaMovesTheThreshold() {
    Grid ramp = draw(100, 4, 1, (x, y, z) -> x);
    assertEquals(0.5, mean(segment("mu=0", ramp).result()), 0.02);
    assertTrue(mean(segment("mu=0 lambda1=4", ramp).result()) < 0.4);
  }

  @Test
  void channelsOfEqualBrightnessAreToldApart() {
    Grid red = shown(DISCS, 10);
    Grid green = noisy(DISCS.map(value -> 150 - 90 * value, ONE), 10, 2);
    assertTrue(overlap(segment("", red, green).result(), DISCS) > 0.98);
    assertTrue(overlap(segment("channel=2 objects=dark", red, green).result(), DISCS) > 0.98);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 10})
  void anEmptyImageHasNoObjectsAndSaysSo(double sigma) {
    Outcome found = segment("", noisy(draw(128, 128, 1, (x, y, z) -> 70), sigma, 1));
    assertEquals(0, found.number("count"));
    assertContains(found.warnings(), "No objects");
  }

  @Test
  void theTableIsCalibrated() {
    Grid box =
        draw(
            20,
            20,
            10,
            Spacing.of(0.5, 0.5, 2),
            (x, y, z) -> x >= 4 && x < 10 && y >= 6 && y < 14 && z >= 2 && z < 6 ? 90 : 10);
    Table table = (Table) segment("", box).output("table");
    assertEquals(
        List.of("Object", "Frame", "Voxels", "Volume", "X", "Y", "Z", "Mean"),
        table.columns().subList(0, 8));
    assertEquals(
        List.of(List.of(1, 1, 192L, 96.0, 3.5, 5.0, 8.0, 90.0)),
        table.rows().stream().map(row -> row.subList(0, 8)).toList());
    assertEquals(0, segment("minsize=96.5", box).number("count"));
    assertEquals(4, segment("mode=2d minsize=12", box).number("count"));
  }

  @Test
  void cleanUpsDoWhatTheySay() {
    Grid shapes =
        draw(
            120,
            60,
            1,
            (x, y, z) -> {
              double ring = Math.hypot(x - 25, y - 30);
              return (ring < 15 && ring > 6)
                      || Math.hypot(x - 60, y - 30) < 11
                      || Math.hypot(x - 78, y - 30) < 11
                      || x > 110
                  ? 1
                  : 0;
            });
    assertEquals(3, segment("", shapes).number("count"));
    assertEquals(2, segment("dropborder", shapes).number("count"));
    assertEquals(0, segment("", shapes).result().get(25, 30, 0));
    Grid split = segment("fillholes split", shapes).result();
    assertEquals(split.get(25, 20, 0), split.get(25, 30, 0));
    assertEquals(4, Summary.of(split, ONE).max());
    assertNotEquals(split.get(67, 30, 0), split.get(71, 30, 0));
  }

  @Test
  void moreThan65535ObjectsKeepDistinctLabels() {
    Grid labels =
        segment("mu=0", draw(520, 520, 1, (x, y, z) -> x % 2 + y % 2 == 0 ? 1 : 0)).result();
    assertEquals(
        260 * 260, Arrays.stream(values(labels)).filter(label -> label > 0).distinct().count());
  }

  @Test
  void distancesAreExact() {
    Random random = new Random(1);
    Grid mask = draw(11, 9, 6, Spacing.of(1, 1.5, 3), (x, y, z) -> random.nextInt(30));
    double[] pixels = values(mask);
    Grid expected =
        draw(
            11,
            9,
            6,
            (x, y, z) ->
                IntStream.range(0, pixels.length)
                    .filter(i -> pixels[i] == 0)
                    .mapToDouble(
                        i ->
                            Math.hypot(
                                i % 11 - x, Math.hypot(1.5 * (i / 11 % 9 - y), 3 * (i / 99 - z))))
                    .min()
                    .orElseThrow());
    DistanceMap.transform(mask);
    assertEquals(0, largestDifference(expected, mask), 1e-4);
  }

  @Test
  void mumfordShahKeepsAStepSmoothsARampAndMarksTheEdge() {
    Grid clean = draw(80, 40, 1, (x, y, z) -> x < 40 ? x : 120 + x);
    Outcome outcome = Outcome.of("mumford-shah", "", noisy(clean, 8, 1));
    assertTrue(rms(outcome.result(), clean) < 2);
    assertTrue(
        outcome.grid("edges", 0, 0).get(39, 20, 0) > 0.9
            && outcome.grid("edges", 0, 0).get(20, 20, 0) < 0.2);
  }
}
