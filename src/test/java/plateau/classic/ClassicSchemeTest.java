package plateau.classic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.assertContains;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.refusal;
import static plateau.Fixtures.rms;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.Outcome;
import plateau.command.Chart;
import plateau.denoise.Rof;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;

class ClassicSchemeTest {
  private static final Spacing UNEVEN = Spacing.of(1, 1, 2);

  private static Grid image(int seed) {
    return blocks(20 + seed, 25 - seed, 1 + 3 * (seed % 2), UNEVEN, seed);
  }

  private static Outcome run(String line, Grid f) {
    String[] words = (line + " ").split(" ", 2);
    return Outcome.of(words[0], "strength=10 " + words[1], f);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "split-bregman",
        "lagged-diffusivity epsilon=0.005",
        "lagged-diffusivity epsilon=0.005 diffusivity=huber"
      })
  void convergesToTheRofMinimiser(String scheme) {
    for (int seed = 0; seed < 2; seed++) {
      Grid exact = Rof.solve(image(seed), 10, new Stop(0, 3000), ONE).image();
      assertEquals(
          0, rms(exact, run(scheme + " tolerance=0 iterations=800", image(seed)).result()), 0.03);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fixed-point",
        "fixed-point alternate",
        "lagged-diffusivity solver=jacobi",
        "lagged-diffusivity solver=gauss-seidel diffusivity=perona-malik",
        "galerkin",
        "galerkin penalty=cl"
      })
  void everyIterateKeepsToTheRange(String scheme) {
    for (int seed = 0; seed < 6; seed++) {
      Grid f = image(seed).map(value -> Math.max(90, Math.min(150, value)), ONE);
      Summary u =
          Summary.of(run(scheme + " tolerance=0 iterations=" + (1 + 3 * seed), f).result(), ONE);
      assertTrue(u.min() >= 90 - 1e-3 && u.max() <= 150 + 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time-marching iterations=9",
        "lagged-diffusivity solver=descent iterations=9",
        "galerkin iterations=2",
        "galerkin solver=richardson iterations=9",
        "split-bregman iterations=400",
        "split-bregman gradient=central iterations=400",
        "fixed-point iterations=1500"
      })
  void theMeanIsKept(String scheme) {
    for (int seed = 0; seed < 4; seed++) {
      assertEquals(
          mean(image(seed)), mean(run(scheme + " tolerance=0", image(seed)).result()), 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lagged-diffusivity solver=descent",
        "lagged-diffusivity solver=jacobi",
        "lagged-diffusivity",
        "lagged-diffusivity diffusivity=quadratic",
        "lagged-diffusivity diffusivity=huber",
        "lagged-diffusivity diffusivity=perona-malik",
        "galerkin",
        "galerkin penalty=cl",
        "galerkin solver=richardson penalty=cl"
      })
  void theEnergyNeverRises(String scheme) {
    for (int seed = 0; seed < 4; seed++) {
      double[] energy =
          ((Chart)
                  run(scheme + " tolerance=0 iterations=25 convergence", image(seed))
                      .output("convergence"))
              .table.numbers("Energy");
      assertEquals(25, energy.length);
      assertTrue(IntStream.range(1, 25).allMatch(k -> energy[k] <= energy[k - 1] * (1 + 1e-12)));
    }
  }

  @Test
  void bothGalerkinIterationsSolveTheSameSystem() {
    assertEquals(
        0,
        rms(
            run("galerkin epsilon=2 tolerance=1e-8", image(1)).result(),
            run("galerkin epsilon=2 tolerance=1e-9 solver=richardson", image(1)).result()),
        5e-3);
  }

  @Test
  void alternatingLessensTheAsymmetry() {
    Grid f = image(0);
    Grid flipped = draw(20, 25, 1, (x, y, z) -> f.get(19 - x, y, z));
    double[] asymmetry = new double[2];
    for (int n = 0; n < 2; n++) {
      String scheme = "fixed-point tolerance=0 iterations=400 alternate=" + n;
      Grid back = run(scheme, flipped).result();
      asymmetry[n] =
          rms(run(scheme, f).result(), draw(20, 25, 1, (x, y, z) -> back.get(19 - x, y, z)));
    }
    assertTrue(asymmetry[1] < asymmetry[0], Arrays.toString(asymmetry));
  }

  @Test
  void sorBeatsGaussSeidelBeatsJacobiBeatsDescent() {
    Grid f = blocks(64, 64, 1, UNEVEN, 1);
    Grid exact = run("lagged-diffusivity epsilon=0.1 tolerance=1e-9", f).result();
    int[] sweeps =
        Stream.of("sor", "gauss-seidel", "jacobi", "descent")
            .mapToInt(
                solver -> {
                  int count = 10;
                  while (rms(
                          exact,
                          run(
                                  "lagged-diffusivity epsilon=0.1 tolerance=0 solver="
                                      + solver
                                      + " iterations="
                                      + (solver.equals("descent") ? count : count / 5),
                                  f)
                              .result())
                      > 0.1) {
                    count += 5 * (1 + count / 50);
                  }
                  return count;
                })
            .toArray();
    System.out.println("sweeps for sor, gauss-seidel, jacobi, descent: " + Arrays.toString(sweeps));
    assertTrue(sweeps[0] < sweeps[1] && sweeps[1] < sweeps[2] && sweeps[2] < sweeps[3]);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 5, 12})
  void theConstrainedSchemeRemovesExactlySigma(double sigma) {
    Grid u = Outcome.of("time-marching", "sigma=" + sigma, image(1)).result();
    assertEquals(sigma, rms(u, image(1)), 0.01 * sigma);
    assertEquals(mean(image(1)), mean(u), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({
    "time-marching step=5,below 0.5",
    "lagged-diffusivity solver=descent step=1 epsilon=1,below 0.01235",
    "galerkin solver=richardson step=1 epsilon=1,below 0.02469",
    "lagged-diffusivity omega=2,above 0 and below 2"
  })
  void unstableSettingsAreRefusedWithTheirRange(String scheme, String range) {
    assertContains(refusal(() -> run(scheme, image(0))), range);
  }

  @Test
  void reachingTheLimitIsAWarning() {
    assertContains(run("fixed-point iterations=2", image(0)).warnings(), "limit of 2 iterations");
  }
}
