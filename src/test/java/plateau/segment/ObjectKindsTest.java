package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;

import ij.IJ;
import ij.ImagePlus;
import java.util.Arrays;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Fixtures;
import plateau.Outcome;
import plateau.RealData;
import plateau.command.Source;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;

/** Stained nuclei, spots, rods and touching cells. */
class ObjectKindsTest {
  private static final Grid NUCLEI =
      draw(240, 240, 1, (x, y, z) -> Math.hypot(x % 30 - 15, y % 30 - 15) < 7 && x > 60 ? 1 : 0);

  @ParameterizedTest
  @CsvSource({
    "STEM_CELLS,0.85",
    "FIBROBLASTS,0.83",
    "HELA,0.88",
    "STAINED,0.65",
    "TISSUE,0.52",
    "BRIGHTFIELD,0.48",
    "BACTERIA,0.70",
    "SPOTS,0.88",
    "CORNEA,0.88",
    "NEURITES,0.6"
  })
  void realObjectsAreCounted(LabelledSet set, double least) {
    double f1 = LabelledSet.meanF1(set.scores());
    assertTrue(f1 >= least, "F1 " + f1);
  }

  @ParameterizedTest
  @CsvSource({"STEM_CELLS,0.85", "STAINED,0.65", "TISSUE,0.5"})
  void soAreThoseThatWereHeldOutOfTheTuning(LabelledSet set, double least) {
    assertTrue(set.f1(true) >= least, "F1 " + set.f1(true));
  }

  @ParameterizedTest
  @CsvSource({
    "PCNA,1,2,2",
    "several_touching_nuclei,1,9,12",
    "touching_objects,1,3,3",
    "three_spots_different_size,1,2,3",
    "hela-cells,3,4,4"
  })
  void teachingImagesHaveTheirModelLabelledCounts(String name, int channel, int least, int most) {
    ImagePlus image = IJ.openImage(RealData.path("everyday/" + name + ".tif").toString());
    Grid plane = RealData.toGrid(new ImagePlus("", image.getStack().getProcessor(channel)));
    double count = Outcome.of("segment", "split", plane).number("count");
    assertTrue(count >= least && count <= most, count + " objects");
  }

  @ParameterizedTest
  @ValueSource(strings = {"confluence", "hela-phase", "macrophages", "pores", "vessels"})
  void aFieldThatIsFullOfThingsIsNeverEmpty(String kind) {
    for (String name : RealData.list("kinds/" + kind + "/images")) {
      Grid field = RealData.read("kinds/" + kind + "/images/" + name);
      assertTrue(Outcome.of("segment", "", field).number("count") > 0, name);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16})
  void anEmbryoHasItsTrueCount(int cells) {
    Source stack =
        Outcome.source(
            new FloatType(), RealData.read("embryo3d/images/" + cells + "_cell_stage.tif"));
    stack.spacing = new double[] {1, 1, 2.18};
    assertEquals(cells, Outcome.of("segment", "split", stack).number("count"));
  }

  /** Glass on the left, pink tissue, and violet nuclei. */
  private static Source section() {
    int[][] colours = {{245, 215, 90}, {243, 140, 60}, {246, 190, 140}};
    Grid[] channels = new Grid[3];
    Arrays.setAll(
        channels,
        c ->
            noisy(
                Gauss.blur(
                    draw(
                        240,
                        240,
                        1,
                        (x, y, z) -> colours[c][x < 55 ? 0 : 1 + (int) NUCLEI.get(x, y, 0)]),
                    1,
                    ONE),
                4,
                c));
    Source source = Outcome.source(new FloatType(), channels);
    source.rgb = true;
    return source;
  }

  @Test
  void stainedNucleiAreToldFromTissueAndGlass() {
    Outcome found = Outcome.of("segment", "objects=stained", section());
    assertEquals(48, found.number("count"));
    assertTrue(dice(found.result(), NUCLEI, label -> label > 0) > 0.9);
    assertEquals("", found.warnings());
    assertContains(
        Outcome.of("segment", "", section()).warnings(), "stained section", "objects=stained");
  }

