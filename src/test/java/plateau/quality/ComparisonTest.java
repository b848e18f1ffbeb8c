package plateau.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.refusal;

import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import plateau.Outcome;
import plateau.command.Source;
import plateau.grid.Grid;
import plateau.grid.Spacing;

class ComparisonTest {
  @Test
  void anOffsetHasClosedForms() {
    Grid reference = draw(20, 20, 1, (x, y, z) -> x < 10 ? 0 : 40);
    Outcome compared =
        Outcome.of(
            "compare",
            "reference=second peak=200",
            Outcome.source(new FloatType(), reference.map(v -> v + 2, ONE)),
            Outcome.source(new FloatType(), reference));
    assertEquals(4, compared.number("mse"), 1e-9);
    assertEquals(40, compared.number("psnr"), 1e-9);
    assertEquals(20, compared.number("snr"), 1e-9);
    assertEquals(800, compared.number("tv"), 1e-9);
  }

  @Test
  void flatImagesDifferInLuminanceOnly() {
    Comparison comparison = new Comparison(100);
    comparison.add(draw(16, 16, 1, (x, y, z) -> 30), draw(16, 16, 1, (x, y, z) -> 40), ONE);
    assertEquals(2401.0 / 2501, comparison.ssim(), 1e-5);
  }

  @Test
  void piecesAddUpToTheWhole() {
    Grid image = blocks(20, 20, 3, Spacing.ISOTROPIC, 1);
    Source reference = Outcome.source(new FloatType(), draw(20, 20, 3, (x, y, z) -> 50 * z + x));
    Outcome whole =
        Outcome.of(
            "compare", "reference=second", Outcome.source(new FloatType(), image), reference);
    Outcome sliced =
        Outcome.of(
            "compare",
            "reference=second mode=2d",
            Outcome.source(new FloatType(), image),
            reference);
    assertEquals(whole.number("snr"), sliced.number("snr"), 1e-9);
  }

  @Test
  void otherSizesAreRefused() {
    Source small = Outcome.source(new FloatType(), new Grid(4, 4, 1, Spacing.ISOTROPIC));
    Source large = Outcome.source(new FloatType(), new Grid(4, 5, 1, Spacing.ISOTROPIC));
    assertContains(
        refusal(() -> Outcome.of("compare", "reference=second", small, large)), "4 x 4", "4 x 5");
  }
}
