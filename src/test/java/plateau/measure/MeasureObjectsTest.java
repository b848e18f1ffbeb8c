package plateau.measure;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.refusal;
import static plateau.Outcome.series;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.grid.Spacing;

class MeasureObjectsTest {
  private static final Grid RAMP = draw(30, 10, 1, (x, y, z) -> x);

  /** Squares of 4 by 4 that begin at X = 2, 12 and 22. */
  private static Grid squares(double... values) {
    return draw(
        30, 10, 1, (x, y, z) -> x % 10 >= 2 && x % 10 < 6 && y >= 3 && y < 7 ? values[x / 10] : 0);
  }

  private static Outcome measure(String options, Grid image, Grid labels) {
    return Outcome.of("measure", "labels=first " + options, series(image), series(labels));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9})
  void aSegmentationsLabelsGiveItsOwnTable(int slices) {
    Grid image = noisy(nuclei(96, slices, 1).clean, 6, 1);
    Outcome found = Outcome.of("segment", "split", image);
    Outcome measured = measure("", image, found.result());
    assertEquals(found.output("table").toString(), measured.output("table").toString());
    assertSamePixels(found.result(), measured.result());
  }

  @Test
  void objectsKeepTheirNumbers() {
    Grid labels = squares(70000, 3, 512);
    Outcome measured = measure("summary", RAMP, labels);
    assertArrayEquals(new double[] {3, 512, 70000}, measured.column("table", "Object"));
    assertArrayEquals(new double[] {13.5, 23.5, 3.5}, measured.column("table", "Mean"));
    assertArrayEquals(new double[] {48 / 300.0}, measured.column("summary", "Covered"));
    assertSamePixels(labels, measured.result());
    assertEquals("", measured.warnings());
  }

  @Test
  void aMaskIsSplitAndAnObjectInPiecesIsNot() {
    Outcome mask = measure("", RAMP, squares(255, 255, 255));
    assertSamePixels(squares(1, 2, 3), mask.result());
    assertContains(mask.warnings(), "one value 255", "3 connected");
    assertArrayEquals(
        new double[] {32, 16}, measure("", RAMP, squares(4, 9, 4)).column("table", "Pixels"));
    assertArrayEquals(
        new double[] {9}, measure("", RAMP, squares(0, 9, 0)).column("table", "Object"));
  }

  @ParameterizedTest
  @CsvSource({"1.5, fractional", "-1, negative", "2e7, too large"})
  void valuesThatAreNoLabelsAreRefused(double value, String cause) {
    assertContains(
        refusal(() -> measure("", RAMP, squares(1, value, 3))), "labels has the value", cause);
  }

  @Test
  void anotherSizeAndOptionsWithoutEffectAreRefused() {
    assertContains(
        refusal(() -> measure("", RAMP, draw(30, 11, 1, (x, y, z) -> 1))), "30", "11", "size");
    assertContains(refusal(() -> measure("childtable", RAMP, RAMP)), "needs children");
    assertContains(refusal(() -> measure("background=3", RAMP, RAMP)), "ring");
    assertContains(refusal(() -> Outcome.of("measure", "", RAMP)), "Set labels");
  }

  @Test
  void childrenCountWholeForTheObjectThatHoldsTheirCentre() {
    // Bars of three pixels: two in the first square, one of them sticking out, and one in none.
    Grid bars =
        draw(
            30,
            10,
            1,
            (x, y, z) ->
                y == 3 && x >= 2 && x < 5
                    ? 5
                    : y == 5 && x >= 4 && x < 7 ? 6 : y == 8 && x > 26 ? 8 : 0);
    Outcome measured =
        Outcome.of(
            "measure",
            "labels=first children=last childtable",
            series(RAMP),
            series(squares(7, 2, 0)),
            series(bars));
    assertArrayEquals(new double[] {0, 2}, measured.column("table", "Children"));
    assertArrayEquals(new double[] {0, 6}, measured.column("table", "ChildArea"));
    assertArrayEquals(new double[] {0, 24}, measured.column("table", "ChildRawIntDen"));
    assertArrayEquals(new double[] {Double.NaN, 4}, measured.column("table", "ChildMean"));
    assertArrayEquals(new double[] {5, 6, 8}, measured.column("childtable", "Object"));
    assertArrayEquals(new double[] {7, 7, 0}, measured.column("childtable", "Parent"));
  }

  /** The spacings share no measure, so that no pixel is equally near to two objects. */
  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void aRingIsTheBackgroundThatIsNearestToItsObject(int slices) {
    Random random = new Random(slices);
    Spacing spacing = Spacing.of(0.5, 0.5 * Math.sqrt(1.3), 0.5 * Math.PI);
    List<int[]> points =
        List.of(new int[] {3, 4, 0}, new int[] {8, 9, slices / 2}, new int[] {13, 6, slices - 1});
    Grid labels = new Grid(18, 14, slices, spacing);
    points.forEach(at -> labels.row(at[2] * 14 + at[1])[at[0]] = points.indexOf(at) + 1);
    Grid image = labels.map(label -> random.nextInt(100), ONE);
    double[] sums = new double[3];
    double[] counts = new double[3];
    for (int i = 0; i < labels.size(); i++) {
      int[] at = {i % 18, i / 18 % 14, i / (18 * 14)};
      double[] distances =
          points.stream()
              .mapToDouble(
                  p ->
                      Math.hypot(
                          Math.hypot(
                              (p[0] - at[0]) * spacing.size(0), (p[1] - at[1]) * spacing.size(1)),
                          (p[2] - at[2]) * spacing.size(2)))
              .toArray();
      double least = DoubleStream.of(distances).min().orElseThrow();
      for (int n = 0; n < 3; n++) {
        int in = distances[n] == least && least > 0 && least <= 3.5 ? 1 : 0;
        sums[n] += in * image.get(at[0], at[1], at[2]);
        counts[n] += in;
      }
    }
    Outcome measured = measure("ring=3.5", image, labels);
    assertArrayEquals(sums, measured.column("table", "RingRawIntDen"));
    assertEquals(sums[1] / counts[1], measured.column("table", "RingMean")[1], 1e-9);
  }

  @Test
  void theRatioIsAboveTheBackgroundAndAnOffsetIsWarnedOf() {
    Grid labels = squares(1, 2, 0);
    Grid image = labels.map(label -> 110 + 20 * label, ONE);
    Outcome plain = measure("ring=2", image, labels);
    assertArrayEquals(
        new double[] {130 / 110.0, 150 / 110.0}, plain.column("table", "RatioToRing"), 1e-12);
    assertContains(plain.warnings(), "Set background");
    Outcome corrected = measure("ring=2 background=100", image, labels);
    assertArrayEquals(new double[] {3, 5}, corrected.column("table", "RatioToRing"), 1e-12);
    assertEquals("", corrected.warnings());
  }

  @Test
  void anObjectThatOthersEncloseHasNoRing() {
    Grid labels = draw(9, 9, 1, (x, y, z) -> x == 4 && y == 4 ? 1 : x % 8 > 0 && y % 8 > 0 ? 2 : 0);
    Outcome measured = measure("ring=5 background=0", labels.map(label -> 7, ONE), labels);
    assertArrayEquals(new double[] {0, 32}, measured.column("table", "RingArea"));
    assertTrue(Double.isNaN(measured.column("table", "RatioToRing")[0]));
  }

  @Test
  void oneFrameOfLabelsServesAMovieAndSaysSo() {
    Outcome measured =
        Outcome.of(
            "measure",
            "labels=first",
            series(RAMP, RAMP.map(v -> 2 * v, ONE)),
            series(squares(4, 0, 0)));
    assertArrayEquals(new double[] {3.5, 7}, measured.column("table", "Mean"));
    assertContains(measured.warnings(), "has one frame");
  }

  @Test
  void anImageOfIntensitiesIsNotTakenForLabelsInSilence() {
    Grid image = noisy(RAMP.map(v -> 50, ONE), 3, 1).map(Math::rint, ONE);
    assertContains(measure("", RAMP, image).warnings(), "classes or intensities");
  }
}
