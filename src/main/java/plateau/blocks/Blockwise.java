package plateau.blocks;

import java.util.Arrays;
import java.util.List;
import plateau.denoise.Recipe;
import plateau.denoise.Rof;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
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
  private int halo;
  private boolean seamless = true;

  public Blockwise(Hyperstack input, int[] channels, Recipe recipe, Stop stop, BlockStore store) {
    this.input = input;
    this.channels = channels.clone();
    this.recipe = recipe;
    this.stop = stop;
    this.store = store;
    int dimensions = input.pieces().get(0).dimensions();
    this.bytesPerPixel = channels.length * recipe.bytesPerPixel(dimensions, channels.length);
  }

  /** Fills the output, in blocks of a given edge or, for 0, as large as memory allows. */
  public Certificate run(Hyperstack output, int edge, Workers workers) {
    Certificate all = Certificate.NONE;
    List<Piece> pieces = input.pieces();
    for (int n = 0; n < pieces.size(); n++) {
      Piece whole = pieces.get(n);
      Workers part = workers.part((double) n / pieces.size(), (n + 1.0) / pieces.size());
      Guide guide =
          channels.length == 1 && recipe.farStrength() > 0
              ? Guide.of(input, channels[0], whole, recipe.farStrength(), store, part.part(0, 0.05))
              : Guide.NONE;
      if (n == 0 && recipe.strength() > 0) {
        chooseHalo(whole, guide, part.part(0, 0));
      }
      int[] margins = BlockSize.halo(halo, input.spacing());
      List<Piece> blocks = whole.split(BlockSize.of(whole, margins, bytesPerPixel, edge, store));
      BlockDenoiser task = new BlockDenoiser(channels, recipe, stop, whole, guide, margins);
      all = all.and(store.fill(input, output, blocks, task, part.part(0.05, 1)));
    }
    return all;
  }

  /** In pixel widths. */
  public int halo() {
    return halo;
  }

  /** False if the widest halo that fits still moved the trial block. */
  public boolean isSeamless() {
    return seamless;
  }

  private void chooseHalo(Piece whole, Guide guide, Workers workers) {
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
    Grid narrow = solveTrial(trial, whole, guide, halo, workers);
    for (seamless = false; !seamless; ) {
      int wider = halo * 3 / 2;
      if (wider > WIDEST_HALO
          || !BlockSize.fits(whole, size, BlockSize.halo(wider, input.spacing()), bytesPerPixel)) {
        return;
      }
      Grid wide = solveTrial(trial, whole, guide, wider, workers);
      seamless = agree(narrow, wide, workers);
      halo = seamless ? halo : wider;
      narrow = wide;
    }
  }

  private Grid solveTrial(Piece trial, Piece whole, Guide guide, int width, Workers workers) {
    // The solver's own error must stay below what the trial is to detect.
    Stop exact = new Stop(0.02, stop.iterations());
    Grid[] result = new Grid[1];
    new BlockDenoiser(channels, recipe, exact, whole, guide, BlockSize.halo(width, input.spacing()))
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
