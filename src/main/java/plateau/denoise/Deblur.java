package plateau.denoise;

import plateau.denoise.solver.DeblurSolver;
import plateau.grid.Grid;
import plateau.grid.Workers;

/**
 * Deconvolution:
 *
 * <pre>u = argmin ½‖k∗u − f‖² + w R(u),   u ≥ 0 unless the recipe allows negative values</pre>
 *
 * <p>f is the image in intensity units, k the {@link Blur}, and the {@link Recipe} gives R and the
 * strength w, in intensity units too.
 *
 * <p>Source: Chambolle and Pock, J. Math. Imaging Vis. 40 (2011).
 */
public final class Deblur {
  private Deblur() {}

  /** Stops on an estimate of the error. Nothing certifies that, so the solution has no bound. */
  public static Solution solve(Grid f, Blur blur, Recipe recipe, Stop stop, Workers workers) {
    return DeblurSolver.solve(f, blur, recipe, stop, workers);
  }
}
