package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Fixtures;
import plateau.Outcome;
import plateau.command.Source;
import plateau.command.Table;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;

/** Tissue classes and bias fields, on real brains and on shapes with known answers. */
class TissueTest {
  private static final Map<String, Outcome> CLASSES = new HashMap<>();

  /** Of a real brain as it is, made once for all tests. */
  private static Outcome classesOf(String name, int step) {
    return CLASSES.computeIfAbsent(name + step, key -> classes("", Brain.read(name, step).image()));
  }

  private static Outcome classes(String options, Grid f) {
    return Outcome.of("segment", "phases=4 " + options, f);
  }

  @ParameterizedTest
  @CsvSource({
    "icbm152,1,0.90,0.85",
    "icbm152,2,0.90,0.85",
    "icbm152,3,0.90,",
    "mni152_2mm_brain,1,0.87,",
    "ibsr_11,1,0.86,0.83",
    "ibsr_12,1,0.86,0.83"
  })
  void greyAndWhiteMatterAreFound(String name, int step, double clean, Double spoiled) {
    Brain brain = Brain.read(name, step);
    Outcome found = classesOf(name, step);
    assertTrue(brain.score(found.result()) >= clean, "Dice " + brain.score(found.result()));
    assertEquals("", found.warnings());
    if (spoiled != null) {
      double score = brain.score(classes("", brain.scan("ramp", 0.09)).result());
      assertTrue(score >= spoiled, "Dice " + score);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "icbm152,2,0.02",
    "mni152_2mm_brain,1,0.02",
    "mni152_2mm_head,1,0.02",
    "ibsr_11,1,0.03",
    "ibsr_12,1,0.03"
  })
  void aScanWithoutShadingIsLeftAlone(String name, int step, double most) {
    assertEquals(0, Brain.read(name, step).left("none"), most);
  }

  @ParameterizedTest
  @CsvSource({
    "icbm152,2,ramp",
    "icbm152,2,coil",
    "mni152_2mm_brain,1,ramp",
    "mni152_2mm_brain,1,coil",
    "mni152_2mm_head,1,coil",
    "ibsr_12,1,ramp",
    "ibsr_12,1,coil"
  })
  void mostOfAShadingIsRemoved(String name, int step, String shading) {
    Brain brain = Brain.read(name, step);
    assertEquals(0, brain.left(shading) / brain.spread(brain.shading(shading)), 0.4);
  }

  @Test
  void aWholeHeadNeedsAMask() {
    Brain head = Brain.read("mni152_2mm_head", 1);
    assertContains(classes("", head.image()).warnings(), "whole head", "mask");
    Outcome masked =
        Outcome.of(
            "segment",
            "phases=4 mask=m",
            Outcome.source(new FloatType(), head.image()),
            Outcome.source(new FloatType(), head.labels()));
    assertEquals("", masked.warnings());
    assertTrue(head.score(masked.result()) > 0.87);
  }

  @Test
  void vesselsAndTheWayOfStrippingChangeNothing() {
    Brain brain = Brain.read("icbm152", 2);
    Grid plain = classesOf("icbm152", 2).result();
    Grid vessels = brain.image().copy();
    for (int x = 20; x < 60; x++) {
      for (int n = 0; n < 4; n++) {
        vessels.set(x, 45 + n % 2, 40 + n / 2, 3000);
      }
    }
    for (Grid f :
        List.of(vessels, brain.image().map(value -> value == 0 ? Double.NaN : value, ONE))) {
      assertEquals(1, new Brain(f, plain).score(classes("", f).result()), 0.005);
    }
  }

  private static final double[] RADII = {20.3, 16.6, 7.4};

  /**
   * Nested balls of 40, 100 and 160, whose border voxels are true mixes. The outermost has none.
   */
  private static Grid balls() {
    return draw(
        48,
        48,
        48,
        Spacing.of(2, 2, 2),
        (x, y, z) -> {
          double r = Math.sqrt(Math.pow(x - 23.2, 2) + Math.pow(y - 23.7, 2) + Math.pow(z - 24, 2));
          return r > RADII[0]
              ? 0
              : 40
                  + 60
                      * (Math.max(0, Math.min(1, RADII[1] - r + 0.5))
                          + Math.max(0, Math.min(1, RADII[2] - r + 0.5)));
        });
  }

  @Test
  void sharesAddUpToOneAndToTheTrueVolumes() {
    Source source = Outcome.source(new FloatType(), balls());
    source.unit = "mm";
    Outcome found = Outcome.of("segment", "phases=4 shares", source);
    Table table = (Table) found.output("table");
    Grid sum = balls().blank();
    for (int k = 0; k < 3; k++) {
      double inner = k == 2 ? 0 : Math.pow(RADII[k + 1], 3);
      double millilitres = 4 * Math.PI / 3 * (Math.pow(RADII[k], 3) - inner) * 8 / 1000;
      assertEquals(millilitres, table.numbers("ShareMillilitres")[k], 0.01 * millilitres);
      assertEquals(table.numbers("Volume")[k] / 1000, table.numbers("Millilitres")[k], 1e-9);
      sum.combine(found.grid("shares", k, 0), Double::sum, ONE);
    }
    assertEquals(0, largestDifference(sum, balls().map(Math::signum, ONE)), 1e-6);
    assertFalse(((Table) classes("", balls()).output("table")).columns().contains("Millilitres"));
    assertContains(refusal(() -> Outcome.of("segment", "shares", balls())), "phases above 2");
  }

