package plateau.denoise;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.psnr;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.rms;
import static plateau.Fixtures.values;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Baselines;
import plateau.Outcome;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.Workers;
import plateau.noise.Draws;
import plateau.noise.NoiseLevel;
import plateau.noise.Simulation;

class DeblurTest {
  private static double dot(Grid a, Grid b) {
    Grid product = a.copy();
    product.combine(b, (x, y) -> x * y, ONE);
    return mean(product);
  }

  @ParameterizedTest
  @CsvSource({"21,14,1,5,4,1", "7,9,11,3,6,5", "3,2,1,7,7,1"})
  void aPsfIsAConvolutionOnTheMirroredView(
      int width, int height, int depth, int px, int py, int pz) {
    Grid u = blocks(width, height, depth, Spacing.ISOTROPIC, 1);
    Random random = new Random(2);
    Grid psf = draw(px, py, pz, (x, y, z) -> random.nextDouble());
    double[] kernel = values(psf);
    RandomAccess<FloatType> view = u.mirrored().randomAccess();
    Grid expected =
        draw(
            width,
            height,
            depth,
            (x, y, z) ->
                IntStream.range(0, kernel.length)
                        .mapToDouble(
                            k ->
                                kernel[k]
                                    * view.setPositionAndGet(
                                            x - k % px + px / 2,
                                            y - k / px % py + py / 2,
                                            z - k / px / py + pz / 2)
                                        .get())
                        .sum()
                    / Arrays.stream(kernel).sum());
    Blur blur = Blur.of(psf);
    assertEquals(0, largestDifference(expected, blur.apply(u, TWO)), 1e-3);
    Grid v = noisy(u.blank(), 1, 3);
    assertEquals(dot(expected, v), dot(u, blur.adjoint(v, TWO)), 1e-3);
  }

  @Test
  void withNoBlurItIsRof() {
    Grid f = blocks(40, 30, 1, Spacing.ISOTROPIC, 1);
    Grid u =
        Deblur.solve(
                f, Blur.of(draw(1, 1, 1, (x, y, z) -> 3)), Recipe.rof(10), new Stop(0, 1500), ONE)
            .image();
    assertEquals(0, rms(PlainRof.solve(f, 10, 2000), values(u)), 0.05);
  }

  @Test
  void aBlurOfOnesOwnMayReturnItsArgument() {
    Blur none =
        new Blur() {
          @Override
          public Grid apply(Grid u, Workers workers) {
            return u;
          }

          @Override
          public Grid adjoint(Grid v, Workers workers) {
            return v;
          }

          @Override
          public int radius() {
            return 0;
          }
        };
    Grid f = blocks(20, 15, 1, Spacing.ISOTROPIC, 1);
    Grid u = Deblur.solve(f, none, Recipe.rof(10), new Stop(0, 1500), ONE).image();
    assertEquals(0, rms(PlainRof.solve(f, 10, 2000), values(u)), 0.05);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void itBeatsRichardsonLucyAtItsBestIteration(boolean photons) {
    Grid clean = nuclei(160, 1, 3).labels.map(label -> label == 0 ? 5 : 80 + 20 * (label % 5), ONE);
    Blur blur = Blur.gaussian(2.5);
    Draws.PixelDraw noise =
        photons ? Simulation.poisson(new NoiseLevel(0, 1, 0)) : Simulation.gaussian(4);
    Grid f = new Draws(1).map(blur.apply(clean, TWO), noise, TWO);
    double best = Baselines.bestRichardsonLucy(f, 2.5, clean);
    Outcome outcome = Outcome.of("deblur", "blur=2.5", f);
    assertTrue(
        psnr(outcome.result(), clean) > best + 1, psnr(outcome.result(), clean) + " and " + best);
    assertTrue(Summary.of(outcome.result(), ONE).min() >= 0);
    assertEquals("", outcome.warnings());
  }

  @Test
  void aPsfWithNegativePixelsIsRefused() {
    assertContains(
        refusal(() -> Blur.of(draw(3, 3, 1, (x, y, z) -> x - 1))), "negative", "Subtract");
  }
}
