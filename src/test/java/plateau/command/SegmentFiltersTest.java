package plateau.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.grid.Spacing;

/** What the filters of a segmentation drop, and what is told of it. */
class SegmentFiltersTest {
  private static final String THRESHOLD = "mu=0 bias=none ";

  /** Squares of 9 pixels on the border, and of 4, 25 and 100 within. */
  private static Grid squares(int slices, Spacing spacing) {
    int[][] squares = {{0, 2, 3}, {10, 4, 2}, {20, 6, 5}, {30, 8, 10}};
    return draw(
        48,
        24,
        slices,
        spacing,
        (x, y, z) ->
            Stream.of(squares)
                    .anyMatch(s -> x >= s[0] && x < s[0] + s[2] && y >= s[1] && y < s[1] + s[2])
                ? 200
                : 10);
  }

  private static Outcome segment(String options) {
    return Outcome.of("segment", THRESHOLD + options, squares(1, Spacing.ISOTROPIC));
  }

  private static List<Object> counts(Outcome done) {
    return Stream.of("count", "toofaint", "toosmall", "toolarge", "onborder")
        .map(done::figure)
        .toList();
  }

  private static double[] column(Outcome done, String table, String name) {
    return ((Table) done.output(table)).numbers(name);
  }

  @ParameterizedTest
  @CsvSource({
    "maxsize=0,4,0,0,0",
    "minsize=9 maxsize=25,2,1,1,0",
    "minsize=25 maxsize=25,1,2,1,0",
    "maxsize=24.9,2,0,2,0",
    "minsize=5 maxsize=99 dropborder,1,1,1,1",
    "minsize=10 dropborder,2,2,0,0"
  })
  void eachObjectIsKeptOrCountedOnce(String options, int kept, int small, int large, int border) {
    Outcome done = segment(options);
    assertEquals(List.of(kept, 0, small, large, border), counts(done));
    assertEquals("", done.warnings());
  }

  @Test
  void whatIsLeftIsNumberedAnewAndKeepsItsBorderFlag() {
    Outcome done = segment("minsize=5 maxsize=99");
    assertArrayEquals(new double[] {1, 2}, column(done, "table", "Object"));
    assertArrayEquals(new double[] {9, 25}, column(done, "table", "Pixels"));
    assertArrayEquals(new double[] {1, 0}, column(done, "table", "Border"));
    assertEquals("count 2, toosmall 1, toolarge 1", brief(done));
  }

  private static String brief(Outcome done) {
    return done.command().report().toString().replaceAll("iterations \\d+, |, doubt .*", "");
  }

  @ParameterizedTest
  @CsvSource({"0.1,0.25", "0.3,2.25", "0.7,12.25"})
  void aCalibratedSizeKeepsAnObjectOfJustThatSize(double pixel, String area) {
    Grid image = squares(1, Spacing.of(pixel, pixel, 1));
    Outcome done = Outcome.of("segment", THRESHOLD + "minsize=" + area + " maxsize=" + area, image);
    assertArrayEquals(new double[] {25}, column(done, "table", "Pixels"));
  }

  @Test
  void planesAreSummedAndAVolumeIsFilteredByVolume() {
    Grid stack = squares(3, Spacing.of(1, 1, 2));
    assertEquals(
        List.of(3, 0, 3, 3, 3),
        counts(
            Outcome.of("segment", THRESHOLD + "mode=2d minsize=5 maxsize=99 dropborder", stack)));
    assertEquals(
        List.of(2, 0, 1, 1, 0),
        counts(Outcome.of("segment", THRESHOLD + "minsize=54 maxsize=150", stack)));
  }

  @Test
  void whenNothingIsLeftTheWarningNamesTheFiltersThatActed() {
    assertEquals(
        "No objects are left, as all were dropped: 4 too large (raise maxsize).",
        segment("minsize=2 maxsize=3 dropborder").warnings());
    assertContains(
        segment("minsize=5 maxsize=20 dropborder").warnings(),
        "1 too small (give a smaller minsize)",
        "2 too large (raise maxsize)",
        "1 on the border (leave out dropborder)");
  }

  @Test
  void theAutomaticSizeIsRecordedSoThatItRepeatsUnderAnyMaxsize() {
    Grid image = noisy(nuclei(128, 1, 1).clean, 5, 1);
    double speck = Outcome.of("segment", "split", image).number("minsize");
    assertTrue(speck > 0);
    for (double largest : new double[] {0, speck / 2}) {
      Outcome first = Outcome.of("segment", "split maxsize=" + largest, image);
      Outcome again = Outcome.of("segment", first.reproducing(), image);
      assertSamePixels(first.result(), again.result());
      assertEquals(counts(first), counts(again));
    }
  }

  @Test
  void everyPlaneHasItsDoubtAndTheReportHasTheHighest() {
    Grid cells = noisy(nuclei(96, 1, 1).clean, 5, 1);
    Grid stack = draw(96, 96, 2, (x, y, z) -> z == 0 ? 7 : cells.get(x, y, 0));
    Outcome done = Outcome.of("segment", "mode=2d summary", stack);
    assertEquals(
        List.of(
            "Frame",
            "Slice",
            "Count",
            "TotalArea",
            "MeanArea",
            "Unit",
            "Doubt",
            "Covered",
            "Time",
            "TimeUnit"),
        ((Table) done.output("summary")).columns());
    double[] doubts = column(done, "summary", "Doubt");
    assertEquals(2, doubts.length);
    assertTrue(doubts[1] >= 0 && doubts[1] <= 1);
    assertEquals(
        Arrays.stream(doubts).filter(Double::isFinite).max().orElseThrow(), done.number("doubt"));
  }

  @Test
  void classesAreNeitherFilteredNorChecked() {
    Outcome done = segment("phases=3 summary");
    assertNull(done.figure("toosmall"));
    assertEquals(Double.NaN, done.number("doubt"));
    assertArrayEquals(new double[] {Double.NaN}, column(done, "summary", "Doubt"));
    assertFalse(done.command().report().toString().contains("doubt"));
  }
}
