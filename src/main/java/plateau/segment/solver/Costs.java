package plateau.segment.solver;

import java.util.function.BiConsumer;
import java.util.function.Function;
import plateau.grid.Grid;
import plateau.grid.Piece;

/**
 * The energy Σ μ|∇u| + u D of a region u. The cost D is below 0 where a pixel speaks for an object,
 * and NaN where it is missing.
 */
public interface Costs {
  /**
   * Visits boxes that cover the scene, with X varying fastest. Each comes with the costs of any
   * part of it, which may reach {@code halo} pixels beyond it and does not change a pixel's cost.
   */
  void forEachTile(int halo, BiConsumer<Piece, Function<Piece, Grid>> visitor);

  /** The weight μ of the border's length. */
  double mu();

  /** How far apart the usual costs of background and object are. */
  double gap();
}
