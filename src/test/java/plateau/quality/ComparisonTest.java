package plateau.quality;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.values;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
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

  @Test
  void theVariationOfARampInAVolumeIsItsSlopeInPixelWidths() {
    Grid ramp = draw(2, 2, 2, Spacing.of(1, 2, 4), (x, y, z) -> 3 * x + 8 * y + 48 * z);
    // Each corner has the differences 3, 4 and 12 along the axes on which it has a next pixel.
    assertEquals(
        13 + 5 + Math.hypot(3, 12) + Math.hypot(4, 12) + 3 + 4 + 12,
        Comparison.totalVariation(ramp, ONE),
        1e-5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 11})
  void ssimOfOneWindowIsItsFormula(int depth) {
    Grid a = noisy(draw(11, 11, depth, (x, y, z) -> 90 + 5 * x), 20, 1);
    Grid b = noisy(a.map(v -> 0.6 * v, ONE), 15, 2);
    double[] w =
        values(
            draw(
                11,
                11,
                depth,
                (x, y, z) ->
                    Math.exp(
                        -Math.pow(Math.hypot(Math.hypot(x - 5, y - 5), z - depth / 2) / 1.5, 2)
                            / 2)));
    double[] p = values(a);
    double[] q = values(b);
    ToDoubleFunction<IntToDoubleFunction> average =
        term ->
            IntStream.range(0, w.length).mapToDouble(n -> w[n] * term.applyAsDouble(n)).sum()
                / Arrays.stream(w).sum();
    double first = average.applyAsDouble(n -> p[n]);
    double second = average.applyAsDouble(n -> q[n]);
    double variances =
        average.applyAsDouble(n -> Math.pow(p[n] - first, 2) + Math.pow(q[n] - second, 2));
    double covariance = average.applyAsDouble(n -> (p[n] - first) * (q[n] - second));
    Comparison comparison = new Comparison(1000);
    comparison.add(a, b, ONE);
    assertEquals(
        (2 * first * second + 100)
            * (2 * covariance + 900)
            / (first * first + second * second + 100)
            / (variances + 900),
        comparison.ssim(),
        1e-4);
  }
}
