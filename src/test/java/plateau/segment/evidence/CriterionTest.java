package plateau.segment.evidence;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which seeds are kept, on seeds whose measures are given. */
class CriterionTest {
  private static final Seed USUAL = seed(5, 1, 1);

  private static Seed seed(double clearance, double strength, double merit) {
    Seed seed = new Seed();
    seed.clearance = clearance;
    seed.strength = strength;
    seed.merit = merit;
    seed.score = Math.sqrt(merit);
    seed.radius = 10;
    seed.roundness = 1;
    return seed;
  }

  private static Criterion among(List<Seed> seeds, ObjectKind kind, double sensitivity) {
    return new Criterion(seeds, new Search(kind, null, sensitivity, USUAL.radius));
  }

  private static Criterion among(int count) {
    return among(Collections.nCopies(count, USUAL), ObjectKind.BODIES, 1);
  }

  @Test
  void aLoneSeedMustClearTheWholeBarAndOneOfManyLess() {
    assertEquals(0.8, among(1).standing(seed(0.8, 1, 1)), 1e-12);
    assertTrue(among(100).standing(seed(0.8, 1, 1)) > 1);
    assertTrue(among(100).standing(seed(0.4, 1, 1)) < 1);
  }

  @Test
  void debrisIsBothFaintAndOfLittleMerit() {
    assertTrue(among(10).standing(seed(5, 0.2, 0.02)) < 1);
    assertTrue(among(10).standing(seed(5, 0.2, 0.2)) > 1);
    assertTrue(among(10).standing(seed(5, 0.7, 0.02)) > 1);
  }

  @Test
  void sensitivityDividesTheBarForDebris() {
    Seed debris = seed(50, 0.2, 0.02);
    assertEquals(
        3 * among(1).standing(debris),
        among(List.of(USUAL), ObjectKind.BODIES, 3).standing(debris),
        1e-12);
  }

  @Test
  void manyDimBodiesAreUsualBesideAFewBrightOnesButTissueBesideStainedNucleiIsNot() {
    Seed dim = seed(5, 0.01, 0.01);
    List<Seed> seeds = new ArrayList<>(Collections.nCopies(12, dim));
    seeds.addAll(Collections.nCopies(4, USUAL));
    assertTrue(among(seeds, ObjectKind.BODIES, 1).standing(dim) > 1);
    assertTrue(among(seeds, ObjectKind.STAINED, 1).standing(dim) < 1);
  }

  @Test
  void theSecondLookTakesABittenNeighbourButNoHaloCrumbOrGround() {
    assertTrue(isAlike(8, 0.8));
    assertFalse(isAlike(8, 0.4));
    assertFalse(isAlike(3, 1));
    assertFalse(isAlike(30, 1));
  }

  private static boolean isAlike(double radius, double roundness) {
    Seed seed = seed(5, 1, 0.1);
    seed.radius = radius;
    seed.roundness = roundness;
    return among(10).isAlike(seed);
  }
}
