package plateau.segment.learn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.Plateau;
import plateau.command.ClassifierFile;
import plateau.command.LearnObjects;
import plateau.command.Source;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Resampling;
import plateau.grid.Spacing;
import plateau.host.Invocation;
import plateau.segment.Culture;
import plateau.segment.ObjectScores;

/** Cells that are no brighter than their ground, and touch. */
class LearnTest {
  private static final Culture EXAMPLE = new Culture(144, 1, 1, 20, 1);
  private static final Culture OTHER = new Culture(180, 1, 1, 20, 2);
  private static final Grid IMAGE = OTHER.transmitted();

  @TempDir static Path folder;

  /** The option for a classifier from the example's labels, at 0.5 µm. */
  private static String taught;

  @BeforeAll
  static void teach() {
    taught =
        save(
            Outcome.of(
                "learn",
                "labels=l",
                at(0.5, "µm", EXAMPLE.transmitted()),
                Outcome.series(EXAMPLE.cells)));
  }

  private static Source at(double size, String unit, Grid... channels) {
    Source source = Outcome.source(new FloatType(), channels);
    source.spacing = new double[] {size, size, size};
    source.unit = unit;
    return source;
  }

  private static String save(Outcome learnt) {
    try {
      Path file = Files.createTempFile(folder, "cells", ".json");
      ((ClassifierFile) learnt.output("classifier")).write(file);
      return "classifier=[" + file + "]";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Outcome learn(String options, Grid marks, Grid... channels) {
    return Outcome.of(
        "learn", options, Outcome.source(new FloatType(), channels), Outcome.series(marks));
  }

  private static Outcome segment(String options, Grid image) {
    return Outcome.of("segment", taught + " " + options, at(0.5, "µm", image));
  }

  /** A line across each cell, and the borders and the ground of the left half. */
  private static Grid strokes(Grid cells) {
    return draw(
        cells.width(),
        cells.height(),
        1,
        (x, y, z) -> {
          float cell = cells.get(x, y, 0);
          boolean border =
              cell != cells.mirroredRow(y + 1, 0)[x] || cell != cells.row(y)[Math.max(0, x - 1)];
          return border
              ? (x < 80 ? 3 : 0)
              : cell == 0 ? (x < 80 ? 1 : 0) : y % 36 / 3 == 6 && x % 36 > 6 && x % 36 < 30 ? 2 : 0;
        });
  }

  @Test
  void oneExampleFindsTheCellsOfAnotherImageAtAnyExposure() {
    Outcome found = segment("split", IMAGE);
    assertTrue(ObjectScores.f1(found.result(), OTHER.cells, false) > 0.9);
    assertTrue(dice(found.result(), OTHER.cells, label -> label > 0) > 0.97);
    assertEquals("", found.warnings());
    assertSamePixels(
        found.result(), segment("split", IMAGE.map(value -> 256 * value, ONE)).result());
    Outcome untaught = Outcome.of("segment", "split", IMAGE);
    assertTrue(ObjectScores.f1(untaught.result(), OTHER.cells, false) < 0.5);
    assertContains(untaught.warnings(), "Chan-Vese Outline", "Learn Objects");
  }

  @Test
  void soDoAFewStrokes() {
    Outcome learnt = learn("strokes=s", strokes(EXAMPLE.cells), EXAMPLE.transmitted());
    assertEquals("", learnt.warnings());
    Outcome found = Outcome.of("segment", save(learnt) + " split", IMAGE);
    assertTrue(ObjectScores.f1(found.result(), OTHER.cells, false) > 0.7);
  }

  @Test
  void aFieldWithOneCellOrNoneGetsNoMore() {
    Grid bare = noisy(IMAGE.map(value -> 120, ONE), 1.5, 3);
    assertEquals(0, segment("split", bare).number("count"));
    Grid one =
        draw(
            180, 180, 1, (x, y, z) -> (OTHER.cells.get(x, y, 0) == 13 ? IMAGE : bare).get(x, y, 0));
    assertEquals(1, segment("split", one).number("count"));
  }

  @Test
  void volumesAreLearntWithTheirSpacingAndAllChannels() {
    Culture example = new Culture(72, 15, 3, 19, 1);
    Culture other = new Culture(72, 15, 3, 19, 2);
    Grid blank = noisy(example.cells.map(label -> 50, ONE), 5, 1);
    String classifier = save(learn("labels=l", example.cells, blank, example.cytoplasm()));
    Outcome found = Outcome.of("segment", classifier + " split", blank, other.cytoplasm());
    assertEquals(1, ObjectScores.f1(found.result(), other.cells, false));
    assertSamePixels(
        found.result(),
        Outcome.of("segment", classifier + " split block=32", blank, other.cytoplasm()).result());
    assertContains(
        refusal(() -> Outcome.of("segment", classifier + " mode=2d", blank, blank)),
        "taught on volumes");
    assertContains(
        Outcome.of("segment", classifier + " split", other.cytoplasm(), blank).warnings(),
        "order of the channels");
  }

  @Test
  void trainingIsSeededAndTheChecksumNamesIt() {
    Grid marks = strokes(EXAMPLE.cells);
    Outcome first = learn("strokes=s threads=1", marks, EXAMPLE.transmitted());
    assertEquals(
        first.output("classifier").toString(),
        learn("strokes=s threads=3", marks, EXAMPLE.transmitted()).output("classifier").toString());
    Outcome found = Outcome.of("segment", save(first) + " split", IMAGE);
    assertContains(found.command().report().methods(), "checksum " + first.figure("classifier"));
    assertEquals(first.figure("classifier"), found.figure("classifier"));
    assertNotEquals(first.figure("classifier"), segment("", IMAGE).figure("classifier"));
  }

  @Test
  void blocksTilesAndMasksChangeNoPixel() {
    Grid wide = IMAGE.window(new Piece(new int[3], new int[] {700, 100, 1}, 0), ONE);
    Outcome whole = segment("split", wide);
    Outcome blocks = segment("split block=48", wide);
    assertSamePixels(whole.result(), blocks.result());
    assertEquals(whole.figure("doubt"), blocks.figure("doubt"));
    // The mask moves the tiles' seams.
    Source mask = Outcome.series(draw(700, 100, 1, (x, y, z) -> x >= 100 ? 1 : 0));
    Grid masked = Outcome.of("segment", taught + " mask=m", at(0.5, "µm", wide), mask).result();
    Grid plain = segment("", wide).result();
    assertSamePixels(
        draw(550, 100, 1, (x, y, z) -> Math.min(1, plain.get(x + 150, y, 0))),
        draw(550, 100, 1, (x, y, z) -> Math.min(1, masked.get(x + 150, y, 0))));
    assertEquals(0, mean(draw(100, 100, 1, masked::get)));
  }

  @Test
  void sensitivityMovesTheBorderAndMissingPixelsAreBackground() {
    double[] covered = new double[3];
    for (int n = 0; n < 3; n++) {
      covered[n] =
          segment("summary sensitivity=" + Math.pow(3, n - 1), IMAGE)
              .column("summary", "Covered")[0];
    }
    assertTrue(covered[0] < covered[1] && covered[1] < covered[2]);
    Grid holed =
        draw(180, 180, 1, (x, y, z) -> x == 90 && y == 90 ? Double.NaN : IMAGE.get(x, y, 0));
    Outcome found = segment("split", holed);
    assertEquals(0, found.result().get(90, 90, 0));
    assertEquals(segment("split", IMAGE).number("count"), found.number("count"));
  }

  @Test
  void anotherPixelSizeIsAllowedForWarnedOfOrRefused() {
    Piece fine = new Piece(new int[3], new int[] {360, 360, 1}, 0);
    Grid enlarged =
        new Resampling(fine, Spacing.ISOTROPIC, new int[] {2, 2, 1}, true)
            .interpolate(IMAGE, fine, ONE);
    Grid truth = draw(360, 360, 1, (x, y, z) -> OTHER.cells.get(x / 2, y / 2, 0));
    Outcome allowed = Outcome.of("segment", taught + " split", at(250, "nm", enlarged));
    assertEquals(2, allowed.number("zoom"));
    double f1 = ObjectScores.f1(allowed.result(), truth, false);
    double unallowed = ObjectScores.f1(segment("split", enlarged).result(), truth, false);
    assertTrue(f1 > 0.75 && unallowed < 0.25, f1 + " and " + unallowed);
    assertContains(allowed.warnings(), "pixels of 0.5 µm", "0.25 µm", "allowed for");
    assertEquals(
        "", Outcome.of("segment", taught + " split", at(0.52, "micron", IMAGE)).warnings());
    assertContains(Outcome.of("segment", taught + " split", IMAGE).warnings(), "unknown size");
    assertContains(
        refusal(() -> Outcome.of("segment", taught, at(0.5, "mm", IMAGE))),
        ".json",
        "too different");
  }

  @Test
  void anImageThatIsUnlikeTheExampleIsWarnedOf() {
    for (Grid foreign : new Grid[] {OTHER.cytoplasm(), OTHER.membranes(), noisy(IMAGE, 25, 1)}) {
      Outcome found = segment("split", foreign);
      assertContains(found.warnings(), ".json", "look unlike this one");
      assertTrue(found.number("doubt") >= 0.5);
    }
    assertContains(segment("", IMAGE).warnings(), "Give split");
  }

  @Test
  void otherChannelsAreRefusedAndOneCanBeNamed() {
    Source two = at(0.5, "µm", OTHER.cytoplasm(), IMAGE);
    assertContains(
        refusal(() -> Outcome.of("segment", taught, two)),
        ".json",
        "1 channel(s), and this image has 2");
    assertSamePixels(
        segment("split", IMAGE).result(),
        Outcome.of("segment", taught + " split channel=2", two).result());

    Grid marks = strokes(EXAMPLE.cells);
    String second =
        save(learn("strokes=s channel=2", marks, EXAMPLE.membranes(), EXAMPLE.transmitted()));
    assertSamePixels(
        Outcome.of("segment", save(learn("strokes=s", marks, EXAMPLE.transmitted())), IMAGE)
            .result(),
        Outcome.of("segment", second, OTHER.cytoplasm(), IMAGE).result());
    assertContains(refusal(() -> Outcome.of("segment", second, IMAGE)), "channel 2 of 2");
    assertSamePixels(
        Outcome.of("segment", second, OTHER.cytoplasm(), IMAGE).result(),
        Outcome.of("segment", second + " channel=1", IMAGE).result());
  }

  @Test
  void twoExamplesTeachBothKinds() throws IOException {
    Path file = folder.resolve("both.json");
    Plateau.learn(EXAMPLE.transmitted().view())
        .labels(EXAMPLE.cells.view())
        .and(Plateau.learn(EXAMPLE.membranes().view()).labels(EXAMPLE.cells.view()))
        .run()
        .classifier()
        .write(file);
    for (Grid image : new Grid[] {IMAGE, OTHER.membranes()}) {
      var found = Plateau.segment(image.view()).classifier(file).split(true).run();
      assertEquals(25, found.count(), 1);
      assertEquals("[]", found.warnings().toString());
    }
  }

  @Test
  void anEmptyFirstExampleDoesNotFalsifyThePixelSize() {
    Grid image = EXAMPLE.transmitted();
    LearnObjects both = example(0.2, image, image.map(value -> 0, ONE));
    LearnObjects second = example(0.5, image, strokes(EXAMPLE.cells));
    second.exampleOnly();
    second.run();
    both.addExample(second);
    both.run();
    Outcome learnt = new Outcome(new Invocation(Outcome.entry("learn")), both);
    Outcome found = Outcome.of("segment", save(learnt), at(0.5, "µm", image));
    double dice = dice(found.result(), EXAMPLE.cells, label -> label > 0);
    assertTrue(dice > 0.9, "Dice " + dice);
    assertEquals(0.4, found.number("zoom"), 1e-6);
  }

  private static LearnObjects example(double microns, Grid image, Grid marks) {
    Invocation invocation =
        new Invocation(Outcome.entry("learn")).setAll("strokes=s", variable -> null);
    var command = (LearnObjects) invocation.configure(title -> Outcome.series(marks).calibrated());
    command.setSource(at(microns, "µm", image));
    return command;
  }

  @Test
  void onlyWhatIsLabelledTeaches() {
    Grid half = draw(144, 144, 1, (x, y, z) -> x < 72 ? EXAMPLE.cells.get(x, y, 0) : 0);
    assertContains(
        learn("labels=l", half, EXAMPLE.transmitted()).warnings(),
        "gives its own example back poorly");
    Source selected = Outcome.series(EXAMPLE.transmitted(), IMAGE.window(half.box(), ONE));
    selected.selection = ArrayImgs.bits(72, 144);
    selected.selection.forEach(bit -> ((BitType) bit).setOne());
    Outcome learnt = Outcome.of("learn", "labels=l", selected, Outcome.series(half, half.blank()));
    assertContains(learnt.warnings(), "1 of the 2 plane(s)", "left out");
    assertContains(learnt.command().report().methods(), "within a rectangular selection");
    assertTrue(
        ObjectScores.f1(
                Outcome.of("segment", save(learnt) + " split", IMAGE).result(), OTHER.cells, false)
            > 0.85);
  }

  @Test
  void strokesThatCannotTeachAreRefusedOrWarnedOf() {
    Grid marks = strokes(EXAMPLE.cells);
    Grid image = EXAMPLE.transmitted();
    assertContains(
        refusal(() -> learn("strokes=s", marks.map(m -> m == 2 ? 2 : 0, ONE), image)),
        "background too");
    assertContains(
        refusal(() -> learn("strokes=s", marks.map(m -> m == 1 ? 1 : 0, ONE), image)),
        "No stroke lies on an object");
    assertContains(
        refusal(() -> learn("strokes=s", EXAMPLE.cells, image)),
        "has the value 16",
        "3 for border");
    assertContains(refusal(() -> learn("labels=l", marks.blank(), image)), "labels has no objects");
    assertContains(refusal(() -> learn("labels=l strokes=s", marks, image)), "one of them");
    Grid arbitrary = draw(144, 144, 1, (x, y, z) -> 1 + (x / 3 + y / 3) % 2);
    assertContains(
        learn("strokes=s", arbitrary, Gauss.blur(image, 1, ONE)).warnings(), "look alike");
  }

  @ParameterizedTest
  @CsvSource({"objects=dark", "phases=3", "mu=0.1", "diameter=9", "method=level-set", "nu=1"})
  void anOptionThatAClassifierWouldIgnoreIsRefused(String option) {
    assertContains(
        refusal(() -> segment(option, IMAGE)), option + " does not go with a classifier");
  }
}
