package plateau.segment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.dice;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;

import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.command.Source;
import plateau.grid.Grid;

/** Segmenting within a selection or a mask. */
class ScopeTest {
  private static final Grid DISCS =
      draw(200, 120, 1, (x, y, z) -> Math.hypot(x % 40 - 20, y % 40 - 20) < 10 ? 1 : 0);

  /** It cuts the third column of discs in half. */
  private static final Grid LEFT = draw(200, 120, 1, (x, y, z) -> x < 100 ? 1 : 0);

  private static Source image(double outside) {
    Grid f = noisy(DISCS.map(value -> 50 + 60 * value, ONE), 6, 1);
    f.combine(LEFT, (value, flag) -> flag > 0 ? value : outside * value, ONE);
    return Outcome.source(new FloatType(), f);
  }

  private static Source selected(Source source) {
    source.selection =
        Views.interval(
            Views.extendValue(ArrayImgs.bits(1, 1), new BitType(true)),
            new long[] {0, 0},
            new long[] {99, 119});
    source.selection.randomAccess().setPositionAndGet(0, 0).set(true);
    return source;
  }

  private static Source mask(Grid flags) {
    return Outcome.source(new FloatType(), flags);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "split", "bias=none", "mu=0.1", "method=level-set", "block=48"})
  void whatLiesOutsideIsNeitherLabelledNorCounted(String options) {
    Outcome found = Outcome.of("segment", options, selected(image(1)));
    Grid truth = DISCS.copy();
    truth.combine(LEFT, Math::min, ONE);
    assertEquals(9, found.number("count"));
    assertTrue(dice(found.result(), truth, label -> label > 0) > 0.97);
    assertSamePixels(found.result(), Outcome.of("segment", options, selected(image(30))).result());
    assertSamePixels(
        found.result(), Outcome.of("segment", options + " mask=m", image(30), mask(LEFT)).result());
  }

  @Test
  void itsEdgeIsABorder() {
    assertEquals(6, Outcome.of("segment", "dropborder", selected(image(1))).number("count"));
  }

  @Test
  void aStartingContourLimitsNothing() {
    Grid found =
        Outcome.of("segment", "method=level-set start=selection mu=0.01", selected(image(1)))
            .result();
    assertTrue(found.get(180, 60, 0) > 0);
  }

  @Test
  void oneSliceOfMaskServesAllSlicesAndFrames() {
    Grid stack = draw(200, 120, 3, (x, y, z) -> 50 + 60 * DISCS.get(x, y, 0));
    Source source = Outcome.source(new FloatType(), noisy(stack, 6, 1));
    assertEquals(27, Outcome.of("segment", "mode=2d mask=m", source, mask(LEFT)).number("count"));
    Source frames = new Source(Views.permute(source.image, 3, 4));
    assertEquals(27, Outcome.of("segment", "mask=m", frames, mask(LEFT)).number("count"));
  }

  @Test
  void aMaskThatDoesNotFitOrIsEmptyIsNamed() {
    assertContains(
        refusal(
            () -> Outcome.of("segment", "mask=m", image(1), mask(draw(9, 9, 1, (x, y, z) -> 1)))),
        "mask of the image's size");
    Outcome none = Outcome.of("segment", "mask=m", image(1), mask(LEFT.blank()));
    assertEquals(0, none.number("count"));
    assertContains(none.warnings(), "leave nothing", "not 0");
  }
}
