package plateau.denoise.solver;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static plateau.Fixtures.ONE;
import static plateau.Fixtures.TWO;
import static plateau.Fixtures.blocks;
import static plateau.Fixtures.draw;
import static plateau.Fixtures.largestDifference;
import static plateau.Fixtures.mean;
import static plateau.Fixtures.rms;
import static plateau.Fixtures.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccess;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import plateau.denoise.Model;
import plateau.denoise.PlainRof;
import plateau.denoise.Recipe;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.noise.NoiseKind;
import plateau.noise.NoiseLevel;

class ModelTest {
  private static final Spacing UNEVEN = Spacing.of(1, 1, 2);
  private static final Stop EXACT = new Stop(0, 3000);

  private static Solution solve(Model model, NoiseKind noise, double w, Stop stop, Grid... f) {
    return new Recipe(model, noise, w, 20, new NoiseLevel(1, 3, 0)).apply(f, stop, TWO);
  }

  /** The energy, written out on the mirrored view. */
  private static double energy(Model model, NoiseKind noise, Grid u, Grid f, double w) {
    RandomAccess<FloatType> view = u.mirrored().randomAccess();
    double sum = 0;
    for (int i = 0; i < u.size(); i++) {
      int[] at = {i % u.width(), i / u.width() % u.height(), i / u.width() / u.height()};
      double centre = view.setPositionAndGet(at).get();
      double[] g = new double[3];
      double hessian = 0;
      for (int a = 0; a < 3; a++) {
        g[a] = UNEVEN.weight(a) * (step(view, at, a, 1, a, 0) - centre);
        for (int b = 0; b < 3; b++) {
          double second =
              a == b
                  ? step(view, at, a, 1, a, 0) + step(view, at, a, -1, a, 0) - 2 * centre
                  : step(view, at, a, 1, b, 1)
                      - step(view, at, a, 1, b, 0)
                      - step(view, at, a, 0, b, 1)
                      + centre;
          hessian += Math.pow(UNEVEN.weight(a) * UNEVEN.weight(b) * second, 2);
        }
      }
      double norm = Math.sqrt(g[0] * g[0] + g[1] * g[1] + g[2] * g[2]);
      double residual = centre - f.get(at[0], at[1], at[2]);
      sum += noise == NoiseKind.IMPULSE ? 20 * Math.abs(residual) : residual * residual / 2;
      sum +=
          w
              * switch (model) {
                case ANISOTROPIC -> Math.abs(g[0]) + Math.abs(g[1]) + Math.abs(g[2]);
                case HUBER -> norm < w / 4 ? 2 * norm * norm / w : norm - w / 8;
                case HESSIAN -> (norm + Math.sqrt(hessian)) / 2;
                default -> norm;
              };
    }
    return sum;
  }

  private static double step(
      RandomAccess<FloatType> view, int[] at, int a, int alongA, int b, int alongB) {
    view.setPosition(at);
    view.move(alongA, a);
    view.move(alongB, b);
    return view.get().get();
  }

