package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.noisy;
import static plateau.segment.Fields.field;
import static plateau.segment.Fields.fromMiddle;

import java.util.Arrays;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Fixtures;
import plateau.Outcome;
import plateau.command.Source;
import plateau.grid.Gauss;
import plateau.grid.Grid;

/** Ordinary fields that hold more than objects of one size on an even ground. */
class HardFieldTest {
  private static void assertCounted(Grid labels, Grid image) {
    Outcome found = Outcome.of("segment", "split", image);
    double f1 = ObjectScores.f1(found.result(), labels, false);
    assertTrue(f1 >= 0.85, "F1 " + f1 + " with " + found.figure("count") + " objects");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void nucleiAreCountedAndNotTheirFoci(int seed) {
    Fields fields = new Fields(seed);
    Grid labels = fields.ellipses(200, 14, 15);
    Grid light = Fields.light(labels);
    Grid foci = Fields.spots(fields.points(labels, 80, 7), 2);
    assertCounted(
        labels,
        fields.camera((x, y, z) -> 20 + 100 * light.get(x, y, 0) * (1 + 6 * foci.get(x, y, 0))));
  }

  @ParameterizedTest
  @CsvSource({"4,45", "7,14"})
  void twoSizesAreBothCounted(int large, int small) {
    Fields fields = new Fields(large);
    Grid labels = fields.ellipses(200, large, 24, small, 6);
    Grid light = Fields.light(labels);
    assertCounted(labels, fields.camera((x, y, z) -> 20 + 100 * light.get(x, y, 0)));
  }

  @Test
  void aGlowingSectionIsBackground() {
    Fields fields = new Fields(3);
    Grid labels = fields.ellipses(90, 10, 6);
    Grid light = Fields.light(labels);
    Grid section = Gauss.blur(field((x, y, z) -> fromMiddle(x, y) < 105 ? 30 : 0), 2, ONE);
    assertCounted(
        labels, fields.camera((x, y, z) -> 20 + section.get(x, y, 0) + 100 * light.get(x, y, 0)));
  }

  @Test
  void stitchedTilesAreBackground() {
    Fields fields = new Fields(4);
    Grid labels = fields.ellipses(200, 40, 6);
    Grid light = Fields.light(labels);
    assertCounted(
        labels,
        fields.camera(
            (x, y, z) ->
                (0.7 + 0.04 * (7 * (x / 64 + y / 64 * 4) % 16))
                    * (150 + 100 * light.get(x, y, 0))));
  }

  @ParameterizedTest
  @CsvSource({"30,115,4", "12,115,4", "50,120,3", "20,100,6"})
  void aDishsRimIsNotCountedAndAMaskEndsTheDoubt(int colonies, int radius, int rim) {
    Grid labels = new Fields(5).ellipses(radius - 20, colonies, 6);
    Grid dish =
        Gauss.blur(
            field(
                (x, y, z) ->
                    fromMiddle(x, y) < radius ? 110 : fromMiddle(x, y) < radius + rim ? 190 : 30),
            1,
            ONE);
    dish.combine(Fields.light(labels), (agar, colony) -> agar + 60 * colony, ONE);
    Source photograph = Outcome.source(new FloatType(), noisy(dish, 3, 1));
    Outcome found = Outcome.of("segment", "split", photograph);
    assertEquals(1, ObjectScores.f1(found.result(), labels, false));
    assertContains(found.warnings(), "mask");
    Source agar =
        Outcome.source(new FloatType(), field((x, y, z) -> fromMiddle(x, y) < radius - 5 ? 1 : 0));
    Outcome masked = Outcome.of("segment", "split mask=m", photograph, agar);
    assertEquals(1, ObjectScores.f1(masked.result(), labels, false));
    assertEquals("", masked.warnings());
  }

  @Test
  void aBrightNucleusInTheCornerIsNoDebris() {
    Grid light = Fields.light(new Fields(8).ellipses(100, 12, 7));
    Grid corner = Gauss.blur(field((x, y, z) -> Math.hypot(x + 1, y + 2) < 8 ? 1 : 0), 2, ONE);
    Grid image = noisy(field((x, y, z) -> light.get(x, y, 0) + corner.get(x, y, 0)), 0.02, 1);
    assertEquals(13, Outcome.of("segment", "", image).number("count"));
  }

  @Test
  void aDimNucleusThatLeansOnABrightOneIsFound() {
    Grid others = Fields.light(new Fields(9).ellipses(200, 14, 11));
    Grid pair =
        Gauss.blur(
            field(
                (x, y, z) ->
                    Math.hypot(x - 120, y - 128) < 11
                        ? 4
                        : Math.hypot(x - 138, y - 128) < 11 ? 1 : 0),
            1.5,
            ONE);
    pair.combine(
        field((x, y, z) -> fromMiddle(x, y) < 35 ? 0 : others.get(x, y, 0)), Double::sum, ONE);
    Grid found = Outcome.of("segment", "split", noisy(pair, 0.03, 1)).result();
    assertTrue(found.get(143, 128, 0) > 0 && found.get(143, 128, 0) != found.get(120, 128, 0));
  }

  /** A colour picture of two stains, by Ruifrok and Johnston's vectors. */
  private static Source stains(Grid haematoxylin, Grid brown) {
    double[][] vectors = {{0.65, 0.70, 0.29}, {0.27, 0.57, 0.78}};
    Grid[] channels = new Grid[3];
    Arrays.setAll(
        channels,
        c ->
            noisy(
                field(
                    (x, y, z) ->
                        240
                            * Math.pow(
                                10,
                                -vectors[0][c] * haematoxylin.get(x, y, 0)
                                    - vectors[1][c] * brown.get(x, y, 0))),
                3,
                c));
    Source source = Outcome.source(new FloatType(), channels);
    source.rgb = true;
    return source;
  }

  @Test
  void brownIsACounterstainUnlessItIsTheNucleis() {
    Grid labels = new Fields(6).ellipses(200, 30, 8);
    Grid light = Fields.light(labels);
    Grid patches = Gauss.blur(noisy(labels.blank(), 2.7, 1), 5, ONE);
    patches.combine(
        light, (patch, nucleus) -> Math.max(0, 0.35 + patch) * (1 - 0.7 * nucleus), ONE);
    Grid positive = Fields.light(labels.map(label -> label % 2 == 0 ? label : 0, ONE));
    for (Source picture :
        new Source[] {
          stains(light.map(value -> 0.05 + 0.3 * value, ONE), patches),
          stains(
              light.minus(positive).map(value -> 0.05 + 0.3 * value, ONE),
              positive.map(value -> 0.6 * value, ONE))
        }) {
      assertEquals(
          1,
          ObjectScores.f1(
              Outcome.of("segment", "objects=stained split", picture).result(), labels, false),
          0.02);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "diameter=4,40,100",
    "diameter=4,5,300",
    "diameter=4,0,0",
    "objects=spots,40,100",
    "objects=spots,0,0"
  })
  void spotsInCellsAreCountedAndNothingElse(String options, int count, double height) {
    Fields fields = new Fields(7);
    Grid cells = fields.ellipses(200, 8, 22);
    Grid body = Gauss.blur(cells.map(label -> label > 0 ? 50 : 0, ONE), 2, ONE);
    Grid spots = Fields.spots(fields.points(cells, count, 10), 1.4);
    Grid image = fields.camera((x, y, z) -> 20 + body.get(x, y, 0) + height * spots.get(x, y, 0));
    assertEquals(count, Outcome.of("segment", options, image).number("count"), 0.05 * count);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.003, 0.03, 0.3, 3})
  void aDarkFieldStaysEmptyAndOneDiscOnItIsOneObject(double photons) {
    Grid disc = field((x, y, z) -> Math.hypot(x - 100, y - 100) < 10 ? 1 : 0);
    for (int seed = 1; seed <= 3; seed++) {
      assertEquals(
          0,
          Outcome.of("segment", "", new Fields(seed).photons((x, y, z) -> photons))
              .number("count"));
      Outcome one =
          Outcome.of(
              "segment",
              "",
              new Fields(seed).photons((x, y, z) -> photons + 10 * disc.get(x, y, 0)));
      assertEquals(1, one.number("count"));
      assertTrue(dice(one.result(), disc, label -> label > 0) > 0.95);
    }
  }

