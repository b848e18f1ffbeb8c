package plateau.segment.outline;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.values;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Spacing;
import plateau.grid.ValueScale;
import plateau.segment.Components;
import plateau.segment.Labels;

class OutlineTest {
  /** Of radius 20 at (50, 50), and of radius 12 at (110, 45). */
  private static final Grid DISCS =
      draw(
          150,
          100,
          1,
          (x, y, z) ->
              Math.hypot(x - 50, y - 50) < 20 ? 1 : Math.hypot(x - 110, y - 45) < 12 ? 2 : 0);

  private static final Grid IMAGE = seen(DISCS);

  private static Grid seen(Grid labels) {
    return noisy(Gauss.blur(labels.map(label -> label > 0 ? 120 : 40, ONE), 1, ONE), 12, 1);
  }

  private static Outcome outline(String options, Grid... channels) {
    return Outcome.of("outline", options, channels);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "box=26,26,74,74",
        "box=15,12,85,90",
        "box=26,26,74,74 clicks=in:40,55",
        "clicks=in:50,50",
        "clicks=in:38,44",
        "clicks=in:40,45/60,55",
        "clicks=rough:28,35/55,25/75,50/62,66/35,72"
      })
  void anyHintGivesTheDiscBrightOrDark(String hint) {
    for (Grid image : List.of(IMAGE, IMAGE.map(value -> 7e4 - 300 * value, ONE))) {
      Outcome found = outline(hint, image);
      assertArrayEquals(new double[] {Math.PI * 400}, found.column("table", "Area"), 0.05 * 1257);
      assertTrue(dice(found.result(), DISCS, label -> label == 1) > 0.97);
      assertEquals("", found.warnings());
    }
  }

  @Test
  void aBlurredObjectEndsNearHalfItsHeightInAnyBox() {
    Grid blurred = noisy(Gauss.blur(DISCS.map(label -> label == 1 ? 100 : 0, ONE), 4, ONE), 2, 1);
    double tight = outline("box=26,26,74,74", blurred).column("table", "Area")[0];
    double loose = outline("box=15,15,85,85", blurred).column("table", "Area")[0];
    assertEquals(20, Math.sqrt(loose / Math.PI), 1.2);
    assertEquals(20, Math.sqrt(tight / Math.PI), 1.2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "box=10,10,3,54,54,16",
        "clicks=in:32,32,10",
        "clicks=rough:14,32,10/32,14,10/50,32,10/32,50,10"
      })
  void aBallInThickSlicesHasItsCalibratedVolume(String hint) {
    Grid ball =
        draw(
            64,
            64,
            20,
            Spacing.of(0.5, 0.5, 1.5),
            (x, y, z) -> Math.hypot(Math.hypot(x - 32, y - 32), 3 * (z - 9.5)) < 18 ? 1 : 0);
    double volume = outline(hint, seen(ball)).column("table", "Volume")[0];
    assertEquals(1, volume / (4 * Math.PI / 3 * 9 * 9 * 9), 0.08);
  }

  @Test
  void aThinRingIsFoundThoughTheMiddleOfItsBoxIsNotOfIt() {
    Grid arc =
        draw(
            100,
            100,
            1,
            (x, y, z) -> Math.abs(Math.hypot(x - 50, y - 50) - 34) < 4 && x < 75 ? 1 : 0);
    Outcome found = outline("box=8,8,80,92 clicks=in:16,50", seen(arc));
    assertTrue(dice(found.result(), arc, label -> label > 0) > 0.85);
  }

  @Test
  void aColourThatIsNoBrighterIsFoundInAllChannels() {
    Grid other = seen(DISCS.map(label -> label > 0 ? 0 : 1, ONE));
    assertTrue(dice(outline("box=26,26,74,74", IMAGE, other).result(), DISCS, l -> l == 1) > 0.97);
  }

  @Test
  void aClickInsideOnlyAddsAndOneOutsideOnlyTakesAwayAndAllHold() {
    Random random = new Random(3);
    for (String box : List.of("box=20,20,80,80 ", "")) {
      StringBuilder clicks = new StringBuilder("in:50,50");
      double[] before = values(outline(box + "clicks=" + clicks, IMAGE).result());
      for (int n = 0; n < 8; n++) {
        int x = 25 + random.nextInt(50);
        int y = 25 + random.nextInt(50);
        int was = (int) before[y * 150 + x];
        clicks.append(was == 1 ? " out:" : " in:").append(x).append(',').append(y);
        double[] after = values(outline(box + "clicks=[" + clicks + "]", IMAGE).result());
        assertEquals(1 - was, after[y * 150 + x], clicks.toString());
        assertEquals(1, after[50 * 150 + 50]);
        for (int i = 0; i < after.length; i++) {
          assertTrue(was == 1 ? after[i] <= before[i] : after[i] >= before[i], clicks.toString());
        }
        before = after;
      }
    }
  }

  @Test
  void oneClickTakesATouchingNeighbourAway() {
    Grid pair =
        draw(
            120,
            80,
            1,
            (x, y, z) ->
                Math.hypot(x - 40, y - 40) < 20 ? 1 : Math.hypot(x - 72, y - 40) < 14 ? 2 : 0);
    String hint = "box=16,16,90,64 clicks=[in:40,40";
    assertTrue(dice(outline(hint + "]", seen(pair)).result(), pair, label -> label > 0) > 0.93);
    assertTrue(dice(outline(hint + " out:73,40]", seen(pair)).result(), pair, l -> l == 1) > 0.95);
  }

  @Test
  void seedsActAsStrokesDo() {
    Grid seeds = draw(150, 100, 1, (x, y, z) -> y == 50 && x >= 40 && x <= 60 ? 2 : y == 5 ? 1 : 0);
    assertSamePixels(
        outline("box=26,26,74,74 clicks=in:40,50/60,50", IMAGE).result(),
        Outcome.of(
                "outline", "box=26,26,74,74 seeds=s", Outcome.series(IMAGE), Outcome.series(seeds))
            .result());
    assertContains(
        refusal(
            () ->
                Outcome.of(
                    "outline",
                    "seeds=s",
                    Outcome.series(IMAGE),
                    Outcome.series(IMAGE.map(v -> 3, ONE)))),
        "seeds has the value 3",
        "2 inside");
  }

  @Test
  void objectsAreNumberedInTheirOrderAndInTheirFrameOrSlice() {
    Outcome two = outline("clicks=[in:110,45 next box:26,26,74,74]", IMAGE);
    assertEquals(
        List.of(1f, 2f), List.of(two.result().get(110, 45, 0), two.result().get(50, 50, 0)));

    Outcome series =
        Outcome.of(
            "outline",
            "box=26,26,74,74 clicks=[frame:3 frame:1 in:110,45]",
            Outcome.series(IMAGE, IMAGE, IMAGE));
    assertArrayEquals(new double[] {1, 3}, series.column("table", "Frame"));
    assertArrayEquals(new double[] {110.5, 50.5}, series.column("table", "X"), 0.5);
    assertContains(
        Outcome.of("outline", "clicks=in:50,50", Outcome.series(IMAGE, IMAGE)).warnings(),
        "frame:1");

    Grid stack = draw(150, 100, 3, (x, y, z) -> IMAGE.get(x, y, 0));
    Outcome planes = outline("mode=2d clicks=[in:50,50,2 next in:110,45,0]", stack);
    assertArrayEquals(new double[] {1, 3}, planes.column("table", "Slice"));
    assertEquals(
        outline("clicks=in:50,50", IMAGE).column("table", "Area")[0],
        planes.column("table", "Area")[1]);
    assertContains(
        refusal(() -> outline("mode=2d clicks=[in:50,50,2 in:50,50,1]", stack)), "another slice");
    assertContains(refusal(() -> outline("clicks=in:50,50", stack)), "has no z", "3 slices");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "channel=0|Give box, clicks or seeds",
        "clicks=in:150,3|in:150,3 lies outside the image. Give pixels, not calibrated units, with x from 0 to 149",
        "clicks=out:-1,3|lies outside the image",
        "box=26,26,74,100|lies outside the image",
        "box=74,26,26,74|ends before it begins",
        "box=26,26,74|box=26,26,74 cannot be read. Write it as box=x0,y0,x1,y1",
        "box=26,26,74,74 clicks=in:110,45|in:110,45 lies outside the box",
        "box=26,26,74,74 clicks=out:110,45|out:110,45 lies outside the box",
        "clicks=[in:110,45 box:26,26,74,74]|leaves out pixels",
        "clicks=[in:50,50 in:3,3 out:50,50]|out:50,50 contradicts an earlier click",
        "clicks=[in:50,50 next in:110,45 in:50,52]|lies in object 1",
        "clicks=in:50.5,50|in whole pixels",
        "clicks=inside:50,50|is no step. Allowed",
        "clicks=frame:2|Allowed: 1 to 1"
      })
  void aStepThatMakesNoSenseIsRefusedByName(String options, String message) {
    assertContains(refusal(() -> outline(options, IMAGE)), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "box=85,65,140,95|Object 1 hardly differs",
        "clicks=in:110,85|one click says nothing of its size",
        "box=26,26,55,74|seems to go on beyond its box",
        "box=75,5,149,99 clicks=in:110,45|fills only a small part of its box",
        "clicks=[in:50,50 in:110,45]|lies in separate pieces",
        "clicks=out:50,50|has no pixel inside it",
        "clicks=[in:50,50 next box:45,45,55,55]|Object 2 has no room"
      })
  void aDoubtfulOutlineIsWarnedOf(String options, String warning) {
    Outcome found = outline(options, IMAGE);
    assertContains(found.warnings(), warning);
    assertTrue(found.number("doubt") >= 0.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 300})
  void itReadsOnlyNearTheObjectAndALargeOneKeepsItsExactBorder(int radius) {
    AtomicLong read = new AtomicLong();
    var huge =
        new FunctionRandomAccessible<>(
            2,
            (at, value) -> {
              read.incrementAndGet();
              value.set(
                  Math.hypot(at.getIntPosition(0) - 7e4, at.getIntPosition(1) - 9e4) < radius
                      ? 9
                      : 2);
            },
            FloatType::new);
    Hyperstack image =
        Hyperstack.of(
            Views.interval(huge, new FinalInterval(100_000, 100_000)),
            "XY",
            Spacing.ISOTROPIC,
            ValueScale.IDENTITY);
    Labels region =
        Draft.empty(new Canvas(image, new int[] {0}, new Labels(image.pieces().get(0))))
            .with(new Stroke(true, List.of(new int[] {70_000, 90_000, 0})))
            .region(TWO);
    assertEquals(radius, Math.sqrt(Components.sizes(region)[1] / Math.PI), 0.4);
    assertTrue(read.get() < 300L * radius * radius, read + " pixels were read");
  }

  @Test
  void sweepsComeCloseToTheDistancesOfAPlainSearch() {
    Random random = new Random(1);
    Grid height = draw(17, 13, 1, Spacing.of(1, 2, 1), (x, y, z) -> 0.3 * random.nextDouble());
    Grid toll = height.map(level -> 1 + level, ONE);
    Grid plain = draw(17, 13, 1, (x, y, z) -> x == 6 && y == 8 ? 0 : 1e9);
    for (int round = 0; round < 40; round++) {
      for (int i = 0; i < 17 * 13 * 9; i++) {
        int x = i / 9 % 17;
        int y = i / 9 / 17;
        int u = Grid.mirror(x + i % 3 - 1, 17);
        int v = Grid.mirror(y + i / 3 % 3 - 1, 13);
        double step =
            Math.abs(height.get(x, y, 0) - height.get(u, v, 0))
                + Math.hypot(x - u, 2 * (y - v)) * toll.get(x, y, 0);
        plain.set(x, y, 0, (float) Math.min(plain.get(x, y, 0), plain.get(u, v, 0) + step));
      }
    }
    Grid starts = draw(17, 13, 1, height.spacing(), (x, y, z) -> x == 6 && y == 8 ? 1 : 0);
    double[] swept = values(Paths.from(starts, height, toll, ONE));
    double[] exact = values(plain);
    IntStream.range(0, swept.length)
        .forEach(i -> assertEquals(exact[i], swept[i], 0.03 * exact[i]));
  }
}