  @ParameterizedTest
  @CsvSource({
    "ANISOTROPIC,GAUSSIAN",
    "HUBER,GAUSSIAN",
    "HESSIAN,GAUSSIAN",
    "TV,IMPULSE",
    "HESSIAN,IMPULSE"
  })
  void noChangeLowersTheEnergyOfTheResult(Model model, NoiseKind noise) {
    for (int[] size : new int[][] {{8, 7, 1}, {5, 4, 4}, {1, 9, 1}, {9, 1, 1}}) {
      Grid f = blocks(size[0], size[1], size[2], UNEVEN, 1);
      Grid u = solve(model, noise, 10, EXACT, f).image();
      double least = energy(model, noise, u, f, 10);
      for (int i = 0; i < 2 * u.size(); i++) {
        Grid moved = u.copy();
        moved.row(i / 2 / u.width())[i / 2 % u.width()] += i % 2 - 0.5f;
        assertTrue(energy(model, noise, moved, f, 10) > least - 0.02);
      }
      for (double pull : new double[] {-0.02, 0.02}) {
        Grid moved = u.copy();
        moved.combine(f, (a, b) -> a + pull * (b - a), ONE);
        assertTrue(energy(model, noise, moved, f, 10) > least - 0.02);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Model.class)
  void theBoundHoldsAndTheMeanIsKept(Model model) {
    Grid f = blocks(26, 22, 3, UNEVEN, 2);
    f.set(5, 6, 1, Float.NaN);
    for (NoiseKind noise : List.of(NoiseKind.GAUSSIAN, NoiseKind.POISSON)) {
      Grid exact = solve(model, noise, 12, EXACT, f).image();
      for (Stop stop : List.of(new Stop(0, 6), Stop.DEFAULT)) {
        Solution solution = solve(model, noise, 12, stop, f);
        assertTrue(rms(exact, solution.image()) <= solution.bound());
        assertEquals(mean(f), mean(solution.image()), 1e-3);
      }
      assertTrue(rms(exact, solve(model, noise, 12, Stop.DEFAULT, f).image()) < 0.02 * 12);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ANISOTROPIC", "HUBER", "HESSIAN"})
  void aVolumesCoarseStartLeadsToTheSameMinimiser(Model model) {
    Grid f = blocks(27, 22, 17, Spacing.ISOTROPIC, 4);
    Units units = new Units(Summary.of(f, ONE), 25);
    ModelProblem plain =
        new ModelProblem(
            new Grid[] {f}, new Regulariser(model, f), Fidelity.QUADRATIC, null, units, ONE);
    new PrimalDual(plain, f.size(), TWO).advance(2000);
    plain.finish(ONE);
    Solution solution = solve(model, NoiseKind.GAUSSIAN, 25, Stop.DEFAULT, f);
    assertTrue(rms(plain.primal()[0], solution.image()) <= Math.min(solution.bound(), 0.01 * 25));
    assertEquals(mean(f), mean(solution.image()), 1e-3);
  }

  @ParameterizedTest
  @CsvSource({"0.3,2,150", "0.15,2,600", "0.3,8,450"})
  void theHessianConvergesWhereSlicesAreCloserThanPixels(double apart, double w, int most) {
    Grid f = blocks(20, 14, 24, Spacing.of(1, 1, apart), 5);
    Solution solution = solve(Model.HESSIAN, NoiseKind.GAUSSIAN, w, Stop.DEFAULT, f);
    Grid exact = solve(Model.HESSIAN, NoiseKind.GAUSSIAN, w, EXACT, f).image();
    assertTrue(solution.iterations() <= most, solution.iterations() + " iterations");
    assertEquals(0, rms(exact, solution.image()), 0.02 * w);
  }

  @ParameterizedTest
  @CsvSource({"9,7,1", "7,5,4", "1,6,3", "6,1,3", "1,1,2", "2,1,1"})
  void theFusedHessianEqualsItsStencils(int width, int height, int depth) {
    Grid[] u = {blocks(width, height, depth, Spacing.of(1, 0.8, 2), 6)};
    Regulariser regulariser = new Regulariser(Model.HESSIAN, u[0]);
    float[] factors = {4, 3, 2, 1, 0.9f, 0.8f, 0.7f, 0.6f, 0.5f};
    List<Grid[]> results = new ArrayList<>();
    for (LinearOperator k :
        List.of(new HessianOperator(u[0]), new StencilOperator(regulariser, u[0]))) {
      Grid[] p = regulariser.stencils.stream().map(unused -> u[0].blank()).toArray(Grid[]::new);
      Grid[] all = Arrays.copyOf(p, p.length + 1);
      all[p.length] = u[0].blank();
      for (int r = 0; r < height * depth; r++) {
        int row = r;
        k.add(
            Arrays.stream(p).map(grid -> grid.row(row)).toArray(float[][]::new),
            factors,
            u,
            r % height,
            r / height);
      }
      for (int r = 0; r < height * depth; r++) {
        k.addAdjoint(all[p.length].row(r), -1, 0, p, r % height, r / height);
      }
      results.add(all);
    }
    for (int n = 0; n < results.get(0).length; n++) {
      assertEquals(0, largestDifference(results.get(0)[n], results.get(1)[n]), 1e-3);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 9})
  void aDraftHasTheSameMinimiserAndAValidBound(int depth) {
    Grid f = blocks(27, 22, depth, UNEVEN, 7);
    Recipe recipe = new Recipe(Model.HESSIAN, NoiseKind.POISSON, 15, 20, new NoiseLevel(1, 3, 0));
    for (float corner : new float[] {50, Float.NaN}) {
      f.set(4, 3, 0, corner);
      Grid exact = recipe.apply(new Grid[] {f}, EXACT, TWO).image();
      Solution draft = recipe.draft().apply(new Grid[] {f}, Stop.DEFAULT, TWO);
      assertEquals(0, rms(exact, draft.image()), Math.min(draft.bound(), 0.015 * 15));
      assertEquals(mean(f), mean(draft.image()), 1e-3);
    }
  }

  @Test
  void equalCoupledChannelsShareTheStrength() {
    Grid f = blocks(30, 30, 1, UNEVEN, 3);
    Grid coupled = solve(Model.TV, NoiseKind.GAUSSIAN, 20, EXACT, f, f, f, f).channels()[3];
    assertEquals(0, rms(PlainRof.solve(f, 10, 3000), values(coupled)), 0.02);
  }

  @Test
  void tgvKeepsARampThatTvFlattensAtItsEnds() {
    Grid ramp = draw(30, 20, 1, (x, y, z) -> 3 * x + 2 * y);
    assertEquals(
        0,
        largestDifference(ramp, solve(Model.TGV, NoiseKind.GAUSSIAN, 20, EXACT, ramp).image()),
        0.05);
    assertTrue(
        largestDifference(ramp, solve(Model.TV, NoiseKind.GAUSSIAN, 20, EXACT, ramp).image()) > 5);
  }
}