  @Test
  void sensitivityFindsEverFainterObjectsAndCountsThoseThatItDrops() {
    // Each of 25 discs is a fifth fainter than the one before.
    Grid ladder =
        noisy(
            field(
                (x, y, z) ->
                    x < 250 && y < 250 && Math.hypot(x % 50 - 25, y % 50 - 25) < 9
                        ? 1000 * Math.pow(0.8, x / 50 + y / 50 * 5)
                        : 0),
            1,
            1);
    double fewer = 0;
    for (double sensitivity : new double[] {0.25, 0.5, 1}) {
      Outcome found = Outcome.of("segment", "sensitivity=" + sensitivity, ladder);
      assertTrue(
          found.number("count") > fewer && found.number("count") <= 25,
          sensitivity + " gives " + found.figure("count"));
      fewer = found.number("count");
    }
    Outcome strict = Outcome.of("segment", "sensitivity=0.25", ladder);
    assertTrue(
        strict.number("toofaint") > 0 && strict.number("toofaint") + strict.number("count") <= 25);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2, 3})
  void aHigherSensitivityLosesNoneOfTheDiscsThatBarelyStandOut(double sensitivity) {
    Grid discs = field((x, y, z) -> Math.hypot(x % 64 - 32, y % 64 - 32) < 10 ? 1 : 0);
    Grid faint = noisy(discs.map(value -> 0.7 * value, ONE), 1, 1);
    Grid found = Outcome.of("segment", "sensitivity=" + sensitivity, faint).result();
    for (int n = 0; n < 16; n++) {
      assertTrue(found.get(32 + n % 4 * 64, 32 + n / 4 * 64, 0) > 0, "disc " + n);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {25, 26})
  void longBodiesStayWholeWhenTheirWidthIsGiven(int width) {
    Fixtures.Formula rods =
        (x, y, z) ->
            Math.hypot(Math.max(0, Math.abs(x % 200 - 100) - 45), y % 50 - 25) < 12.5 ? 120 : 20;
    Grid image = noisy(Gauss.blur(Fixtures.draw(400, 400, 1, rods), 1.5, ONE), 4, 1);
    assertEquals(16, Outcome.of("segment", "split diameter=" + width, image).number("count"));
  }

  @ParameterizedTest
  @CsvSource({"12, 1, 4", "18, 1, 2", "25, 1, 2", "25, 4, 4"})
  void rodsOnBareGroundAreAllFoundAndNoMore(int width, double sigma, int widthsApart) {
    int pitch = widthsApart * width;
    Fixtures.Formula rods =
        (x, y, z) -> {
          double beyondEnd = Math.max(0, Math.abs(x % (8 * width) - 4 * width) - 1.8 * width);
          return Math.hypot(beyondEnd, y % pitch - pitch / 2.0) < width / 2.0 ? 120 : 20;
        };
    Grid clean = Gauss.blur(Fixtures.draw(16 * width, 8 * pitch, 1, rods), 1.5, ONE);
    Outcome found = Outcome.of("segment", "split diameter=" + width, noisy(clean, sigma, 1));
    assertEquals(16, found.number("count"));
  }
}
