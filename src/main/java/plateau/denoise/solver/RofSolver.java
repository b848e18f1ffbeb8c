package plateau.denoise.solver;

import java.util.Arrays;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Gaps;
import plateau.grid.Grid;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Minimises ½‖u − f‖² + w Σ|∇u| for one channel, with the hand-fused kernel. The image f and the
 * strength w are in intensity units. The methods' contracts are those of {@link
 * plateau.denoise.Rof}.
 */
public final class RofSolver {
  private RofSolver() {}

  public static Solution solve(Grid f, double strength, Stop stop, Workers workers) {
    Summary data = Summary.of(f, workers);
    if (strength == 0 || data.isConstant()) {
      return Solution.unchanged(f);
    }
    float[] weights = f.spacing().weights();
    if (Units.isNegligible(strength, data)) {
      // u − f = w div p with |p| ≤ 1, so no pixel changes by more than 2w × the sum of the weights.
      return Solution.unchanged(f).withBound(2 * strength * (weights[0] + weights[1] + weights[2]));
    }
    Units units = new Units(data, strength);
    RofProblem problem = CoarseStart.whereSmooth(f, data, units, workers);
    Solution solution = new PrimalDual(problem, data.count(), workers).run(stop, units);
    Grid.release(problem.p);
    units.toIntensities(problem.u, workers);
    problem.gaps.restore(problem.u);
    RangeProjection.apply(problem.u, data, workers);
    return solution.withBound(units.bound(solution.bound()));
  }

  public static Grid iterate(Grid f, int iterations, Workers workers) {
    Gaps gaps = Gaps.of(f, Summary.of(f, workers), workers);
    Grid filled = gaps.filled(f, 1);
    Grid[] p = new Grid[f.dimensions()];
    Arrays.setAll(p, axis -> f.blank(workers));
    RofProblem problem =
        new RofProblem(filled, 0, 1, gaps, f.spacing().weights(), filled.copy(), p);
    new PrimalDual(problem, f.size(), workers).advance(iterations);
    gaps.restore(problem.u);
    return problem.u;
  }

  public static Grid[] flux(Grid f, double strength, Workers workers) {
    Summary data = Summary.of(f, workers);
    if (data.isConstant() || Units.isNegligible(strength, data)) {
      return null;
    }
    Units units = new Units(data, strength);
    RofProblem problem = CoarseStart.whereSmooth(f, data, units, workers);
    new PrimalDual(problem, data.count(), workers).run(Stop.DEFAULT, units);
    return problem.p;
  }

  public static double roughness(Grid f) {
    return CoarseStart.roughness(f);
  }
}