  @Test
  void theOtherPolarityGetsAWarning() {
    Grid bright = noisy(NUCLEI.map(value -> 50 + 100 * value, ONE), 5, 1);
    Grid dark = bright.map(value -> 255 - value, ONE);
    assertEquals("", Outcome.of("segment", "", bright).warnings());
    assertEquals("", Outcome.of("segment", "objects=dark", dark).warnings());
    assertContains(Outcome.of("segment", "", dark).warnings(), "objects=dark");
    assertContains(Outcome.of("segment", "objects=dark", bright).warnings(), "objects=bright");
  }

  @Test
  void theChannelsThatWereUsedAreNamed() {
    Grid nuclei = noisy(NUCLEI.map(value -> 10 + 100 * value, ONE), 5, 1);
    Grid other = noisy(NUCLEI.map(value -> 10 + 20 * value, ONE), 5, 2);
    Outcome all = Outcome.of("segment", "", nuclei, other);
    assertEquals("1, 2", all.figure("channels"));
    assertContains(all.warnings(), "Channels 1, 2", "name it with channel");
    assertEquals("", Outcome.of("segment", "channel=1", nuclei, other).warnings());
  }

  private static Grid spotsInACell() {
    return noisy(
        draw(
            200,
            200,
            1,
            (x, y, z) -> {
              double spot =
                  x > 20 && x < 180 && y > 20 && y < 180
                      ? Math.exp(-Math.pow(Math.hypot(x % 20 - 10, y % 20 - 10), 2) / 4)
                      : 0;
              return 100
                  + 300 * Math.exp(-Math.pow(Math.hypot(x - 90, y - 110) / 50, 4))
                  + 120 * spot;
            }),
        5,
        1);
  }

  @Test
  void spotsAreToldFromTheGlowOfTheirCellInAnyUnit() {
    Outcome found = Outcome.of("segment", "diameter=4", spotsInACell());
    assertEquals(64, found.number("count"));
    Source calibrated = Outcome.source(new FloatType(), spotsInACell());
    calibrated.spacing = new double[] {0.125, 0.125, 1};
    assertSamePixels(found.result(), Outcome.of("segment", "diameter=0.5", calibrated).result());
    assertContains(
        refusal(() -> Outcome.of("segment", "diameter=0.5", spotsInACell())),
        "0.5 pixels",
        "units");
  }

  @Test
  void aDarkSeamPartsCellsThatHaveNoNeck() {
    for (int depth : new int[] {1, 20}) {
      Grid cells =
          noisy(
              draw(
                  160,
                  80,
                  depth,
                  Spacing.of(1, 1, 2),
                  (x, y, z) -> {
                    double dz = depth == 1 ? 0 : 2 * z - 19;
                    boolean pair =
                        Math.hypot(Math.hypot(Math.max(0, Math.abs(x - 50) - 13), y - 20), dz) < 13;
                    boolean single = y > 40 && Math.hypot(Math.hypot(x % 40 - 20, y - 60), dz) < 13;
                    return single
                        ? 120
                        : pair ? 120 - 45 * Math.exp(-Math.pow((x - 50) / 2.5, 2)) : 20;
                  }),
              3,
              1);
      assertEquals(5, Outcome.of("segment", "", cells).number("count"));
      Grid parts = Outcome.of("segment", "split", cells).result();
      assertEquals(6, Summary.of(parts, ONE).max());
      assertNotEquals(parts.get(45, 20, depth / 2), parts.get(55, 20, depth / 2));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"split", "split diameter=4", "split objects=stained"})
  void recordedOptionsAndBlocksGiveTheSameObjects(String options) {
    Source source =
        options.contains("stained")
            ? section()
            : Outcome.source(
                new FloatType(),
                options.contains("diameter")
                    ? spotsInACell()
                    : noisy(Fixtures.nuclei(200, 1, 3).clean, 8, 1));
    Outcome whole = Outcome.of("segment", options, source);
    assertSamePixels(whole.result(), Outcome.of("segment", whole.reproducing(), source).result());
    Outcome blocks = Outcome.of("segment", options + " block=64", source);
    assertEquals(whole.number("count"), blocks.number("count"));
    assertTrue(dice(whole.result(), blocks.result(), label -> label > 0) > 0.995);
  }
}
