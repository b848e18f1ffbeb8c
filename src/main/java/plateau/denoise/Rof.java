package plateau.denoise;

import java.util.Arrays;
import plateau.grid.Gaps;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Summary;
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
 * <p>An iteration carries information one pixel, so wide plateaus settle slowly. Where the strength
 * is large beside the image's differences, the start therefore comes from a coarser solve.
 *
 * <p>Source: Rudin, Osher and Fatemi, Physica D 60 (1992).
 */
public final class Rof {
  /** A coarse start pays once the mean difference of neighbours is below this many strengths. */
  private static final double COARSE_START_BELOW = 1.5;

  private static final int COARSE_ITERATIONS = 32;

  /** Rows whose differences are looked at to decide on a coarse start. */
  private static final int PROBED_ROWS = 64;

  private final Units units;
  private final double coarseStartBelow;
  private final Workers workers;

  private Rof(Units units, double coarseStartBelow, Workers workers) {
    this.units = units;
    this.coarseStartBelow = coarseStartBelow;
    this.workers = workers;
  }

  /** The minimiser for strength w, as a new grid with the mean of f and within its range. */
  public static Solution solve(Grid f, double strength, Stop stop, Workers workers) {
    Summary data = Summary.of(f, workers);
    if (strength == 0 || data.isConstant()) {
      return Solution.unchanged(f);
    }
    float[] weights = f.spacing().weights();
    if (Units.isNegligible(strength, data)) {
      // No pixel moves further than the divergence of a field of unit length takes it.
      return Solution.unchanged(f).withBound(2 * strength * (weights[0] + weights[1] + weights[2]));
    }
    Units units = new Units(data, strength);
    RofScheme scheme = new Rof(units, COARSE_START_BELOW, workers).start(f, data);
    Solution solution = new Iteration(scheme, data.count(), workers).run(stop, units);
    Grid.release(scheme.p);
    units.leave(scheme.u, workers);
    scheme.gaps.restore(scheme.u);
    Overshoot.remove(scheme.u, data, workers);
    return solution.withBound(units.bound(solution.bound()));
  }

  /**
   * u after a fixed number of iterations at strength 1. A pixel depends only on data within that
   * many pixels, so blocks with such a halo give exactly what the whole image gives.
   */
  public static Grid iterate(Grid f, int iterations, Workers workers) {
    Gaps gaps = Gaps.of(f, Summary.of(f, workers), workers);
    Grid filled = gaps.filled(f, 1);
    Grid[] p = new Grid[f.dimensions()];
    Arrays.setAll(p, axis -> f.blank(workers));
    RofScheme scheme = new RofScheme(filled, 0, 1, gaps, f.spacing().weights(), filled.copy(), p);
    new Iteration(scheme, f.size(), workers).advance(iterations);
    gaps.restore(scheme.u);
    return scheme.u;
  }

  /** The dual field p of the minimiser along each axis, where u = f + w div p. Null if u is f. */
  public static Grid[] flux(Grid f, double strength, Workers workers) {
    Summary data = Summary.of(f, workers);
    if (data.isConstant() || Units.isNegligible(strength, data)) {
      return null;
    }
    Units units = new Units(data, strength);
    RofScheme scheme = new Rof(units, COARSE_START_BELOW, workers).start(f, data);
    new Iteration(scheme, data.count(), workers).run(Stop.DEFAULT, units);
    return scheme.p;
  }

  /** A start for another model, from coarser solves at a share of the strength. f has no gaps. */
  static RofScheme coarseStart(Grid f, float share, Units units, Workers workers) {
    float[] weights = f.spacing().weights();
    Rows.affine(weights, share, 0);
    return new Rof(units, Double.POSITIVE_INFINITY, workers).start(f, Gaps.NONE, weights);
  }

  private RofScheme start(Grid f, Summary data) {
    Gaps gaps = Gaps.of(f, data, workers);
    return start(gaps.filled(f, data.min()), gaps, f.spacing().weights());
  }

  private RofScheme start(Grid f, Gaps gaps, float[] weights) {
    Grid[] state = new Grid[1 + f.dimensions()];
    Halving halving = new Halving(f, weights, workers);
    if (gaps.isEmpty() && halving.isPossible() && isSmooth(f, weights)) {
      Grid[] coarse = solveCoarsely(halving.coarsen(), halving.coarseWeights());
      for (int n = 0; n < state.length; n++) {
        state[n] = n == 0 ? halving.refine(coarse[n]) : halving.refineFlux(coarse[n], n - 1);
        Grid.release(coarse[n]); // Frees it before the next fine grid is allocated.
      }
    } else {
      for (int n = 0; n < state.length; n++) {
        state[n] = n == 0 ? units.enter(f, workers) : f.blank(workers);
      }
    }
    Grid[] p = Arrays.copyOfRange(state, 1, state.length);
    return new RofScheme(f, units.offset, units.factor, gaps, weights, state[0], p);
  }

  /** Returns u and then the components of p, and releases f. */
  private Grid[] solveCoarsely(Grid f, float[] weights) {
    RofScheme scheme = start(f, Gaps.NONE, weights);
    new Iteration(scheme, f.size(), workers).advance(COARSE_ITERATIONS);
    Grid.release(f);
    Grid[] state = new Grid[1 + scheme.p.length];
    state[0] = scheme.u;
    System.arraycopy(scheme.p, 0, state, 1, scheme.p.length);
    return state;
  }

  private boolean isSmooth(Grid f, float[] weights) {
    return roughness(f) * units.factor < coarseStartBelow * weights[0];
  }

  /** The mean difference between neighbours, from a sample of the rows. NaN if they have NaN. */
  public static double roughness(Grid f) {
    double differences = 0;
    long count = 0;
    for (int r = 0; r < f.rowCount(); r += 1 + f.rowCount() / PROBED_ROWS) {
      float[] row = f.row(r);
      float[] below = f.mirroredRow(r % f.height() + 1, r / f.height());
      for (int x = 0; x < row.length; x++) {
        differences += Math.abs(row[x] - (row.length > 1 ? row[Math.abs(x - 1)] : below[x]));
      }
      count += row.length;
    }
    return differences / count;
  }
}