  @Test
  void recordedOptionsGiveTheSameClasses() {
    Grid f = noisy(balls(), 12, 1);
    Outcome found = classes("", f);
    assertSamePixels(found.result(), Outcome.of("segment", found.reproducing(), f).result());
  }

  @Test
  void aClassTooManyGetsAWarning() {
    Grid two = balls().map(value -> value == 0 ? 0 : value < 70 ? 40 : 100, ONE);
    assertContains(classes("", two).warnings(), "nearly alike", "Lower phases");
    Grid speck = draw(100, 100, 1, (x, y, z) -> x < 6 && y < 6 ? 250 : x < 50 ? 10 : 100);
    assertContains(
        Outcome.of("segment", "phases=3 bias=none", speck).warnings(),
        "Class 2 is nearly empty",
        "Lower phases");
  }

  @Test
  void vignettingIsTakenOutOfAMicrograph() {
    Grid cells =
        noisy(
            Fixtures.nuclei(256, 1, 2)
                .labels
                .map(label -> label == 0 ? 30 : 120 + 20 * (label % 5), ONE),
            2,
            1);
    Grid light =
        draw(256, 256, 1, (x, y, z) -> 1 - 0.4 * Math.pow(Math.hypot(x - 120, y - 135) / 181, 2));
    cells.combine(light, (value, gain) -> value * gain, ONE);
    Outcome done = Outcome.of("debias", "", cells);
    Grid field = done.grid("field", 0, 0);
    assertEquals(Summary.of(field, ONE).min(), done.number("fieldmin"));
    assertEquals(Summary.of(field, ONE).max(), done.number("fieldmax"));
    field.combine(light, (found, real) -> Math.log(found / real), ONE);
    assertEquals(0, Summary.of(field, ONE).deviation(field, ONE), 0.015);
  }

  @Test
  void aFewNucleiOnADarkGroundAreNotTakenForShading() {
    Outcome done = Outcome.of("debias", "mode=2d", noisy(Fixtures.nuclei(128, 12, 1).clean, 15, 1));
    assertTrue(
        done.number("fieldmin") > 0.7 && done.number("fieldmax") < 1.4,
        done.command().report().toString());
  }

  @Test
  void theFieldIsFittedInTheMaskAndStaysBoundedOutside() {
    Grid ramp = noisy(draw(200, 100, 1, (x, y, z) -> x < 50 ? 100 + x : 300), 1, 1);
    Grid mask = draw(200, 100, 1, (x, y, z) -> x < 50 ? 1 : 0);
    Outcome done =
        Outcome.of(
            "debias",
            "mask=m",
            Outcome.source(new FloatType(), ramp),
            Outcome.source(new FloatType(), mask));
    assertEquals(
        145.0 / 105,
        done.grid("field", 0, 0).get(45, 50, 0) / done.grid("field", 0, 0).get(5, 50, 0),
        0.02);
    assertTrue(done.number("fieldmin") > 0.7 && done.number("fieldmax") < 1.3);
    Outcome empty =
        Outcome.of(
            "debias",
            "mask=m",
            Outcome.source(new FloatType(), ramp),
            Outcome.source(new FloatType(), mask.blank()));
    assertContains(empty.warnings(), "too few pixels", "mask");
    assertSamePixels(ramp, empty.result());
  }

  @Test
  void aStrippedMagnitudeImageIsRicianWhereItsDarkestTissueShowsIt() {
    Grid clean =
        draw(
            160,
            160,
            4,
            (x, y, z) ->
                Math.hypot(x - 80, y - 80) > 70
                    ? 0
                    : Math.abs(x - 80) < 4 ? 15 : x < 80 ? 70 : 110);
    Brain brain = new Brain(clean, clean.map(value -> value == 110 ? 3 : 0, ONE));
    assertEquals(
        "rician", Outcome.of("estimate-noise", "", brain.scan("none", 0.09)).figure("kind"));
    Grid clipped = noisy(clean, 10, 1);
    clipped.combine(clean, (value, truth) -> truth == 0 ? 0 : Math.max(0, value), ONE);
    assertEquals("gaussian", Outcome.of("estimate-noise", "", clipped).figure("kind"));
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "20, 1", "0, 6", "20, 6"})
  void anImageWithFewerLevelsThanClassesIsSortedWithAWarning(int ground, int depth) {
    Grid f = draw(40, 40, depth, (x, y, z) -> x / 15 == 1 && y / 15 == 1 ? 100 : ground);
    Outcome sorted = Outcome.of("segment", "phases=3", f);
    assertTrue(sorted.result().get(20, 20, 0) > sorted.result().get(5, 5, 0));
    assertContains(sorted.warnings(), "Lower phases");
  }
}
