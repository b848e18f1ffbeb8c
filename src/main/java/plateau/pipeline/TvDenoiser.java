package plateau.pipeline;

import plateau.blocks.BlockStore;
import plateau.blocks.Blockwise;
import plateau.blocks.Certificate;
import plateau.denoise.Advisor;
import plateau.denoise.Recipe;
import plateau.denoise.Solution;
import plateau.denoise.Stop;
import plateau.grid.Grid;
import plateau.grid.Hyperstack;
import plateau.grid.Piece;
import plateau.grid.Workers;

/** The tuned solver, with the recipe that the {@link Advisor} gives. */
public final class TvDenoiser implements Denoiser {
  private final ChannelGroup group;
  private final Recipe recipe;
  private final Stop stop;

  public TvDenoiser(ChannelGroup group, NoiseOptions options, Stop stop, Workers workers) {
    this.group = group;
    this.stop = stop;
    this.recipe = Advisor.advise(options.request(group), group.image, group.channels, workers);
    NoiseOptions.announce(recipe, group.findings);
  }

  @Override
  public double strength() {
    return recipe.strength();
  }

  @Override
  public double bytesPerPixel(int dimensions) {
    return recipe.bytesPerPixel(dimensions, group.channels.length);
  }

  @Override
  public Grid[] solve(Grid[] f, Piece piece, Workers workers) {
    Solution solution = recipe.apply(f, stop, workers);
    group.findings.solved(Certificate.of(solution));
    return solution.channels();
  }

  @Override
  public Grid trial(Grid[] f, double strength, Workers workers) {
    return recipe.withStrength(strength).apply(f, stop, workers).image();
  }

  @Override
  public Blockwise inBlocks(Hyperstack input, BlockStore store) {
    return new Blockwise(input, group.channels, recipe, stop, store);
  }
}
