package plateau.classic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.noisy;
import static plateau.Fixtures.psnr;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.RealData;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;

/** The published check values, on the cameraman with Gaussian noise of variance 0.005. */
class PaperValuesTest {
  private static double score(String scheme, String options) {
    Grid clean = RealData.read("set12/01.png");
    Grid f =
        noisy(clean, 255 * Math.sqrt(0.005), 1)
            .map(v -> Math.round(Math.max(0, Math.min(255, v))), ONE);
    double psnr = psnr(Outcome.of(scheme, options, f).result(), clean);
    System.out.printf(Locale.ROOT, "%s %s: %.2f dB%n", scheme, options, psnr);
    return psnr;
  }

  @ParameterizedTest
  @CsvSource({
    "20,500,27.43",
    "20,1000,29.24",
    "20,1500,29.38",
    "20,2000,29.09",
    "10,1000,28.70",
    "30,1000,29.39",
    "40,1000,29.42"
  })
  void timeMarching(int w, int steps, double paper) {
    assertEquals(
        paper,
        score(
            "time-marching",
            "step=0.01 epsilon=1e-4 tolerance=0 strength=" + w + " iterations=" + steps),
        0.1);
  }

  /** Its paper has no table, so the formula is the reference. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 40})
  void fixedPointFollowsItsFormula(int iterations) {
    Grid f = blocks(24, 19, 1, Spacing.ISOTROPIC, 1);
    Grid u =
        Outcome.of("fixed-point", "strength=10 epsilon=1 tolerance=0 iterations=" + iterations, f)
            .result();
    assertEquals(0, largestDifference(PlainSchemes.fixedPoint(f, 10, 1, iterations), u), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"10,29.33,27.18", "20,27.95,25.55", "40,25.42,23.70", "100,22.28,21.34"})
  void splitBregman(int w, double paper, double asPrinted) {
    String options = "gamma=0.1 tolerance=0 iterations=300 strength=" + w;
    assertEquals(paper, score("split-bregman", options), 0.25);
    assertEquals(asPrinted, score("split-bregman", options + " gradient=central"), 0.25);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 11, 21})
  void aBlackSquareFadesToTwoAlphaOverItsSide(int side) {
    Grid square =
        draw(
            101,
            101,
            1,
            (x, y, z) -> Math.max(Math.abs(x - 50), Math.abs(y - 50)) <= side / 2 ? 0 : 255);
    double centre =
        Outcome.of("galerkin", "strength=5 penalty=cl epsilon=1e-4 tolerance=1e-7", square)
            .result()
            .get(50, 50, 0);
    System.out.printf(Locale.ROOT, "square of side %d: %.4f%n", side, centre);
    assertEquals(20.0 / side, centre, 0.005 * 20 / side);
  }

  @Test
  void galerkinFollowsIteration15AndStopsOnItsIncrement() {
    Grid f = noisy(blocks(24, 19, 1, Spacing.ISOTROPIC, 1), 22, 2);
    Grid u = f;
    int steps = 0;
    for (double increment = 1; increment > 0.01; steps++) {
      Grid next = PlainSchemes.galerkinStep(f, u, 15, 0.5);
      increment = largestDifference(u, next) / Summary.of(f, ONE).magnitude();
      u = next;
    }
    Outcome outcome = Outcome.of("galerkin", "strength=15 epsilon=0.5 tolerance=0.01", f);
    assertEquals(steps, outcome.number("iterations"));
    assertEquals(0, largestDifference(u, outcome.result()), 0.05);
  }

  /** Its Example 2 took 9 and 8, on another photograph. */
  @ParameterizedTest
  @CsvSource({"ro,9", "cl,8"})
  void galerkinNeedsNoMoreIterationsThanInThePaper(String penalty, int paper) {
    Grid f = noisy(RealData.read("set12/01.png"), 25.5, 1);
    assertTrue(
        Outcome.of("galerkin", "strength=15 epsilon=0.01 tolerance=0.01 penalty=" + penalty, f)
                .number("iterations")
            <= paper);
  }
}
