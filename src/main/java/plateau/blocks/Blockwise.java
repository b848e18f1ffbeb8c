package plateau.blocks;

import java.util.Arrays;
import java.util.List;
import plateau.denoise.Recipe;
import plateau.denoise.Rof;
import plateau.denoise.Stop;
import plateau.denoise.refine.Refinement;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Internal;
import plateau.grid.Piece;
import plateau.grid.Summary;
import plateau.grid.Tiles;
import plateau.grid.Workers;

/**
 * Denoises an image block by block with one recipe. TV's reach grows with strength over contrast,
 * which gives a first halo; it is widened until a trial block no longer depends on it.
 */
public final class Blockwise {
  private static final int NARROWEST_HALO = 8;
  private static final int WIDEST_FIRST_HALO = 24;
  private static final int WIDEST_HALO = 96;
  private static final int TRIAL_EDGE = 32;

  /** How far a wider halo may move the trial block, in strengths: RMS, and at any pixel. */
  private static final double RMS_AGREEMENT = 0.005;

  private static final double PIXEL_AGREEMENT = 0.05;

  private final Hyperstack input;
  private final int[] channels;
  private final Recipe recipe;
  private final Stop stop;
  private final BlockStore store;
  private final double bytesPerPixel;
  private final Piece first;
  private int halo = -1;
  private boolean seamless = true;

  /** That of the first piece, if the trial has left it. */
  private FarFlux firstFlux;

  public Blockwise(Hyperstack input, int[] channels, Recipe recipe, Stop stop, BlockStore store) {
    this.input = input;
    this.channels = channels.clone();
    this.recipe = recipe;
    this.stop = stop;
    this.store = store;
    this.first = input.pieces().get(0);
    this.bytesPerPixel =
        channels.length * recipe.bytesPerPixel(first.dimensions(), channels.length);
  }

  /** Fills the output, in blocks of a given edge or, for 0, as large as memory allows. */
  public Certificate run(Hyperstack output, int edge, Workers workers) {
    if (halo < 0) {
      findHalo(workers.part(0, 0));
    }
    int[] size =
        BlockSize.of(first, BlockSize.halo(halo, input.spacing()), bytesPerPixel, edge, store);
    return fill(output, size, workers).and(store.finish());
  }

  /** Fills the output in blocks of a size that is known to fit, once the halo is set. */
  @Internal
  public Certificate fill(Hyperstack output, int[] size, Workers workers) {
    int[] margins = BlockSize.halo(halo(), input.spacing());
    Certificate all = Certificate.NONE;
    List<Piece> pieces = input.pieces();
    for (int n = 0; n < pieces.size(); n++) {
      Piece whole = pieces.get(n);
      Workers part = workers.share(n, pieces.size());
      List<Piece> blocks = whole.split(size);
      FarFlux flux =
          blocks.size() == 1
              ? FarFlux.NONE
              : firstFlux != null ? firstFlux : farFlux(whole, part.part(0, 0.05));
      firstFlux = null;
      BlockDenoiser task = new BlockDenoiser(channels, recipe, stop, whole, flux, margins);
      all = all.and(store.fill(input, output, blocks, task, part.part(0.05, 1)));
    }
    return all;
  }

  /** Finds the halo by trial on the first plane or volume. */
  @Internal
  public void findHalo(Workers workers) {
    halo = 0;
    if (recipe.strength() > 0) {
      FarFlux flux = farFlux(first, workers);
      chooseHalo(first, flux, workers);
      // The second stage needs the pilot to be right as far as like blocks mostly lie.
      halo += recipe.refinement() == null ? 0 : Refinement.REACH;
      // With further channels to try, there is no room to keep one for each.
      firstFlux = channels.length == input.channels() ? flux : null;
    }
  }

  /** Takes a halo in pixel widths, with no trial. */
  @Internal
  public void setHalo(int width) {
    halo = width;
  }

  /** The edge of the blocks that fit with the halo: the one given, or the best for 0. */
  @Internal
  public int fittingEdge(int edge) {
    return BlockSize.of(first, BlockSize.halo(halo, input.spacing()), bytesPerPixel, edge, store)[
        0];
  }

  private FarFlux farFlux(Piece whole, Workers workers) {
    return channels.length == 1 && recipe.farStrength() > 0
        ? FarFlux.of(input, channels[0], whole, recipe.farStrength(), store, workers)
        : FarFlux.NONE;
  }

  /** In pixel widths. */
  public int halo() {
    return Math.max(0, halo);
  }

  /** False if the widest halo that fits still moved the trial block. */
  public boolean isSeamless() {
    return seamless;
  }

  private void chooseHalo(Piece whole, FarFlux farFlux, Workers workers) {
    double[] contrasts =
        Arrays.stream(Tiles.read(input, channels, workers)[0])
            .mapToDouble(Rof::roughness)
            .filter(c -> c > 0)
            .sorted()
            .toArray();
    double reach = contrasts.length == 0 ? 0 : recipe.strength() / contrasts[contrasts.length / 4];
    halo = (int) Math.min(WIDEST_FIRST_HALO, NARROWEST_HALO * (1 + reach / 2));
    int[] size = new int[3];
    int[] start = new int[3];
    Arrays.setAll(
        size, axis -> Math.min(whole.extent(axis), TRIAL_EDGE * (whole.dimensions() == 2 ? 4 : 1)));
    Arrays.setAll(start, axis -> whole.start(axis) + (whole.extent(axis) - size[axis]) / 2);
    Piece trial = new Piece(start, size, whole.frame());
    Grid narrow = solveTrial(trial, whole, farFlux, halo, workers);
    for (seamless = false; !seamless; ) {
      int wider = halo * 3 / 2;
      if (wider > WIDEST_HALO
          || !BlockSize.fits(whole, size, BlockSize.halo(wider, input.spacing()), bytesPerPixel)) {
        return;
      }
      Grid wide = solveTrial(trial, whole, farFlux, wider, workers);
      seamless = agree(narrow, wide, workers);
      halo = seamless ? halo : wider;
      narrow = wide;
    }
  }

  private Grid solveTrial(Piece trial, Piece whole, FarFlux farFlux, int width, Workers workers) {
    // The solver's own error must stay below what the trial is to detect.
    Stop exact = new Stop(0.02, stop.iterations());
    Grid[] result = new Grid[1];
    new BlockDenoiser(
            channels,
            recipe.unrefined(),
            exact,
            whole,
            farFlux,
            BlockSize.halo(width, input.spacing()))
        .run(input, trial, (grid, channel) -> result[0] = grid, workers);
    return result[0];
  }

  private boolean agree(Grid narrow, Grid wide, Workers workers) {
    narrow.combine(wide, (a, b) -> (a - b) / recipe.strength(), workers);
    Summary moved = Summary.of(narrow, workers);
    return moved.count() == 0
        || (moved.magnitude() <= PIXEL_AGREEMENT
            && Math.hypot(moved.mean(), moved.deviation(narrow, workers)) <= RMS_AGREEMENT);
  }
}
