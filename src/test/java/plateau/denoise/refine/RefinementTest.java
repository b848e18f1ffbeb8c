package plateau.denoise.refine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.nuclei;
import static plateau.Fixtures.psnr;
import static plateau.Fixtures.rms;

import java.util.Arrays;
import java.util.stream.IntStream;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import plateau.Outcome;
import plateau.command.Source;
import plateau.denoise.Rof;
import plateau.denoise.Stop;
import plateau.grid.Gauss;
import plateau.grid.Grid;
import plateau.grid.Monitor;
import plateau.grid.Piece;
import plateau.grid.Spacing;
import plateau.grid.Workers;
import plateau.noise.CosineTransform;
import plateau.noise.Draws;
import plateau.noise.NoiseLevel;
import plateau.noise.Simulation;

class RefinementTest {
  private static final Refinement WHITE = new Refinement(false, 10, NoiseLevel.constant(10), 0, 0);

  private static Grid denoise(String options, Grid f) {
    return Outcome.of("denoise", options, f).result();
  }

  @Test
  void theTransformIsTheCosineTransform() {
    Grid block = noisy(draw(8, 8, 1, (x, y, z) -> 0), 1, 1);
    float[][] pixels =
        IntStream.range(0, 64)
            .mapToObj(n -> new float[] {block.get(n % 8, n / 8, 0)})
            .toArray(float[][]::new);
    CosineTransform.apply(pixels, false);
    int[] frequency = {0, 4, 6, 2, 5, 7, 3, 1};
    for (int c = 0; c < 64; c++) {
      int kx = frequency[c % 8];
      int ky = frequency[c / 8];
      assertEquals(
          IntStream.range(0, 64)
              .mapToDouble(n -> block.get(n % 8, n / 8, 0) * basis(kx, n % 8) * basis(ky, n / 8))
              .sum(),
          pixels[c][0],
          1e-5);
    }
    CosineTransform.apply(pixels, true);
    assertSamePixels(
        block.map(v -> Math.rint(1e3 * v), ONE),
        draw(8, 8, 1, (x, y, z) -> Math.rint(1e3 * pixels[8 * y + x][0])));
  }

  private static double basis(int k, int j) {
    return Math.sqrt(k == 0 ? 0.125 : 0.25) * Math.cos(Math.PI * (2 * j + 1) * k / 16);
  }

  /** Every gain is then 1, so each pixel must be covered, and its weights must add up. */
  @ParameterizedTest
  @CsvSource({"1,1,1", "2,40,1", "301,203,1", "45,31,3", "30,110,19"})
  void withoutNoiseTheInputComesBack(int width, int height, int depth) {
    Grid f = noisy(draw(width, height, depth, (x, y, z) -> 100), 20, 1);
    Piece box = new Piece(new int[] {width % 4, 6, 0}, f.box().extents(), 0);
    // It errs at the finest scale only, since the smoothest part is left to the pilot.
    Grid pilot =
        draw(
            width,
            height,
            depth,
            (x, y, z) -> f.get(x, y, z) + (width == 1 ? 0 : 3 - (x + y) % 2 * 6));
    Refinement faint = new Refinement(false, 2e-4, NoiseLevel.constant(2e-4), 0, 0);
    // By chance a few of the pilot's coefficients are below even this noise.
    assertEquals(0, rms(f, faint.apply(f, pilot, box, TWO)), 0.01);
  }

  @ParameterizedTest
  @CsvSource({"600,300,1", "70,210,20"})
  void threadsChangeNothing(int width, int height, int depth) {
    Grid f = blocks(width, height, depth, Spacing.ISOTROPIC, 1);
    try (Workers many = new Workers(5, Monitor.NONE)) {
      assertSamePixels(
          WHITE.apply(f, Gauss.blur(f, 1, ONE), f.box(), ONE),
          WHITE.apply(f, Gauss.blur(f, 1, ONE), f.box(), many));
    }
  }

