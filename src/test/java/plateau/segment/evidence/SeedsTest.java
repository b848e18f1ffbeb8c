package plateau.segment.evidence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.noisy;
import static plateau.segment.Fields.field;
import static plateau.segment.Fields.fromMiddle;

import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Fixtures;
import plateau.RealData;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.segment.Fields;

/** Each decision between an image and its thresholds. */
class SeedsTest {
  private static Grid image(Fixtures.Formula formula, double sigma) {
    return noisy(Gauss.blur(field(formula), 1, ONE), sigma, 1);
  }

  private static List<Seed> clear(Seeds seeds) {
    return seeds.best.stream()
        .filter(seed -> seed.clearance >= 1)
        .sorted(Comparator.comparingDouble(seed -> seed.merit))
        .toList();
  }

  private static Seed only(Fixtures.Formula formula, double sigma) {
    List<Seed> seeds = clear(Scenes.seeds(image(formula, sigma), 1.4, 12));
    assertEquals(1, seeds.size());
    return seeds.get(0);
  }

  @Test
  void aDiscIsMeasuredAndItsClearanceFollowsTheNoise() {
    Fixtures.Formula disc = (x, y, z) -> fromMiddle(x, y) < 12 ? 150 : 50;
    Seed seed = only(disc, 5);
    assertEquals(12, seed.radius, 1);
    assertEquals(100, seed.contrast, 10);
    assertEquals(2, seed.clearance / only(disc, 10).clearance, 0.3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1.4, 2.8, 5.6})
  void neitherNoiseNorShadingReachesTheBar(double blur) {
    for (int seed = 0; seed < 4; seed++) {
      int fall = seed;
      Grid shaded =
          field(
              (x, y, z) -> fall * (x / 10.0 + 100 * Math.pow(Math.cos(fromMiddle(x, y) / 400), 4)));
      assertEquals(List.of(), clear(Scenes.seeds(noisy(shaded, 3, seed), blur, Double.NaN)));
    }
  }

  @Test
  void aSoftOrRaggedOrSmallRegionHasLessMeritThanADisc() {
    double disc = only((x, y, z) -> fromMiddle(x, y) < 12 ? 100 : 0, 3).merit;
    List<Fixtures.Formula> others =
        List.of(
            (x, y, z) -> 100 * Math.exp(-Math.pow(fromMiddle(x, y) / 7, 2)),
            (x, y, z) ->
                fromMiddle(x, y) < 22 && Math.min(Math.abs(x - 128), Math.abs(y - 128)) < 3
                    ? 100
                    : 0,
            (x, y, z) -> fromMiddle(x, y) < 5 ? 100 : 0);
    others.forEach(other -> assertTrue(only(other, 3).merit < disc / 2));
  }

  @Test
  void theUsualSizeDecidesBetweenACellAndItsOrganelles() {
    Grid cell =
        image(
            (x, y, z) ->
                fromMiddle(x, y) > 30
                    ? 0
                    : Math.hypot(Math.abs(x - 128) - 11, Math.abs(y - 128) - 11) < 6 ? 200 : 100,
            3);
    assertEquals(1, clear(Scenes.seeds(cell, 1.4, 30)).size());
    assertEquals(4, clear(Scenes.seeds(cell, 1.4, 6)).size());
  }

  private static Look look(int radius, double sigma) {
    Grid light = Fields.light(new Fields(radius).ellipses(200, 200 / radius, radius));
    return Scenes.look(noisy(light.map(value -> 100 * value, ONE), sigma, 1), Double.NaN);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 12, 30})
  void theSurveyFindsTheRadiusAndBlursMoreInMoreNoise(int radius) {
    assertEquals(1, look(radius, 3).search.radius / radius, 0.25);
    assertTrue(look(radius, 5 * radius).census.scale.blur > look(radius, 3).census.scale.blur);
  }

  @Test
  void anEmptyFieldHasNoCensus() {
    assertNull(Scenes.look(image((x, y, z) -> 0, 5), Double.NaN).census);
  }

  @Test
  void aDiameterMeansSpotsOrRodsOrBodiesAsTheImageHas() {
    Grid discs = image((x, y, z) -> Math.hypot(x % 32 - 16, y % 32 - 16) < 5 ? 100 : 0, 3);
    Grid rods =
        image(
            (x, y, z) ->
                Math.hypot(Math.max(0, Math.abs(x % 64 - 32) - 16), y % 16 - 8) < 5 ? 100 : 0,
            3);
    assertSame(ObjectKind.SPOTS, Scenes.look(discs, 7).search.kind);
    assertSame(ObjectKind.BODIES, Scenes.look(discs, 10).search.kind);
    assertSame(ObjectKind.RODS, Scenes.look(rods, 10).search.kind);
  }

  @Test
  void eachObjectIsCutAtHalfOfItsOwnHeightAboveItsOwnGround() {
    Fixtures.Formula ground = (x, y, z) -> 200 + x / 4.0;
    Grid pair =
        image(
            (x, y, z) ->
                ground.at(x, y, 0)
                    + (Math.hypot(x - 60, y - 128) < 12
                        ? 400
                        : Math.hypot(x - 110, y - 128) < 12 ? 80 : 0),
            2);
    Seeds seeds = Scenes.seeds(pair, 1, 12);
    Grid threshold =
        new LocalMeans(seeds, seeds.within(clear(seeds), ONE), 12, 400, ObjectKind.BODIES, ONE)
            .threshold;
    assertEquals(0.45, (threshold.get(48, 128, 0) - ground.at(48, 128, 0)) / 400, 0.08);
    assertEquals(0.45, (threshold.get(122, 128, 0) - ground.at(122, 128, 0)) / 80, 0.08);
  }

  @Test
  void twoNucleiOutvoteTheirChromatin() {
    assertEquals(45, Scenes.look(RealData.read("everyday/PCNA.tif"), Double.NaN).search.radius, 15);
  }

  @Test
  void aSpeckOfDebrisDoesNotDecideTheSize() {
    Grid light = Fields.light(new Fields(1).ellipses(200, 10, 6));
    Grid f =
        image(
            (x, y, z) -> 100 * light.get(x, y, 0) + (Math.hypot(x - 200, y - 70) < 4 ? 2e4 : 0), 3);
    assertEquals(6, Scenes.look(f, Double.NaN).search.radius, 1.5);
  }

  @Test
  void anArcOfARimHasLittleEdgeThoughItsSidesAreSteep() {
    Seeds seeds =
        Scenes.seeds(
            image(
                (x, y, z) -> Math.abs(fromMiddle(x, y) - 100) < 2 || fromMiddle(x, y) < 6 ? 100 : 0,
                3),
            1.4,
            6);
    List<Seed> all = clear(seeds);
    Seed disc = all.get(all.size() - 1);
    assertEquals(6, disc.radius, 1);
    assertTrue(all.size() > 5);
    assertTrue(all.stream().filter(arc -> arc != disc).allMatch(arc -> arc.edge < disc.edge / 4));
  }
}
