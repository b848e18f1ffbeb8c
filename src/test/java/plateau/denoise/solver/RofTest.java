package plateau.denoise.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.assertSamePixels;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.rms;
import static plateau.Fixtures.values;

import java.util.Arrays;
import java.util.Random;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.RealData;
import plateau.denoise.PlainRof;
import plateau.denoise.Rof;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Gaps;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;

class RofTest {
  private static final Spacing UNEVEN = Spacing.of(1, 1.3, 2.5);

  private static void assertNearReference(Grid f, double w, int referenceIterations) {
    Solution solution = Rof.solve(f, w, Stop.DEFAULT, TWO);
    double error = rms(PlainRof.solve(f, w, referenceIterations), values(solution.image()));
    assertTrue(error <= 0.01 * w, "error " + error / w);
    assertTrue(
        error <= solution.bound() && solution.bound() <= 0.0501 * w,
        "bound " + solution.bound() / w);
  }

  @ParameterizedTest
  @CsvSource({"1,1,1", "1,9,1", "9,1,1", "2,2,2", "1,1,7", "37,41,1", "19,35,20"})
  void kernelsEqualAPlainStencilOnTheMirroredView(int width, int height, int depth) {
    Grid f = blocks(width, height, depth, UNEVEN, 1).map(value -> value / 20, ONE);
    Grid u = f.copy();
    Grid[] p = {f.blank(), f.blank(), f.blank()};
    StepSizes steps =
        new RofProblem(f, 0, 1, Gaps.NONE, UNEVEN.weights(), u, Arrays.copyOf(p, f.dimensions()))
            .steps();
    int iterations = f.size() == 1 ? 0 : 9;
    for (int k = 0; k < iterations; k++) {
      plainStep(f, u, p, steps.dual(k), steps.primal(k));
    }
    Grid tuned =
        f.size() == 1
            ? Rof.solve(f, 1, Stop.DEFAULT, TWO).image()
            : Rof.iterate(f, iterations, TWO);
    assertEquals(0, largestDifference(u, tuned), 2e-5);
  }