  @ParameterizedTest
  @CsvSource({"256,1,gaussian", "256,1,poisson", "64,24,gaussian"})
  void pureNoiseComesOutFlat(int size, int depth, String kind) {
    Grid flat = draw(size, size, depth, (x, y, z) -> 100);
    Grid f =
        kind.equals("gaussian")
            ? noisy(flat, 10, 1)
            : new Draws(1).map(flat, Simulation.poisson(new NoiseLevel(0, 1, 0)), ONE);
    Outcome outcome = Outcome.of("denoise", "", f);
    assertEquals("quick", outcome.figure("refine"));
    assertTrue(
        rms(outcome.result(), flat) < 0.04 * 10
            && largestDifference(outcome.result(), flat) < 0.2 * 10,
        rms(outcome.result(), flat) + " " + largestDifference(outcome.result(), flat));
  }

  @Test
  void filamentsAndSpotsKeepMoreOfTheirContrast() {
    for (boolean spots : new boolean[] {false, true}) {
      double[] first = FineStructure.kept(spots, "refine=none");
      double[] both = FineStructure.kept(spots, "");
      for (int n = 0; n < both.length; n++) {
        assertTrue(
            both[n] > first[n] && both[n] < 1.03, Arrays.toString(first) + Arrays.toString(both));
      }
    }
  }

  @Test
  void aGivenStrengthIsNotRefinedUnlessThatIsAskedFor() {
    Grid clean = nuclei(128, 1, 1).clean;
    Grid f = noisy(clean, 15, 1);
    assertSamePixels(Rof.solve(f, 12, Stop.DEFAULT, ONE).image(), denoise("strength=12", f));
    Outcome refined = Outcome.of("denoise", "strength=12 refine=wiener", f);
    assertTrue(psnr(refined.result(), clean) > psnr(denoise("strength=12", f), clean) + 0.3);
    assertEquals(Outcome.of("denoise", "strength=12", f).figure("bound"), refined.figure("bound"));
  }

  @ParameterizedTest
  @CsvSource({"128, 1", "48, 12"})
  void theQuickStageIsAsGoodAndAutoRecordsIt(int side, int depth) {
    Grid clean = Gauss.blur(noisy(draw(side, side, depth, (x, y, z) -> 100), 200, 1), 2, ONE);
    Grid f = noisy(clean, 12, 2);
    Outcome auto = Outcome.of("denoise", "", f);
    assertEquals("quick", auto.figure("refine"));
    Grid wiener = denoise(auto.reproducing().replace("refine=quick", "refine=wiener"), f);
    assertTrue(largestDifference(wiener, auto.result()) > 0);
    assertTrue(psnr(auto.result(), clean) > psnr(wiener, clean) - 0.1);
  }

  @Test
  void jointFramesGainOnAMovingSceneAndKeepAFlash() {
    Grid scene = Gauss.blur(noisy(draw(140, 140, 1, (x, y, z) -> 100), 130, 1), 2, ONE);
    Grid[] clean = new Grid[10];
    Grid[] f = new Grid[clean.length];
    Arrays.setAll(
        clean,
        t ->
            draw(
                96,
                96,
                1,
                (x, y, z) ->
                    scene.get(x + 2 * t, y + t, 0)
                        + (t == 5
                            ? 80 * Math.exp(-Math.pow(Math.hypot(x - 40, y - 50) / 2.5, 2))
                            : 0)));
    Arrays.setAll(f, t -> noisy(clean[t], 15, 10 + t));
    Source series = new Source(Views.permute(Outcome.source(new FloatType(), f).image, 2, 4));
    Outcome separate = Outcome.of("denoise", "", series);
    Outcome joint = Outcome.of("denoise", "frames=joint", series);
    double gain =
        IntStream.range(0, f.length)
            .mapToDouble(
                t ->
                    psnr(joint.grid("result", 0, t), clean[t])
                        - psnr(separate.grid("result", 0, t), clean[t]))
            .average()
            .orElseThrow();
    assertTrue(gain > 1, "gain " + gain);
    double below = scene.get(50, 55, 0);
    assertTrue(
        joint.grid("result", 0, 5).get(40, 50, 0) - below
            > 0.9 * (separate.grid("result", 0, 5).get(40, 50, 0) - below));
    assertSamePixels(
        joint.grid("result", 0, 9),
        Outcome.of("denoise", joint.reproducing() + " threads=1", series).grid("result", 0, 9));
  }
}
