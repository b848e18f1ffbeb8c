package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.noisy;
import static plateau.segment.Fields.field;

import java.util.stream.Collectors;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import plateau.Outcome;
import plateau.RealData;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.segment.check.Check;
import plateau.segment.evidence.Doubt;
import plateau.segment.evidence.Evidence;

/** A result says when it is in doubt, and only then. */
class CheckTest {
  private static final Grid NUCLEI = Fields.light(new Fields(1).ellipses(200, 40, 8));

  private static void assertDoubted(Grid image, String... words) {
    Outcome found = Outcome.of("segment", "", image);
    assertContains(found.warnings(), words);
    assertTrue(found.number("doubt") >= 0.5 && found.number("doubt") <= 1);
  }

  @Test
  void clearNucleiAndAnEmptyWellAreInNoDoubt() {
    Outcome found = Outcome.of("segment", "", noisy(NUCLEI, 0.1, 1));
    assertEquals("", found.warnings());
    assertTrue(found.number("doubt") < 0.2, "doubt " + found.figure("doubt"));
    assertTrue(Outcome.of("segment", "", noisy(NUCLEI.blank(), 1, 1)).number("doubt") < 0.5);
  }

  @Test
  void nucleiThatBarelyStandOutNameSensitivity() {
    assertDoubted(noisy(NUCLEI, 1.3, 1), "changes the count", "sensitivity");
  }

  @Test
  void aResultFarFromTheTwoMeansNamesBiasAndMask() {
    Grid stepped = field((x, y, z) -> NUCLEI.get(x, y, 0) + (x > 100 ? 3 : 0));
    assertDoubted(noisy(stepped, 0.05, 1), "plain division", "bias=none", "mask");
  }

  @Test
  void bordersThatLieOnNoEdgeNameDiameter() {
    Grid image = noisy(NUCLEI, 0.1, 1);
    Scene scene =
        Scene.whole(
            Outcome.stack(Outcome.source(new FloatType(), image).image),
            new int[] {0},
            image.box(),
            ONE);
    Evidence evidence = Segmenter.segment(scene, new Settings(), ONE).evidence;
    // The true outlines, and the same three pixels farther out.
    for (double level : new double[] {0.5, 0.002}) {
      String warnings =
          Check.doubts(
                  Labels.where(NUCLEI, light -> light > level),
                  evidence,
                  scene,
                  new Settings(),
                  ONE)
              .stream()
              .filter(doubt -> doubt.degree >= Doubt.WARNED)
              .map(doubt -> doubt.warning)
              .collect(Collectors.joining());
      assertEquals(
          level < 0.5, warnings.matches(".*do not lie on clear edges.*diameter.*"), warnings);
    }
  }

  @Test
  void smoothedNoiseIsEmptyButMayBeATexture() {
    assertDoubted(Gauss.blur(noisy(NUCLEI.blank(), 1, 1), 2, ONE), "smoothed noise", "sensitivity");
  }

  @Test
  void onRealImagesMostBadResultsAreWarnedOfAndFewGoodOnes() {
    DoubtScores scores = new DoubtScores();
    DoubtScores.Count bad = scores.bad(score -> true);
    DoubtScores.Count good = scores.good(score -> true);
    assertTrue(bad.all() > 20 && 3 * bad.warned() >= 2 * bad.all(), "bad: " + bad);
    assertTrue(good.all() > 20 && 10 * good.warned() <= good.all(), "good: " + good);
  }

  @Test
  void aDishThatIsTakenForTheObjectNamesMask() {
    Grid colonies = Fields.light(new Fields(2).ellipses(95, 20, 5));
    Grid dish =
        field((x, y, z) -> (Fields.fromMiddle(x, y) < 115 ? 200 : 0) + 20 * colonies.get(x, y, 0));
    assertDoubted(noisy(dish, 1, 1), "vast region", "mask", "diameter");
  }

  @Test
  void chromatinThatIsTakenForTheObjectsNamesTheDiameterThatSettlesIt() {
    Grid field = RealData.read("objects/fibroblasts/images/dna0.png");
    Grid pair =
        field.crop(field.box(), new Piece(new int[] {698, 783, 0}, new int[] {160, 160, 1}, 0));
    assertDoubted(pair, "plain division", "diameter");
    assertEquals(2, Outcome.of("segment", "split diameter=90", pair).number("count"));
  }
}
