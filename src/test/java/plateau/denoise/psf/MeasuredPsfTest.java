package plateau.denoise.psf;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.fail;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.rms;

import java.util.List;
import java.util.stream.Stream;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import plateau.Outcome;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Spacing;

class MeasuredPsfTest {
  private static final Grid CLEAN =
      blocks(64, 64, 1, Spacing.ISOTROPIC, 1).map(v -> 45 * Math.rint((v - 60) / 45) + 100, ONE);
  private static final Grid BLURRED = noisy(Gauss.blur(CLEAN, 1.5, ONE), 1, 1);

  private static Grid psf(int size, double x0, double y0) {
    return draw(
        size, size, 1, (x, y, z) -> Math.exp(-Math.pow(Math.hypot(x - x0, y - y0) / 1.5, 2) / 2));
  }

  private static Outcome deblur(String options, Grid psf) {
    return Outcome.of(
        "deblur",
        "strength=0.3 psf=psf " + options,
        Outcome.source(new FloatType(), BLURRED),
        Outcome.source(new FloatType(), psf));
  }

  static Stream<Arguments> untidy() {
    Grid odd = psf(21, 10, 10);
    Grid even = psf(20, 10, 10);
    Grid wrapped = draw(21, 21, 1, (x, y, z) -> odd.get((x + 10) % 21, (y + 10) % 21, 0));
    return Stream.of(
        Arguments.of("wrapped into its corners", wrapped),
        Arguments.of(
            "wrapped into its corners",
            draw(20, 20, 1, (x, y, z) -> even.get((x + 10) % 20, (y + 10) % 20, 0))),
        Arguments.of("(-4.0, 3.0, 0.0) pixels", psf(21, 6, 13)),
        Arguments.of("background of", noisy(odd.map(v -> 100 + 5000 * v, ONE), 3, 1)),
        Arguments.of("background of", noisy(odd.map(v -> 5000 * v, ONE), 3, 1)),
        Arguments.of("background of", wrapped.map(v -> 100 + 5000 * v, ONE)),
        Arguments.of("has been moved", noisy(psf(21, 8, 9).map(v -> 100 + 5000 * v, ONE), 3, 1)));
  }

  @ParameterizedTest
  @MethodSource("untidy")
  void anUntidyPsfGivesWhatTheTidyOneDoes(String note, Grid psf) {
    Outcome outcome = deblur("", psf);
    assertContains(outcome.warnings(), note);
    assertEquals(0, rms(deblur("", psf(21, 10, 10)).result(), outcome.result()), 0.6);
  }

  @Test
  void aKernelIsLeftExactlyAsItIs() {
    Grid disc = draw(15, 15, 1, (x, y, z) -> Math.hypot(x - 7, y - 7) < 7.4 ? 1 : 0);
    for (Grid kernel :
        List.of(
            psf(21, 10, 10),
            psf(20, 9.5, 9.5),
            psf(5, 2, 2),
            psf(9, 4, 4),
            disc,
            draw(11, 1, 1, (x, y, z) -> 1),
            draw(31, 31, 1, (x, y, z) -> 1 / (1 + Math.pow(Math.hypot(x - 15, y - 15), 2))))) {
      assertSame(kernel, MeasuredPsf.kernel(kernel, Double.NaN, true, note -> fail(note)));
    }
  }

  @Test
  void aLopsidedPsfIsNamedAndNotMoved() {
    Grid comet = draw(31, 31, 1, (x, y, z) -> y == 15 && x >= 15 ? Math.exp((15 - x) / 4.0) : 0);
    assertContains(deblur("", comet).warnings(), "lopsided", "psfcentre=middle");
    assertSamePixels(deblur("psfcentre=middle", comet).result(), deblur("", comet).result());
    assertEquals("", deblur("psfcentre=middle", psf(21, 6, 13)).warnings());
  }

  @Test
  void anImageBelowZeroIsDeblurredAsTheSameImageAboveIt() {
    Outcome negative =
        Outcome.of("deblur", "blur=1.5 strength=0.3", BLURRED.map(v -> v - 1000, ONE));
    assertEquals(
        0,
        rms(
            Outcome.of("deblur", "blur=1.5 strength=0.3", BLURRED).result(),
            negative.result().map(v -> v + 1000, ONE)),
        0.01);
    assertContains(negative.warnings() + negative.reproducing(), "below zero", "negative=allow");
  }
}