  private static void plainStep(Grid f, Grid u, Grid[] p, double tau, double theta) {
    RandomAccess<FloatType> mirrored = u.mirrored().randomAccess();
    var pixels = u.view().localizingCursor();
    while (pixels.hasNext()) {
      float centre = pixels.next().get();
      double[] q = new double[3];
      for (int a = 0; a < 3; a++) {
        mirrored.setPosition(pixels);
        mirrored.fwd(a);
        q[a] =
            p[a].view().getAt(pixels).get()
                + tau * UNEVEN.weight(a) * (mirrored.get().get() - centre);
      }
      for (int a = 0; a < 3; a++) {
        p[a].view()
            .getAt(pixels)
            .setReal(q[a] / Math.max(1, Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2])));
      }
    }
    for (pixels.reset(); pixels.hasNext(); ) {
      double target = -pixels.next().get() + f.view().getAt(pixels).get();
      for (int a = 0; a < 3; a++) {
        RandomAccess<FloatType> flux = Views.extendZero(p[a].view()).randomAccess();
        target += UNEVEN.weight(a) * flux.setPositionAndGet(pixels).get();
        flux.bck(a);
        target -= UNEVEN.weight(a) * flux.get().get();
      }
      pixels.get().setReal(pixels.get().get() + theta * target);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "96,80,1,2",
    "96,80,1,10",
    "95,81,1,60",
    "96,80,1,600",
    "31,30,17,8",
    "31,30,17,80",
    "1,200,1,20"
  })
  void theDefaultIsWithinOnePercentOfTheStrength(int width, int height, int depth, double w) {
    assertNearReference(blocks(width, height, depth, UNEVEN, 2), w, 3000);
  }

  @ParameterizedTest
  @CsvSource({
    "set12/01.png,18", "fluorescence/noisy/Confocal_BPAE_B.png,5",
        "volumes/xyz_8bit__mitotic_plate_calibrated.tif,10",
    "volumes/xyz_8bit_calibrated_anisotropic__mri_head.tif,8",
        "volumes/xyz_calibrated_16bit__golgi_bfa.tif,20", "volumes/xyzc_16bit__dna_conf_wf.tif,20"
  })
  void soItIsOnRealImagesWithTheirSpacing(String name, double w) {
    assertNearReference(RealData.read(name), w, 900);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 13, 40})
  void theBoundHoldsAfterAnyNumberOfIterations(int iterations) {
    Grid f = blocks(40, 30, 3, UNEVEN, 3);
    Solution solution = Rof.solve(f, 15, new Stop(0, iterations), ONE);
    assertEquals(iterations, solution.iterations());
    assertTrue(rms(PlainRof.solve(f, 15, 2000), values(solution.image())) <= solution.bound());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void eachSideOfAStepMovesByStrengthOverItsLength(int axis) {
    Grid step = draw(20, 20, 20, UNEVEN, (x, y, z) -> new int[] {x, y, z}[axis] < 5 ? 0 : 100);
    double flux = 30 * UNEVEN.weight(axis);
    Grid expected = step.map(value -> value == 0 ? flux / 5 : 100 - flux / 15, ONE);
    assertEquals(
        0,
        largestDifference(expected, Rof.solve(step, 30, new Stop(0.002, 5000), TWO).image()),
        0.03);
  }

  @Test
  void aConstantImageAndStrengthZeroChangeNothing() {
    Grid constant = draw(9, 8, 2, (x, y, z) -> 0.1);
    assertSamePixels(constant, Rof.solve(constant, 5, Stop.DEFAULT, ONE).image());
    Grid f = blocks(9, 8, 2, UNEVEN, 4);
    assertSamePixels(f, Rof.solve(f, 0, Stop.DEFAULT, ONE).image());
  }

  @Test
  void meanAndRangeArePreserved() {
    Random random = new Random(5);
    for (int n = 0; n < 40; n++) {
      Grid f =
          blocks(1 + random.nextInt(50), 2 + random.nextInt(50), 1 + n % 3, UNEVEN, n)
              .map(v -> Math.max(90, Math.min(150, v)), ONE);
      Grid u = Rof.solve(f, Math.pow(10, 4 * random.nextDouble() - 1), Stop.DEFAULT, TWO).image();
      assertEquals(mean(f), mean(u), 1e-4);
      assertTrue(
          Summary.of(u, ONE).min() >= Summary.of(f, ONE).min()
              && Summary.of(u, ONE).max() <= Summary.of(f, ONE).max());
    }
  }

  @Test
  void missingPixelsAreABorder() {
    Grid f = blocks(50, 40, 3, UNEVEN, 6);
    Random random = new Random(6);
    f.combine(f, (value, unused) -> random.nextInt(10) == 0 ? Double.NaN : value, ONE);
    assertNearReference(f, 15, 2000);
  }

  @ParameterizedTest
  @CsvSource({"1e-20,0", "1e20,0", "1,60000"})
  void theScaleAndOffsetOfTheDataDoNotMatter(double scale, double offset) {
    Grid f = blocks(40, 40, 1, UNEVEN, 7);
    Solution moved = Rof.solve(f.map(v -> scale * v + offset, ONE), 10 * scale, Stop.DEFAULT, ONE);
    assertTrue(moved.converged());
    assertEquals(
        0,
        rms(
            Rof.solve(f, 10, Stop.DEFAULT, ONE).image(),
            moved.image().map(v -> (v - offset) / scale, ONE)),
        0.02);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-30, 1e-5, 1e-3, 1e9, 1e30})
  void extremeStrengthsEndWithATrueBound(double w) {
    Grid f = blocks(40, 40, 1, UNEVEN, 8);
    Solution solution = Rof.solve(f, w, Stop.DEFAULT, ONE);
    double[] exact = PlainRof.solve(f, w, 50);
    if (w > 1) {
      Arrays.fill(exact, mean(f));
    }
    double error = rms(exact, values(solution.image()));
    assertTrue(
        solution.converged() && solution.iterations() < 500, "iterations " + solution.iterations());
    assertTrue(error <= solution.bound(), error + " is above the bound " + solution.bound());
    assertTrue(error <= (w > 1 ? 0.5 : 4 * w + 1e-4), "error " + error);
    // Floats resolve the data's range to about 2e-5, and the gap is the square of the error.
    assertTrue(
        solution.bound() <= Math.max(Stop.DEFAULT_TOLERANCE * w, Math.min(4.1 * w + 1e-4, 0.01)),
        "bound " + solution.bound());
  }
}
