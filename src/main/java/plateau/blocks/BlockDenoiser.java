package plateau.blocks;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import plateau.denoise.Recipe;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;

/**
 * Denoises one block with its halo. At the image's own border there is no halo to read: the solver
 * mirrors there, exactly as it does for the whole image.
 */
public final class BlockDenoiser implements Serializable {
  private static final long serialVersionUID = 1L;

  private final int[] channels;
  private final Recipe recipe;
  private final Stop stop;
  private final Piece whole;
  private final FarFlux farFlux;
  private final int[] halo;

  BlockDenoiser(
      int[] channels, Recipe recipe, Stop stop, Piece whole, FarFlux farFlux, int[] halo) {
    this.channels = channels;
    this.recipe = recipe;
    this.stop = stop;
    this.whole = whole;
    this.farFlux = farFlux;
    this.halo = halo;
  }

  /** Hands the block's result to {@code sink}, with the number of each channel. */
  public Certificate run(
      Hyperstack input, Piece block, ObjIntConsumer<Grid> sink, Workers workers) {
    Piece outer = block.grown(halo, whole);
    Grid[] f = input.read(channels, outer, workers);
    farFlux.openFaces(f[0], outer);
    Solution solution = recipe.apply(f, outer, stop, workers);
    Arrays.fill(f, null); // Makes room for the cropped copy.
    for (int c = 0; c < channels.length; c++) {
      Grid core = solution.channels()[c].crop(outer, block);
      input.restoreMissing(core, channels[c], block, workers);
      sink.accept(core, channels[c]);
    }
    return Certificate.of(solution);
  }

  /** Tells this block of this task from any other in the same run. */
  String nameOf(Piece block) {
    return (Arrays.toString(channels) + block + "halo" + Arrays.toString(halo)).replace(" ", "");
  }
}
