package plateau.denoise;

import plateau.denoise.solver.RofSolver;
import plateau.grid.Grid;
import plateau.grid.Workers;

/**
 * The Rudin-Osher-Fatemi model:
 *
 * <pre>u = argmin ½‖u − f‖² + w Σ|∇u|</pre>
 *
 * <p>f is the image and w the {@code strength}, both in intensity units; an object loses about w ×
 * perimeter / area of its contrast, with lengths in pixel widths. ∇ takes forward differences
 * scaled by the spacing, and no flux passes the border or a missing pixel.
 *
 * <p>An iteration carries information only one pixel, so wide flat regions converge slowly. If the
 * strength is large compared with the differences between neighbours, the iteration therefore
 * starts from a solution on coarser grids.
 *
 * <p>Source: Rudin, Osher and Fatemi, Physica D 60 (1992).
 */
public final class Rof {
  private Rof() {}

  /** The minimiser for strength w, as a new grid with the mean of f and within its range. */
  public static Solution solve(Grid f, double strength, Stop stop, Workers workers) {
    return RofSolver.solve(f, strength, stop, workers);
  }

  /**
   * u after a fixed number of iterations at strength 1. A pixel depends only on data within that
   * many pixels, so blocks with such a halo give exactly what the whole image gives.
   */
  public static Grid iterate(Grid f, int iterations, Workers workers) {
    return RofSolver.iterate(f, iterations, workers);
  }

  /** The dual field p of the minimiser along each axis, where u = f + w div p. Null if u is f. */
  public static Grid[] flux(Grid f, double strength, Workers workers) {
    return RofSolver.flux(f, strength, workers);
  }

  /**
   * The mean absolute difference between neighbours, from a sample of the rows. NaN if those
   * contain NaN.
   */
  public static double roughness(Grid f) {
    return RofSolver.roughness(f);
  }
}
