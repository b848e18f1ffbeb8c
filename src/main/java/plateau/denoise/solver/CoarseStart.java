package plateau.denoise.solver;

import java.util.Arrays;
import plateau.grid.Gaps;
import plateau.grid.Grid;
import plateau.grid.Rows;
import plateau.grid.Summary;
import plateau.grid.Workers;

/**
 * Coarse-to-fine initialisation of the ROF problem: u and p are prolonged from a few iterations on
 * a grid of half the resolution, which starts in the same way. An iteration carries information
 * only one pixel, so without this, wide flat regions converge slowly.
 */
final class CoarseStart {
  /**
   * A coarse start is used if the mean difference of neighbours is below this many strengths.
   * Chosen: in a rougher image the flat regions stay small, and converge quickly without it.
   */
  private static final double MAX_ROUGHNESS = 1.5;

  /**
   * At each coarser level. Chosen: about as many as a default solve takes; a start need not be
   * exact.
   */
  private static final int COARSE_ITERATIONS = 32;

  /** Rows sampled for the roughness. Chosen: enough for a mean, at negligible cost. */
  private static final int PROBED_ROWS = 64;

  private final Units units;
  private final double maxRoughness;
  private final Workers workers;

  private CoarseStart(Units units, double maxRoughness, Workers workers) {
    this.units = units;
    this.maxRoughness = maxRoughness;
    this.workers = workers;
  }

  /**
   * Starts from coarser grids where that pays and no pixel is missing, and else from u = f, p = 0.
   */
  static RofProblem whereSmooth(Grid f, Summary data, Units units, Workers workers) {
    Gaps gaps = Gaps.of(f, data, workers);
    return new CoarseStart(units, MAX_ROUGHNESS, workers)
        .start(gaps.filled(f, data.min()), gaps, f.spacing().weights());
  }

  /**
   * Starts from coarser grids however rough f is, at {@code share} × the strength. No pixel may be
   * missing.
   */
  static RofProblem always(Grid f, float share, Units units, Workers workers) {
    float[] weights = f.spacing().weights();
    Rows.affine(weights, share, 0);
    return new CoarseStart(units, Double.POSITIVE_INFINITY, workers).start(f, Gaps.NONE, weights);
  }

  private RofProblem start(Grid f, Gaps gaps, float[] weights) {
    Grid[] state = new Grid[1 + f.dimensions()];
    GridTransfer transfer = new GridTransfer(f, weights, workers);
    if (gaps.isEmpty() && transfer.isPossible() && isSmooth(f, weights)) {
      Grid[] coarse = solveCoarsely(transfer.restrict(), transfer.coarseWeights());
      for (int n = 0; n < state.length; n++) {
        state[n] = n == 0 ? transfer.prolong(coarse[n]) : transfer.prolongFlux(coarse[n], n - 1);
        Grid.release(coarse[n]); // Frees it before the next fine grid is allocated.
      }
    } else {
      for (int n = 0; n < state.length; n++) {
        state[n] = n == 0 ? units.fromIntensities(f, workers) : f.blank(workers);
      }
    }
    Grid[] p = Arrays.copyOfRange(state, 1, state.length);
    return new RofProblem(f, units.offset, units.factor, gaps, weights, state[0], p);
  }

  /** Returns u followed by the components of p. Releases f. */
  private Grid[] solveCoarsely(Grid f, float[] weights) {
    RofProblem problem = start(f, Gaps.NONE, weights);
    new PrimalDual(problem, f.size(), workers).advance(COARSE_ITERATIONS);
    Grid.release(f);
    Grid[] state = new Grid[1 + problem.p.length];
    state[0] = problem.u;
    System.arraycopy(problem.p, 0, state, 1, problem.p.length);
    return state;
  }

  private boolean isSmooth(Grid f, float[] weights) {
    return roughness(f) * units.factor < maxRoughness * weights[0];
  }

  /** The mean absolute difference between neighbours, from a sample of the rows. */
  static double roughness(Grid f) {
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
