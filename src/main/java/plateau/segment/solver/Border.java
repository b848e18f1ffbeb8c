package plateau.segment.solver;

import plateau.denoise.Rof;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Piece;
import plateau.grid.Rows;
import plateau.grid.Workers;
import plateau.segment.Labels;
import plateau.segment.Scene;

/**
 * The convex Chan-Vese solver. For a cost D, the region u of least Σ μ|∇u| + u D is
 *
 * <pre>{v &lt; 0},   v = argmin ½‖v − D/μ‖² + Σ|∇v|</pre>
 *
 * <p>Source: Chan, Esedoḡlu and Nikolova, SIAM J. Appl. Math. 66 (2006), and Chambolle, Interfaces
 * Free Bound. 6 (2004).
 */
public final class Border {
  /**
   * Also the halo with which blocks give the labels of the whole image. Chosen: enough to settle
   * the sign when the length term is of the usual weight.
   */
  static final int ITERATIONS = 24;

  /**
   * Beyond this ratio of strength to contrast a full solve is made. Chosen: regions then interact
   * from afar.
   */
  static final double USUAL_STRENGTH = 1.5;

  private Border() {}

  /** Label 1 for the region of least energy, solved in the scene's blocks. */
  public static Labels of(Costs energy, Scene scene, Workers workers) {
    Labels region = new Labels(scene.whole);
    int[] halo = {ITERATIONS, ITERATIONS, ITERATIONS};
    double mu = energy.mu();
    energy.forEachTile(
        ITERATIONS,
        (tile, costs) -> {
          for (Piece core : scene.blocksOf(tile)) {
            Piece outer = core.grown(halo, scene.whole);
            Grid cost = costs.apply(outer);
            if (mu > 0) {
              divide(cost, mu, workers);
            }
            Grid relaxed = mu > 0 ? relaxed(cost, energy.gap(), mu, USUAL_STRENGTH, workers) : cost;
            region.appendWhere(relaxed.crop(outer, core), core, v -> v < 0);
          }
        });
    return region;
  }

  /** The same for the costs of a whole piece, which are changed, and a μ above 0. */
  public static Labels of(Grid cost, Piece piece, double mu, Workers workers) {
    divide(cost, mu, workers);
    Labels region = new Labels(piece);
    Grid relaxed = Rof.iterate(cost, ITERATIONS, workers);
    region.appendWhere(relaxed, piece, v -> v < 0);
    return region;
  }

  /**
   * v for the costs of a whole piece, which are changed, at any μ above 0; see {@link Costs#gap}.
   */
  public static Grid relax(Grid cost, double mu, double gap, Workers workers) {
    divide(cost, mu, workers);
    return relaxed(cost, gap, mu, USUAL_STRENGTH, workers);
  }

  private static void divide(Grid cost, double mu, Workers workers) {
    workers.forEachRow(cost.rowCount(), r -> Rows.affine(cost.row(r), (float) (1 / mu), 0));
  }

  /** v for a cost in units of μ. Only the ratio of the strength to the contrast counts. */
  static Grid relaxed(Grid cost, double contrast, double strength, double usual, Workers workers) {
    return strength < usual * contrast
        ? Rof.iterate(cost, ITERATIONS, workers)
        : Rof.solve(
                cost,
                1,
                new Stop(0.02 * contrast / strength, Stop.DEFAULT_ITERATIONS),
                workers.part(0, 0))
            .image();
  }
}
