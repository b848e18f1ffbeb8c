package plateau.blocks;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import plateau.denoise.Rof;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Memory;
import plateau.grid.Piece;
import plateau.grid.Resampling;
import plateau.grid.Workers;

/**
 * What a block cannot see through any halo. TV evens out a plateau however wide it is, by a flux p,
 * with u = f + w div p, that runs across the whole image. That flux is found on a shrunken copy,
 * and each block adds w p·n to its data at its outer faces instead of sealing them. The strength w
 * is in intensity units.
 */
final class FarFlux implements Serializable {
  static final FarFlux NONE = new FarFlux(null, null, null, 0);

  private static final long serialVersionUID = 1L;
  private static final long MOST_POINTS = 2_200_000;

  /** Chosen: a sixteenth of a small heap. The result does not depend on it. */
  private static final long PIXELS_PER_READ = Math.min(4_000_000, Memory.heap() / 16 / Float.BYTES);

  /** Derived: the shrunken copy and the solution, beside a grid of flux for each axis. */
  private static final int GRIDS = 2;

  private final Grid[] flux;
  private final Piece whole;
  private final int[] cell;
  private final double strength;

  private FarFlux(Grid[] flux, Piece whole, int[] cell, double strength) {
    this.flux = flux;
    this.whole = whole;
    this.cell = cell;
    this.strength = strength;
  }

  static FarFlux of(
      Hyperstack input,
      int channel,
      Piece whole,
      double strength,
      BlockStore store,
      Workers workers) {
    int[] cell = Resampling.cellsFor(whole, input.spacing(), 2, MOST_POINTS);
    double points = whole.size() / ((double) cell[0] * cell[1] * cell[2]);
    Memory.require(
        Float.BYTES * (GRIDS + whole.dimensions()) * points,
        Memory.smallerPieces(whole.dimensions()));
    int[] cellsPerRead =
        Resampling.cellsFor(whole, input.spacing(), 2, 1 + whole.size() / PIXELS_PER_READ);
    int[] read = new int[3];
    Arrays.setAll(read, axis -> cell[axis] * Math.max(1, cellsPerRead[axis] / cell[axis]));
    List<Piece> blocks = whole.split(read);
    BlockTask<Grid> shrink =
        (image, block, threads) ->
            new Resampling(block, image.spacing(), cell, true)
                .cellMeans(image.read(channel, block, threads));
    List<Grid> parts = store.map(input, blocks, shrink, workers);
    Grid coarse = new Resampling(whole, input.spacing(), cell, true).newCoarse();
    for (int n = 0; n < blocks.size(); n++) {
      Piece block = blocks.get(n);
      int[] at = new int[3];
      Arrays.setAll(at, axis -> (block.start(axis) - whole.start(axis)) / cell[axis]);
      coarse.paste(parts.get(n), at);
    }
    return new FarFlux(
        Rof.flux(coarse, strength / cell[0], workers.part(0, 0)), whole, cell, strength);
  }

  /** Adds to the data at the faces of a box what flows in from beyond them. */
  void openFaces(Grid f, Piece box) {
    for (int axis = 0; flux != null && axis < flux.length; axis++) {
      if (box.start(axis) > whole.start(axis)) {
        addFlux(f, box, axis, 0, -1);
      }
      if (box.end(axis) < whole.end(axis)) {
        addFlux(f, box, axis, box.extent(axis) - 1, 1);
      }
    }
  }

  private void addFlux(Grid f, Piece box, int axis, int layer, int outwards) {
    // Coarse flux k passes the far face of cell k.
    double face =
        (box.start(axis) - whole.start(axis) + layer + Math.max(0, outwards)) / (double) cell[axis];
    double scale = outwards * strength * f.spacing().weight(axis);
    int second = (axis + 1) % 3;
    int third = (axis + 2) % 3;
    int[] at = new int[3];
    int[] coarse = new int[3];
    at[axis] = layer;
    for (at[third] = 0; at[third] < box.extent(third); at[third]++) {
      for (at[second] = 0; at[second] < box.extent(second); at[second]++) {
        Arrays.setAll(coarse, a -> (box.start(a) - whole.start(a) + at[a]) / cell[a]);
        double flow =
            (1 - face % 1) * fluxAt(coarse, axis, (int) face - 1)
                + face % 1 * fluxAt(coarse, axis, (int) face);
        f.row(at[1], at[2])[at[0]] += (float) (scale * flow);
      }
    }
  }

  private double fluxAt(int[] position, int axis, int index) {
    position[axis] = index;
    return index < 0 ? 0 : flux[axis].get(position[0], position[1], position[2]);
  }
}
