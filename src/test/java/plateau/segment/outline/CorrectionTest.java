package plateau.segment.outline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.values;

import java.util.Arrays;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.grid.InputException;
import plateau.grid.Spacing;

/** Rectangles, whose areas can be checked by hand. */
class CorrectionTest {
  /** 5 is 30 × 20 from x = 10, 9 is 10 × 20 beside it, and 70 is 20 × 20 from x = 60. */
  private static Grid labels(int slices) {
    return draw(
        120,
        40,
        slices,
        (x, y, z) ->
            y < 10 || y >= 30 || x < 10 ? 0 : x < 40 ? 5 : x < 50 ? 9 : x >= 60 && x < 80 ? 70 : 0);
  }

  private static final Grid LABELS = labels(1);

  /** It also has an object of 16 × 16 from x = 94, which the labels lack. */
  private static final Grid IMAGE =
      noisy(
          draw(
              120,
              40,
              1,
              (x, y, z) ->
                  LABELS.get(x, y, 0) > 0 || (x >= 94 && x < 110 && y >= 12 && y < 28) ? 100 : 20),
          4,
          1);

  private static Outcome correct(String clicks, Grid image, Grid labels) {
    return Outcome.of(
        "outline",
        "labels=given clicks=[" + clicks + "]",
        Outcome.series(image),
        Outcome.series(labels));
  }

  private static Outcome correct(String clicks) {
    return correct(clicks, IMAGE, LABELS);
  }

  private static void assertTable(Outcome outcome, double[] numbers, double... sizes) {
    assertArrayEquals(numbers, outcome.column("table", "Object"));
    assertArrayEquals(
        sizes, outcome.column("table", outcome.result().depth() > 1 ? "Voxels" : "Pixels"));
    assertEquals("", outcome.warnings());
  }

  @Test
  void deletingAndMergingLeaveAllOtherPixelsAndNumbers() {
    assertSamePixels(
        LABELS.map(label -> label == 9 ? 0 : label, ONE), correct("delete:45,20").result());
    assertTable(correct("merge:45,20/20,20"), new double[] {9, 70}, 800, 400);
    assertTable(correct("delete:45,20/20,20/70,20"), new double[0]);
  }

  @Test
  void aCutLosesNoPixelAndTheLargerPartKeepsTheNumber() {
    Outcome cut = correct("cut:17,5/18,35");
    assertArrayEquals(new double[] {5, 9, 70, 71}, cut.column("table", "Object"));
    double[] pixels = cut.column("table", "Pixels");
    assertEquals(600, pixels[0] + pixels[3]);
    assertEquals(8 * 20, pixels[3], 20);
    // A diagonal leaks between pixels that touch at a corner, unless it is closed.
    assertArrayEquals(
        new double[] {600, 200, 200, 200}, correct("cut:55,5/85,35").column("table", "Pixels"), 20);
    assertEquals(6, correct("cut:2,15/90,15").number("count"));
  }

  @Test
  void aCutInOneSliceGoesThroughTheVolume() {
    Outcome cut = correct("cut:65,5,1/65,35,1", labels(3), labels(3));
    double[] voxels = cut.column("table", "Voxels");
    assertEquals(1200, voxels[2] + voxels[3]);
    assertEquals(71, cut.result().get(61, 20, 2));
  }

  @Test
  void aMissedObjectGetsANewNumberAndTakesNoPixelFromOthers() {
    Outcome added = correct("delete:70,20 in:100,20");
    assertArrayEquals(new double[] {5, 9, 71}, added.column("table", "Object"));
    assertArrayEquals(new double[] {600, 200, 256}, added.column("table", "Pixels"), 20);

    Outcome beside = correct("delete:45,20 box:35,7,53,32");
    assertEquals(600, beside.column("table", "Pixels")[0]);
    assertEquals(200, beside.column("table", "Pixels")[2], 25);
  }

  @Test
  void aGivenObjectChangesOnlyWhereItIsCorrected() {
    assertSamePixels(LABELS, correct("in:20,20").result());
    Grid shortened = draw(120, 40, 1, (x, y, z) -> x >= 74 ? 0 : LABELS.get(x, y, 0));
    Outcome grown = correct("in:64,20 in:77,20", IMAGE, shortened);
    assertTrue(grown.column("table", "Pixels")[2] > 360);
    Grid swollen =
        draw(
            120,
            40,
            1,
            (x, y, z) -> x >= 80 && x < 88 && y > 13 && y < 26 ? 70 : LABELS.get(x, y, 0));
    Outcome trimmed = correct("out:84,20", IMAGE, swollen);
    assertEquals(400, trimmed.column("table", "Pixels")[2], 25);
    for (Outcome outcome : new Outcome[] {grown, trimmed}) {
      assertSamePixels(draw(70, 40, 1, LABELS::get), draw(70, 40, 1, outcome.result()::get));
    }
  }

  @Test
  void aDoubtGoesWithItsObject() {
    assertContains(correct("box:2,1,50,8").warnings(), "Object 71");
    assertEquals("", correct("box:2,1,50,8 in:25,4 delete:25,4").warnings());
  }

  @Test
  void anyStepsGiveObjectsThatTheTableAgreesWithOrARefusal() {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      int[] size = {
        1 + random.nextInt(30), 1 + random.nextInt(30), 1 + round % 2 * random.nextInt(6)
      };
      Spacing spacing = Spacing.of(1, 1 + round % 3, Math.pow(4, round % 4 - 1));
      Grid image =
          draw(
              size[0],
              size[1],
              size[2],
              spacing,
              (x, y, z) -> (x + y) % 17 == 16 ? Double.NaN : x / 9 + random.nextDouble());
      Grid labels = draw(size[0], size[1], size[2], (x, y, z) -> x > 12 ? 0 : 1 + y / 8);
      String clicks = "next";
      for (int n = 0; n < 10; n++) {
        String more = clicks + " " + step(random, size);
        try {
          Outcome done = correct(more, image, labels);
          assertEquals(
              Arrays.stream(values(done.result())).filter(label -> label > 0).count(),
              Arrays.stream(done.column("table", size[2] > 1 ? "Voxels" : "Pixels")).sum(),
              more);
          clicks = more;
        } catch (InputException e) {
          assertContains(
              e.getMessage(), more.substring(clicks.length() + 1, more.lastIndexOf(':')));
        }
      }
    }
  }

  private static String step(Random random, int[] size) {
    String[] kinds = {
      "in:P",
      "out:P",
      "in:P/P",
      "out:P/P",
      "box:0,0,0,P",
      "rough:P/P/P",
      "delete:P",
      "merge:P/P",
      "cut:P/P"
    };
    int slice = random.nextInt(size[2]);
    return Pattern.compile("P")
        .matcher(kinds[random.nextInt(kinds.length)])
        .replaceAll(any -> random.nextInt(size[0]) + "," + random.nextInt(size[1]) + "," + slice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "delete:55,20|delete:55,20 points at the background",
        "merge:20,20/22,20|points only at object 5",
        "merge:20,20|Write it as merge:x,y/x,y",
        "cut:20,5/20,20|divides no object",
        "cut:9,10/10,11/11,9|cut:9,10/10,11/... divides no object"
      })
  void aCorrectionThatWouldDoNothingIsRefused(String clicks, String message) {
    assertContains(refusal(() -> correct(clicks)), message);
  }
}
