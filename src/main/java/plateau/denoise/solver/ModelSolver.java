package plateau.denoise.solver;

import java.util.function.Function;
import plateau.denoise.Model;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Spacing;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Minimises the energy of any {@link Model}, for one channel or for several under one norm:
 *
 * <pre>½‖u − f‖² + w R(u),   or   σ‖u − f‖₁ + w R(u)</pre>
 *
 * <p>The image f, the strength w and σ are in intensity units. The strength may vary from pixel to
 * pixel.
 */
public final class ModelSolver {
  private final Model model;
  private final double strength;
  private final boolean draft;
  private boolean absolute;
  private double sigma;
  private double coarseStrength;

  /**
   * With the quadratic data term. A {@code draft} has the same minimiser, but may use faster loops
   * and larger steps, which give other iterates.
   */
  public ModelSolver(Model model, double strength, boolean draft) {
    this.model = model;
    this.strength = strength;
    this.draft = draft;
  }

  /** The floats for each pixel of one channel in the data and the primal and dual variables. */
  public static int floatsPerPixel(Model model, int dimensions, boolean absolute) {
    Regulariser regulariser =
        new Regulariser(model, new Grid(1, 1, dimensions - 1, Spacing.ISOTROPIC));
    int extrapolated = model == Model.TGV || absolute ? regulariser.fields : 0;
    return 1 + regulariser.fields + regulariser.stencils.size() + extrapolated;
  }

  /** Makes the data term σ‖u − f‖₁. */
  public void useAbsoluteFidelity(double sigma) {
    this.absolute = true;
    this.sigma = sigma;
  }

  /** Starts a single channel from ROF at this strength on coarser grids, unless it is 0. */
  public void startCoarsely(double rofStrength) {
    coarseStrength = rofStrength;
  }

  /**
   * {@code relative} maps f to the factor on the strength at each pixel, or to null for 1
   * everywhere.
   */
  public Solution solve(Grid[] f, Function<Grid[], Grid> relative, Stop stop, Workers workers) {
    Summary data = Summary.of(f, workers);
    if (strength == 0 || data.isConstant() || Units.isNegligible(strength, data)) {
      return Solution.unchanged(f);
    }
    Units units = new Units(data, strength);
    ModelProblem problem =
        new ModelProblem(
            f,
            new Regulariser(model, f[0], draft),
            fidelity(data, units),
            relative.apply(f),
            units,
            workers);
    if (coarseStrength > 0) {
      problem.startCoarsely(f[0], (float) (coarseStrength / strength), workers);
    }
    Solution solution = new PrimalDual(problem, data.count(), workers).run(stop, units);
    double bound = solution.bound();
    if (absolute) {
      bound = Double.NaN;
    } else if (model == Model.TGV) {
      bound = TgvBound.of(problem, data.count(), workers);
    }
    problem.finish(workers);
    // Second-order models obey no maximum principle.
    if (!absolute && model != Model.HESSIAN && model != Model.TGV) {
      for (int c = 0; c < f.length; c++) {
        RangeProjection.apply(solution.channels()[c], Summary.of(f[c], workers), workers);
      }
    }
    return solution.withBound(units.bound(bound));
  }

  private Fidelity fidelity(Summary data, Units units) {
    if (!absolute) {
      return Fidelity.QUADRATIC;
    }
    return Fidelity.absolute(
        (float) (sigma / strength),
        (data.min() - units.offset) * units.factor,
        (data.max() - units.offset) * units.factor);
  }
}
