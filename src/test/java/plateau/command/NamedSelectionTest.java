package plateau.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;

import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.grid.Grid;

/** A selection that has a say in a result is named with it. The image is 80 x 50. */
class NamedSelectionTest {
  private static final Grid DISCS =
      draw(80, 50, 1, (x, y, z) -> Math.hypot(x % 40 - 20, y - 25) < 9 ? 150 : 50);

  private static Source selected(Grid image, int x, int y, int width, int height) {
    Source source = Outcome.source(new FloatType(), image);
    Img<BitType> mask = ArrayImgs.bits(width, height);
    mask.forEach(BitType::setOne);
    source.selection = Views.translate(mask, x, y);
    return source;
  }

  private static Source selected(int x, int y, int width, int height) {
    return selected(noisy(DISCS, 5, 1), x, y, width, height);
  }

  private static String methods(String command, String options, Source source) {
    Outcome run = Outcome.of(command, options, source);
    return run.invocation().methodsSentence(run.command().report());
  }

  @ParameterizedTest
  @ValueSource(strings = {"segment", "denoise", "fixed-point", "mumford-shah"})
  void itsPartWithinTheImageIsInTheMethodsSentence(String command) {
    assertContains(
        methods(command, "", selected(-10, 5, 50, 40)),
        ", within a rectangular selection of 40 x 40 pixels at x=0, y=5 (40% of the image), using");
  }

  @Test
  void eachUseHasItsWords() {
    Source source = selected(0, 0, 80, 50);
    source.selection.randomAccess().setPositionAndGet(0, 0).set(false);
    String shape = "a selection of 3999 of the 80 x 50 pixels at x=0, y=0 (99.9% of the image)";
    assertContains(methods("segment", "", source), "within " + shape);
    assertContains(
        methods("segment", "method=level-set start=selection iterations=2", source),
        "starting from " + shape);
    assertContains(
        methods("estimate-noise", "", selected(40, 0, 40, 50)),
        "within a selection's bounds of 40 x 50 pixels at x=40, y=0 (50% of the image)");
  }

  @ParameterizedTest
  @CsvSource({"segment,80", "denoise,90", "estimate-noise,80", "debias,40", "add-noise,40"})
  void oneThatLimitsNothingIsNotNamed(String command, int width) {
    assertFalse(methods(command, "", selected(0, 0, width, 50)).contains("selection"));
  }

  @ParameterizedTest
  @CsvSource({
    "segment,,1,No objects were",
    "segment,minsize=900,40,No objects are",
    "denoise,,1,No noise"
  })
  void itIsTheFirstSuspectWhenNothingIsFound(
      String command, String options, int size, String outcome) {
    Source source = selected(DISCS, 2, 3, size, size);
    source.invertedLut = true; // It has a warning of its own, which would come first.
    String first =
        Outcome.of(command, options == null ? "" : options, source)
            .command()
            .report()
            .warnings()
            .get(0);
    assertTrue(first.startsWith(outcome), first);
    assertContains(first, "Check the selection first", size + " x " + size + " pixels at x=2, y=3");
  }

  @Test
  void oneThatHoldsAnObjectIsNoWarning() {
    Outcome run = Outcome.of("segment", "", selected(0, 0, 40, 50));
    assertEquals(1, run.figure("count"));
    assertEquals("", run.warnings());
  }
}
